import { isCall } from '../../core/build.ts';
import { contains } from '../../core/children.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import { nameOfVariable, namesFor } from '../../core/naming.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import { anyNode, itemsAre, mayBeEmpty, mayBeMany, nodeKindOf } from '../../types/static-type.ts';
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
    else g.at(value.at, () => g.bind(variable, g.storedIn(variable, value), nameOfVariable(variable, value)));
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

/** Where the value's code is long, it is a function: of the module, or else a local one if it is needed twice. */
function bindLazily({ variable, value }: Binding, references: number, g: Generator): void {
  const { type } = variable.facts;
  const hint = nameOfVariable(variable, value);
  const name = g.mutable(`${hint}|${namesFor(value)}`, null);
  const stem = hint.split('|')[0];
  const returnValue = (inner: Generator): void => inner.emit(js.returns(inner.storedIn(variable, value)));
  const isLong =
    references > 1 ? value.facts.size > 2 && !isCall(value, 'op:recall') : hasStatements(value, g);
  const verb = itemsAre(type, anyNode) && !value.facts.createsNodes ? 'find' : 'compute';
  let call = isLong
    ? g.at(value.at, () => g.outlined(value, `${verb}-${stem}|${verb}-all-${stem}`, returnValue))
    : undefined;
  if (!call && isLong && references > 1)
    call = js.call(
      g.constant(
        `${verb}-${stem}`,
        js.arrow(
          [],
          g.functionBody(() => returnValue(g)),
        ),
      ),
    );
  const assign = (): void => {
    const [statements, result] = g.capture(() => call ?? g.storedIn(variable, value));
    const whole = !mayBeEmpty(type) || mayBeMany(type) ? g.folded(statements, result) : undefined;
    if (whole) g.emit(js.assign(name, whole.js, '??='));
    else
      g.emit(js.ifThen(js.binary(name, '===', js.undefinedValue), [...statements, js.assign(name, result)]));
  };
  g.slots.set(variable, { js: name, type, force: () => g.once(name, assign) });
}

/** Whether a value's code is likely to be more than an expression. */
function hasStatements(value: Expression, g: Generator): boolean {
  if (value.kind === 'for' || value.kind === 'step')
    return mayBeMany(value.facts.type) && !g.module.formsOf(value, g).array;
  return value.facts.size > 4 && !isCall(value, 'op:recall');
}
