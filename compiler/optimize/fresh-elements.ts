import type { Expression, Variable } from '../core/tree.ts';
import * as t from '../types/static-type.ts';

const oneElement = t.nodeType('element');

/** The variable that is no element where this test fails. */
function variableRuledOutBy(test: Expression): Variable | undefined {
  if (test.kind !== 'instanceOf' || test.operand.kind !== 'variable') return undefined;
  const isCertain = !t.mayBeMany(test.operand.facts.type) && t.alwaysMatches(oneElement, test.required);
  return isCertain ? test.operand.variable : undefined;
}

/**
 * Whether each element among the items is fresh, whatever the others are. That holds for the usual recursive
 * `typeswitch`, which rebuilds elements and returns other nodes as they are.
 */
export function hasFreshElements(node: Expression, noElements: ReadonlySet<Variable> = new Set()): boolean {
  if (node.facts.fresh || !t.itemsMayBe(node.facts.type, oneElement.item)) return true;
  switch (node.kind) {
    case 'variable':
      return noElements.has(node.variable);
    case 'let': {
      const aliases = node.bindings
        .filter(({ value }) => value.kind === 'variable' && noElements.has(value.variable))
        .map(({ variable }) => variable);
      return hasFreshElements(
        node.body,
        aliases.length > 0 ? new Set([...noElements, ...aliases]) : noElements,
      );
    }
    case 'for':
      return hasFreshElements(node.body, noElements);
    case 'check':
      return hasFreshElements(node.operand, noElements);
    case 'sequence':
      return node.items.every((item) => hasFreshElements(item, noElements));
    case 'if': {
      const ruledOut = variableRuledOutBy(node.test);
      return (
        hasFreshElements(node.then, noElements) &&
        hasFreshElements(node.else, ruledOut ? new Set(noElements).add(ruledOut) : noElements)
      );
    }
    case 'userCall':
      return node.callee.summary.freshElements;
    default:
      return false;
  }
}
