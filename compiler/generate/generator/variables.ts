import { isCall } from '../../core/build.ts';
import { contains } from '../../core/children.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import { namesFor } from '../../core/naming.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import { mayBeEmpty, mayBeMany, nodeKindOf } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Generator } from './generator.ts';

export function bindAll(node: Of<'let'>, g: Generator): void {
  const references = node.bindings.some(({ lazy }) => lazy) ? countReferences(node) : undefined;
  for (const binding of node.bindings) {
    const { variable, value } = binding;
    if (binding.lazy && !isAtHand(value, g)) bindLazily(binding, references?.get(variable) ?? 0, g);
    else if (
      value.kind === 'literal' &&
      typeof value.value === 'string' &&
      value.value.length > longestRepeated
    )
      g.slots.set(variable, {
        js: js.hoisted(variable.name, js.literal(value.value)),
        type: variable.facts.type,
        text: value.value,
      });
    else g.at(value.at, () => g.bind(variable, g.storedIn(variable, value)));
  }
}

/** A longer string is written once, under the name of its variable. */
const longestRepeated = 40;

/** Whether a value takes no more to compute at once than to put off: it cannot fail, and has no loop. */
function isAtHand(value: Expression, g: Generator): boolean {
  const { canFail, createsNodes, size } = value.facts;
  const mustWait = (node: Expression): boolean =>
    mayBeMany(node.facts.type) ||
    node.kind === 'userCall' ||
    // What a test has shown about a value holds only after that test.
    isCall(node, 'op:assume') ||
    (node.kind === 'atomize' && nodeKindOf(node.operand.facts.type) !== 'attribute') ||
    (node.kind === 'variable' && g.slots.get(node.variable)?.force !== undefined);
  return !canFail && !createsNodes && size <= 8 && !contains(value, mustWait);
}

function countReferences(node: Of<'let'>): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  for (const { variable } of nodesOfKind(node, 'variable'))
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
  return counts;
}

/** The value's code stands at the only reference, or in a local function if there are several and it is long. */
function bindLazily({ variable, value }: Binding, references: number, g: Generator): void {
  const { type } = variable.facts;
  const name = g.mutable(`${variable.name}|${namesFor(value)}`, null);
  let compute = (): js.Js => g.storedIn(variable, value);
  if (references > 1 && value.facts.size > 2) {
    const body = g.functionBody(() => g.emit(js.returns(g.storedIn(variable, value))));
    const local = g.constant(`compute-${variable.name}`, js.arrow([], body));
    compute = () => js.call(local);
  }
  const assign = (): void => {
    const [statements, result] = g.capture(compute);
    const isNullable = mayBeEmpty(type) && !mayBeMany(type);
    const whole = statements.length === 0 ? result : js.onlyCall(statements, result);
    if (whole && !isNullable) g.emitAll([...statements.slice(0, -1), js.assign(name, whole, '??=')]);
    else
      g.emit(js.ifThen(js.binary(name, '===', js.undefinedValue), [...statements, js.assign(name, result)]));
  };
  g.slots.set(variable, { js: name, type, force: () => g.once(name, assign) });
}
