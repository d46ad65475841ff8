import { namespacesFor } from '../../core/build.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Of } from '../../core/tree.ts';
import { mayBeEmpty, nodeKindOf } from '../../types/static-type.ts';
import { constant, namespacesConstant } from '../generator/data.ts';
import type { Forms, Sink } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { unboxed } from '../generator/representation.ts';
import { prefixedForms, storedForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import { loneAttribute } from './constructors.ts';

function valueArguments({ primitive, value, namespaces }: Of<'update'>, g: Generator): Js[] {
  if (value === null) return [];
  if (primitive === 'replaceValue') return [unboxed(g, g.single(value))];
  if (primitive === 'renameNode')
    return [g.item(value), namespacesConstant(namespacesFor(value, namespaces))];
  const attribute = loneAttribute(value, g);
  if (attribute) return [g.constant('content|attributes', js.array([attribute]), 'fallible')];
  const content = g.constant(
    `content|${primitive === 'replaceNode' ? 'replacement' : 'insertion'}`,
    js.construct(js.imported('ContentBuilder'), contextParameter),
  );
  g.push(value, { js: content, isContent: true });
  return [js.member(content, 'nodes')];
}

/** An empty target fails either way. Where a default namespace may be the cause, it fails with a hint. */
function targetOf({ primitive, target }: Of<'update'>, g: Generator): Js {
  const item = g.item(target);
  const names = g.module.settings.unqualifiedNames;
  if (!names?.length || !mayBeEmpty(target.facts.type)) return item;
  const keyword = js.literal(primitive.replace(/[A-Z].*/, ''));
  const failure = g.runtime(
    'failEmptyTarget',
    contextParameter,
    keyword,
    constant('unqualified-names', names),
    g.position(),
  );
  return g.constant(`target|${nameOfItem(target)}-target`, js.orElse(item, failure));
}

export function updateForms(node: Of<'update'>, g: Generator): Forms {
  const kind = node.primitive === 'deleteNode' ? nodeKindOf(node.target.facts.type) : undefined;
  const name = kind === undefined || kind === 'attribute' ? node.primitive : 'deleteChild';
  const add = (...args: Js[]): void => g.perform(g.runtime(name, g.updates, ...args));
  if (node.primitive === 'deleteNode') {
    const all = name === 'deleteChild' ? 'deleteChildren' : 'deleteNodes';
    const sink: Sink = {
      repeatable: true,
      accept: (target) => add(target.js, g.position()),
      acceptAll: (targets) => g.perform(g.runtime(all, g.updates, targets, g.position())),
    };
    return { each: () => g.each(node.target, sink) };
  }
  const each = (): void => {
    const args = valueArguments(node, g);
    const target = targetOf(node, g);
    add(target, ...args, g.position());
  };
  return { each };
}

export function copyOfForms({ operand, facts }: Of<'copyOf'>, g: Generator): Forms {
  return storedForms(facts.type, (name = 'copy') =>
    g.constant(name, g.runtime('copyOf', contextParameter, g.single(operand).js, g.mode), 'fallible'),
  );
}

export function applyUpdatesForms(
  { copies, updates, results, body, fused, facts }: Of<'applyUpdates'>,
  g: Generator,
): Forms {
  const apply = (): void => {
    const given = js.array(copies.map((copy) => g.single(copy).js));
    const roots = fused ? g.simple(given, `originals|${results[0].name}-originals`) : given;
    const list = g.constant(
      `updates|${results[0].name}-updates`,
      js.construct(js.imported('PendingUpdates'), ...(fused ? [roots] : [])),
    );
    g.withUpdates(list, () => g.discard(updates));
    const changed = g.fallible(
      g.runtime(fused ? 'finishCopy' : 'applyToCopies', list, roots, contextParameter, g.mode),
      'changed',
    );
    results.forEach((variable, i) =>
      g.bind(variable, g.constant(`changed-${variable.name}`, js.index(changed, i), 'pure')),
    );
  };
  const forms = prefixedForms(g, apply, body);
  // A variable by itself does not know that it is a fresh tree, and would be copied once more.
  return facts.fresh && body.kind === 'variable' ? { ...forms, push: undefined } : forms;
}
