import { namespacesFor } from '../../core/build.ts';
import { inTurn } from '../../core/naming.ts';
import type { Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { constant, namespacesConstant } from '../generator/data.ts';
import type { Forms, Sink } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { unboxed } from '../generator/representation.ts';
import { prefixedForms, storedForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import { loneAttribute, wholeContent } from './constructors.ts';

function valueArguments({ primitive, value }: Of<'update'>, g: Generator): Js[] {
  if (value === null) return [];
  if (primitive === 'replaceValue') return [unboxed(g, g.single(value))];
  if (primitive === 'renameNode') return [g.item(value)];
  const attribute = loneAttribute(value, g);
  if (attribute) return [g.constant('content|attributes', js.array([attribute]), 'fallible')];
  const isCopied = t.itemsAre(value.facts.type, t.anyNode) || t.itemsAre(value.facts.type, t.anyAtomic);
  const whole = isCopied && wholeContent(value, g);
  if (whole)
    return [
      g.constant('content|copies', g.runtime('contentOf', contextParameter, whole, g.mode), 'fallible'),
    ];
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
  if (!names?.length || !t.mayBeEmpty(target.facts.type)) return item;
  const keyword = js.literal(primitive.replace(/[A-Z].*/, ''));
  const args = [contextParameter, keyword, constant('unqualified-names', names), g.position()];
  const failure = g.runtime('failEmptyTarget', ...args);
  const node = g.simple(item);
  const { latest } = g;
  if (
    latest?.type !== 'VariableDeclaration' ||
    latest.kind !== 'const' ||
    latest.declarations[0].id !== node
  ) {
    g.when(js.isNull(node), () => g.perform(failure));
  } else {
    latest.declarations[0].init = js.orElse(latest.declarations[0].init!, failure);
    js.marked(latest, { temporary: undefined });
  }
  return node;
}

export function updateForms(node: Of<'update'>, g: Generator): Forms {
  const kind = node.primitive === 'deleteNode' ? t.nodeKindOf(node.target.facts.type) : undefined;
  const name = kind === undefined || kind === 'attribute' ? node.primitive : 'deleteChild';
  const add = (...args: (Js | undefined)[]): void => g.perform(g.runtime(name, g.updates, ...args));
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
    const namespaces =
      node.primitive === 'renameNode' ? namespacesFor(node.value!, node.namespaces) : undefined;
    add(target, ...args, g.position(), namespaces?.size ? namespacesConstant(namespaces) : undefined);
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
    const roots = copies.map((copy) => g.single(copy).js);
    const list = g.constant(
      results[0].name === 'copy' ? inTurn('updates') : `updates|${results[0].name}-updates`,
      js.construct(js.imported('PendingUpdates'), ...(fused ? roots : [])),
    );
    g.withUpdates(list, () => g.discard(updates));
    if (results.length === 1) {
      const rest = [contextParameter, g.position(), g.mode];
      const changed = fused
        ? g.runtime('finishCopy', list, ...rest)
        : g.runtime('applyToCopy', list, roots[0], ...rest);
      return g.bind(results[0], g.constant(`changed-${results[0].name}`, changed, 'fallible'));
    }
    const names = results.map(({ name }) => g.name(`changed-${name}`));
    const changed = g.runtime('applyToCopies', list, js.array(roots), contextParameter, g.mode);
    g.recordPosition();
    g.emit(js.declaration('const', { type: 'ArrayPattern', elements: names }, changed));
    results.forEach((variable, i) => g.bind(variable, names[i]));
  };
  const forms = prefixedForms(g, apply, body);
  // A variable by itself does not know that it is a fresh tree, and would be copied once more.
  return facts.fresh && body.kind === 'variable' ? { ...forms, push: undefined } : forms;
}
