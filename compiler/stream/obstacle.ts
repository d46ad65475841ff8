import type { Expression } from '../core/tree.ts';

/**
 * What keeps a query from streaming, or from streaming in the way that was being tried. Many are thrown and all are
 * caught, so it is no `Error`, which would record a stack.
 */
export class Obstacle {
  readonly message: string;
  readonly at: number;
  /** It says only that an expression is not of a form that streams, so any other is the better reason to give. */
  readonly isGeneral: boolean;

  constructor({ at }: Pick<Expression, 'at'>, reason: string, isGeneral = false) {
    this.message = reason;
    this.at = at;
    this.isGeneral = isGeneral;
  }
}

const clauses: Partial<Record<string, string>> = { 'op:order-by': 'order by', 'op:last': 'last()' };

export function needsAll(node: Expression): Obstacle {
  const name = node.kind === 'call' ? node.callee.name : '';
  const subject = clauses[name] ?? (name.startsWith('fn:') ? name : 'this');
  return new Obstacle(node, `${subject} needs all the records at once`, true);
}

/** The result of an action, or what has stopped it. */
export function outcomeOf<Result>(action: () => Result): Result | Obstacle {
  try {
    return action();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}

export function raise(obstacle: Obstacle): never {
  throw obstacle;
}
