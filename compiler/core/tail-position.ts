import { mayBeMany } from '../types/static-type.ts';
import type { Expression } from './tree.ts';

/** Whether an operand is the last thing that its parent does, and gives the parent's whole value. */
export function isTailOperand(parent: Expression, index: number): boolean {
  switch (parent.kind) {
    case 'let':
      return index === parent.bindings.length;
    case 'if':
      return index > 0;
    case 'for':
      return index === 1 && !parent.position && !mayBeMany(parent.source.facts.type);
    case 'sequence':
      return (
        index === parent.items.length - 1 &&
        parent.items.every((item, i) => i === index || item.facts.type.occurrence === '0')
      );
    default:
      return false;
  }
}
