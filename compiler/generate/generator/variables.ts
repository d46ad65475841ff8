import { nodesOfKind } from '../../core/kinds.ts';
import type { Binding, Of, Variable } from '../../core/tree.ts';
import * as js from '../javascript/estree.ts';
import type { Generator } from './generator.ts';

export function bindAll(node: Of<'let'>, g: Generator): void {
  const references = node.bindings.some(({ lazy }) => lazy) ? countReferences(node) : undefined;
  for (const binding of node.bindings) {
    const { variable, value } = binding;
    if (binding.lazy) bindLazily(binding, references?.get(variable) ?? 0, g);
    else g.at(value.at, () => g.bind(variable, g.storedIn(variable, value)));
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
  let compute = (): js.Js => g.storedIn(variable, value);
  if (references > 1) {
    const body = g.functionBody(() => g.emit(js.returns(g.storedIn(variable, value))));
    const local = g.constant(`compute-${variable.name}`, js.arrow([], body));
    compute = () => js.call(local);
  }
  const force = (): void =>
    g.when(js.binary(name, '===', js.undefinedValue), () => g.emit(js.assign(name, compute())));
  g.slots.set(variable, { js: name, type, force });
}
