import { literalName } from '../../core/build.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { mayOverlap } from '../generator/budget.ts';
import { asContent, fitsAnywhere, pushing } from '../generator/content.ts';
import { constant } from '../generator/data.ts';
import type { Destination, Forms } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { listedAttributes } from '../generator/paths.ts';
import { unboxed } from '../generator/representation.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

function computedName(name: Expression, g: Generator): Js | undefined {
  return literalName(name) ? undefined : g.simple(unboxed(g, g.single(name)), 'name');
}

/** A namespace and a qualified name, as the DOM takes them. */
function nameArguments(name: Expression, computed: Js | undefined, g: Generator): [Js, Js] {
  if (computed)
    return [js.or(js.member(computed, 'namespace'), js.nullValue), js.method(computed, 'toString')];
  const known = literalName(name)!;
  return [g.namespace(known.namespace, known.prefix), js.literal(known.toString())];
}

/**
 * A constructor within content builds in place. That skips a copy, which only the `copy-namespaces` modes
 * other than the default could show.
 */
function constructorForms(
  node: Of<'element' | 'document'>,
  g: Generator,
  build: (destination: Destination) => void,
): Forms {
  const { noPreserve, noInherit } = g.module.settings.mode;
  const isCopied = (noPreserve || noInherit) && !(node.kind === 'element' && node.nested);
  const push = (destination: Destination): void => {
    if (isCopied && destination.isContent) g.each(node, pushing(g, destination, node.facts.type, false));
    else build(destination);
  };
  return { push };
}

/** Whether a part of an element's content may add an attribute or a namespace that does not go with the others. */
function mayClash(part: Expression): boolean {
  if (part.kind === 'leaf' && part.direct) return false;
  return (
    t.itemsMayBe(part.facts.type, t.nodeType('attribute').item) ||
    t.itemsMayBe(part.facts.type, t.nodeType('namespace').item)
  );
}

/** Content as one argument, where it takes no loop and holds no new node, which would not have to be copied. */
export function wholeContent(content: Expression, g: Generator): Js | undefined {
  const { type, createsNodes, updating } = content.facts;
  if (createsNodes || updating || mayOverlap(content)) return undefined;
  if (t.mayBeMany(type))
    return g.isListed(content) ? g.array(content) : listedAttributes(content, g, 'values')?.();
  return asContent(g, g.single(content));
}

/** The same for an element, which must not refuse any of it. */
function plainContent(content: Expression | undefined, g: Generator): Js | undefined {
  if (!content) return js.undefinedValue;
  if (content.kind === 'leaf' && content.nodeKind === 'text') return plainContent(content.value, g);
  return fitsAnywhere(content.facts.type) ? wholeContent(content, g) : undefined;
}

export function elementForms(node: Of<'element'>, g: Generator): Forms {
  const { name, namespaces, content } = node;
  return constructorForms(node, g, ({ js: output, parentNamespaces, isUnsettled }) => {
    const known = literalName(name);
    const inherited = g.module.settings.mode.noInherit ? undefined : parentNamespaces;
    // The binding that an element's own name implies overrides one from an enclosing constructor.
    const kept = new Map(
      [...namespaces].filter(([prefix, uri]) => prefix !== known?.prefix || uri === known.namespace),
    );
    const declared = [...kept].filter(([prefix, uri]) => inherited?.get(prefix) !== uri);
    const isPlain = known && declared.length === 0 && !g.mode && !node.hiddenPrefixes && !isUnsettled;
    const whole = isPlain && content.length < 2 && plainContent(content[0], g);
    if (whole) return g.perform(g.runtime('addElement', output, ...nameArguments(name, undefined, g), whole));
    const computed = computedName(name, g);
    const hidden = node.hiddenPrefixes && constant('hidden', node.hiddenPrefixes);
    g.perform(js.method(output, 'startElement', ...nameArguments(name, computed, g), g.mode, hidden));
    for (const [prefix, uri] of declared) {
      const declare = (): void =>
        g.perform(
          js.method(
            output,
            'namespace',
            js.literal(prefix),
            uri ? g.namespace(uri, prefix) : js.literal(uri),
          ),
        );
      g.when(
        computed ? js.binary(js.member(computed, 'prefix'), '!==', js.literal(prefix)) : js.literal(true),
        declare,
      );
    }
    const inside: Destination = {
      js: output,
      parentNamespaces: known && kept,
      isContent: true,
      isUnsettled: content.some(mayClash),
    };
    const mayBeAtomic = (part: Expression): boolean => !t.itemsAre(part.facts.type, t.anyNode);
    const lastAtomic = content.findLastIndex(mayBeAtomic);
    content.forEach((part, i) => {
      g.push(part, inside);
      if (i < lastAtomic && mayBeAtomic(part)) g.perform(js.method(output, 'boundary'));
    });
    g.perform(js.method(output, 'endElement'));
  });
}

export function documentForms(node: Of<'document'>, g: Generator): Forms {
  return constructorForms(node, g, ({ js: output }) => {
    g.perform(js.method(output, 'startDocument', g.mode));
    g.push(node.content, { js: output, isContent: true });
    g.perform(js.method(output, 'endDocument'));
  });
}

/** An attribute constructor's node without a builder, where nothing but its name and value go into it. */
export function loneAttribute(node: Expression, g: Generator): Js | undefined {
  if (node.kind !== 'leaf' || node.nodeKind !== 'attribute' || !literalName(node.name!)) return undefined;
  const value = unboxed(g, g.single(node.value));
  return g.runtime('constructAttribute', contextParameter, ...nameArguments(node.name!, undefined, g), value);
}

export function leafForms({ nodeKind, name, value, direct }: Of<'leaf'>, g: Generator): Forms {
  const string = (part: Expression): Js => unboxed(g, g.single(part));
  const push = ({ js: output }: Destination): void => {
    if (nodeKind === 'text') {
      return g.each(value, {
        repeatable: true,
        accept: (text) => g.perform(js.method(output, 'text', unboxed(g, text))),
      });
    }
    const args = [
      ...(name === null
        ? []
        : nodeKind === 'attribute'
          ? nameArguments(name, computedName(name, g), g)
          : [string(name)]),
      string(value),
    ];
    if (nodeKind === 'namespace') {
      args[0] = g.simple(args[0], 'prefix');
      args[1] = g.fallible(g.runtime('namespaceUri', ...args), 'uri');
    }
    if (!direct && (nodeKind === 'attribute' || nodeKind === 'namespace')) g.recordPosition();
    g.perform(
      js.method(output, nodeKind === 'processing-instruction' ? 'processingInstruction' : nodeKind, ...args),
    );
  };
  return { push };
}
