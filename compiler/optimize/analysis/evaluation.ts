// How long an expression takes, how often it is evaluated, and how much of it.
import { childrenOf } from '../../core/children.ts';
import type { Expression } from '../../core/tree.ts';
import { mayBeMany } from '../../types/static-type.ts';

/** The number of items that an expression of several is taken to have. */
const typicalCount = 10;

/** A rough guess at the time that an expression takes, where reading a variable is 0 and an addition 1. */
export function costOf(node: Expression): number {
  return (node.facts.cost ??= estimate(node));
}

function estimate(node: Expression): number {
  const operands = childrenOf(node).reduce((sum, child) => sum + costOf(child), 0);
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'field':
    case 'check':
      return operands;
    case 'function':
    case 'lambda':
      return 2;
    case 'for':
      return (
        costOf(node.source) + (1 + costOf(node.body)) * (mayBeMany(node.source.facts.type) ? typicalCount : 1)
      );
    case 'step':
      if (!mayBeMany(node.facts.type)) return operands + 2;
      return (
        operands + (/descendant|^following$|^preceding$/.test(node.axis) ? typicalCount ** 3 : typicalCount)
      );
    case 'global':
    case 'atomize':
    case 'cast':
    case 'convert':
      return operands + 3;
    case 'call':
      if (node.args.some(({ kind }) => kind === 'lambda')) return operands + typicalCount ** 2;
      return (
        operands + (node.callee.cannotFail && !node.args.some(({ facts }) => mayBeMany(facts.type)) ? 3 : 5)
      );
    case 'userCall':
    case 'sort':
    case 'element':
    case 'copyOf':
      return operands + typicalCount ** 2;
    default:
      return operands + 1;
  }
}

/** Whether an operand may be evaluated many times for one evaluation of its parent. */
export function isRepeated(parent: Expression, index: number): boolean {
  return (
    parent.kind === 'function' ||
    parent.kind === 'lambda' ||
    (parent.kind === 'for' && index === 1 && mayBeMany(parent.source.facts.type))
  );
}

/** Whether an operand may go unevaluated although its parent is evaluated. */
export function isConditional(parent: Expression, index: number): boolean {
  return (parent.kind === 'if' || parent.kind === 'logical' || parent.kind === 'try') && index > 0;
}

const searches = /^(fn:(exists|empty|boolean|not|head)|op:(item-at|take))$/;

/**
 * Whether an operand's consumer may stop before its last item. A rewrite that computes the whole sequence must not
 * meet an error that the consumer would have stopped short of.
 */
export function mayStopShort(parent: Expression, stopsShort: boolean): boolean {
  switch (parent.kind) {
    case 'call':
      return (
        searches.test(parent.callee.name) ||
        (stopsShort && /^(fn:unordered|op:assume)$/.test(parent.callee.name))
      );
    case 'compare':
    case 'check':
    case 'instanceOf':
      return true;
    case 'for':
    case 'let':
    case 'if':
    case 'sequence':
    case 'atomize':
    case 'convert':
      return stopsShort;
    default:
      return false;
  }
}

/** Whether any error comes before the first item, so that computing all items raises no other. */
export function failsAtOnceIfEver(node: Expression): boolean {
  if (!node.facts.canFail || !mayBeMany(node.facts.type)) return true;
  switch (node.kind) {
    case 'for':
      return failsAtOnceIfEver(node.source) && !node.body.facts.canFail;
    case 'atomize':
      return !node.facts.type.exact || failsAtOnceIfEver(node.operand);
    case 'call':
      return !/^(op:(to|take|keyed|along|assume)|fn:(unordered|reverse))$/.test(node.callee.name);
    case 'step':
    case 'sort':
    case 'global':
    case 'userCall':
      return true;
    default:
      return false;
  }
}
