import { contains } from '../../core/children.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import * as js from '../estree.ts';
import type { Forms, Value } from '../forms.ts';
import { contextParameter, type Generator } from '../generator.ts';
import { represent } from '../representation.ts';
import { prefixedForms, storedForms, unlessEmpty } from '../shapes.ts';

export function variableForms({ variable }: Of<'variable'>, g: Generator): Forms {
  const slot = g.slots.get(variable);
  // Forms may be asked for before the variable is bound, to see what kind they are.
  return storedForms(slot?.type ?? variable.facts.type, () => {
    slot!.force?.();
    return slot!.js;
  });
}

export function globalForms({ global }: Of<'global'>, g: Generator): Forms {
  return {
    array: () =>
      g.fallible(
        g.runtime(global.cache ? 'cachedValue' : 'globalValue', contextParameter, g.module.nameOf(global)),
        global.name.local,
      ),
  };
}

export function letForms(node: Of<'let'>, g: Generator): Forms {
  return prefixedForms(g, () => bindAll(node, g), node.body);
}

export function bindAll(node: Of<'let'>, g: Generator): void {
  const references = node.bindings.some(({ lazy }) => lazy) ? countReferences(node) : undefined;
  for (const binding of node.bindings) {
    const { variable, value } = binding;
    if (binding.lazy) bindLazily(binding, references?.get(variable) ?? 0, g);
    else g.at(value.at, () => g.bind(variable, g.stored(value, variable.facts.type, variable.name)));
  }
}

function countReferences(node: Of<'let'>): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  for (const { variable } of nodesOfKind(node, 'variable'))
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
  return counts;
}

/** The value's code stands at the only reference, or in a local function if there are several. */
function bindLazily({ variable, value }: Binding, references: number, g: Generator): void {
  const { type } = variable.facts;
  const name = g.mutable(variable.name, null);
  let compute = (): js.Js => g.stored(value, type);
  if (references > 1) {
    const body = g.functionBody(() => g.emit(js.returns(g.stored(value, type))));
    const local = g.constant(`compute-${variable.name}`, js.arrow([], body));
    compute = () => js.call(local);
  }
  const force = (): void =>
    g.when(js.binary(name, '===', js.undefinedValue), () => g.emit(js.assign(name, compute())));
  g.slots.set(variable, { js: name, type, force });
}

/**
 * Whether a loop can take longer than one walk over a document, and so counts against the caller's budget: it is
 * not over nodes, or its body does more than descend from the item or work on single values.
 */
function isOpenEnded(item: Variable, source: Expression, body: Expression): boolean {
  if (!t.itemsAre(source.facts.type, t.anyNode)) return true;
  const { origin } = body.facts;
  if (body.kind === 'step') return origin?.variable !== item || origin.depth === null;
  const roams = (node: Expression): boolean =>
    t.mayBeMany(node.facts.type) &&
    (node.kind === 'variable' ||
      node.kind === 'global' ||
      (node.kind === 'call' && node.callee.name === 'op:probe') ||
      (node.kind === 'step' && node.facts.origin?.depth == null));
  return contains(body, roams);
}

export function forForms({ variable, position, source, body, facts }: Of<'for'>, g: Generator): Forms {
  const bindItem = (item: Value): void => g.bind(variable, represent(g, item, variable.facts.type).js);
  if (source.facts.type.occurrence === '1' && !t.hasNoItems(source.facts.type)) {
    const prepare = (): void => {
      bindItem(g.single(source, variable.name));
      if (position) g.bind(position, js.literal(1));
    };
    return prefixedForms(g, prepare, body);
  }
  const loop = (generateBody: () => void): void => {
    const count = position && g.mutable('count', js.literal(0));
    const accept = (item: Value): void => {
      bindItem(item);
      if (count) g.bind(position, g.constant(position.name, js.increment(count)));
      if (isOpenEnded(variable, source, body)) g.spendStep();
      generateBody();
    };
    g.each(source, { name: variable.name, accept });
  };
  const { type } = facts;
  const single = (): Value =>
    unlessEmpty(g, [g.single(source, variable.name)], type, (item) => {
      bindItem(item);
      return g.single(body);
    });
  return {
    single:
      t.mayBeMany(type) || t.mayBeMany(source.facts.type) || t.hasNoItems(type) || position
        ? undefined
        : single,
    each: (sink) => loop(() => g.each(body, sink)),
    push: (destination) => loop(() => g.push(body, destination)),
  };
}
