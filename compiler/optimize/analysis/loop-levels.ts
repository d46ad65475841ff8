import { variablesBoundBy } from '../../core/children.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import { freeVariables } from '../../core/variables.ts';
import { isRepeated } from './evaluation.ts';

/**
 * How many loops lie around the binding of each variable. A declared function counts as a loop around its
 * parameters and body, so level 0 there is what stays the same throughout a call of the module.
 */
export class LoopLevels {
  private readonly levels = new Map<Variable, number>();
  private readonly outermost: number;

  constructor(inFunction: boolean) {
    this.outermost = Number(inFunction);
  }

  /** Notes the variables that a node binds, and gives the level of one of its operands. */
  enter(node: Expression, index: number, level: number): number {
    if (index === 0) {
      const own = level + Number(isRepeated(node, 1));
      for (const variable of variablesBoundBy(node)) this.levels.set(variable, own);
    }
    return level + Number(isRepeated(node, index));
  }

  bind(variable: Variable, level: number): void {
    this.levels.set(variable, level);
  }

  /** The level of the innermost loop that an expression depends on. */
  of(node: Expression, except?: Variable): number {
    let level = 0;
    for (const variable of freeVariables(node)) {
      if (variable !== except) level = Math.max(level, this.levels.get(variable) ?? this.outermost);
    }
    return level;
  }
}

/** Whether every evaluation gives the same value, and one can stand for all. */
export function isRepeatable({ facts }: Expression): boolean {
  return !facts.createsNodes && !facts.hasEffect && !facts.updating;
}
