// A rewrite that computes a whole sequence must not meet an error that its consumer would have stopped short of.
import type { Expression } from '../core/tree.ts';
import { mayBeMany } from '../types/static-type.ts';

const searches = /^(fn:(exists|empty|boolean|not|head)|op:(item-at|take))$/;

/** Whether an operand's consumer may stop before its last item. */
export function mayStopShort(parent: Expression, stopsShort: boolean): boolean {
  switch (parent.kind) {
    case 'call':
      return searches.test(parent.callee.name) || (stopsShort && parent.callee.name === 'fn:unordered');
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
    case 'step':
    case 'sort':
    case 'global':
    case 'userCall':
      return true;
    default:
      return false;
  }
}
