import { markUncatchable, XQueryError } from '../base/error.ts';
import type { DynamicContext } from './dynamic-context.ts';
import type { Options } from './options.ts';

/** What a call may still spend. A step is a round of a loop or a call of a function. */
export interface Budget {
  /** Counts down to the next look at the clock. */
  fuel: number;
  /** The steps that remain beyond the fuel. */
  steps: number;
  readonly deadline: number;
}

/** A step may be a walk over a whole document, and reading the clock takes as long as a dozen of the shortest. */
const stepsBetweenLooks = 16;

export function budgetOf(options: Options | null | undefined): Budget {
  const timeout = options?.timeout;
  return {
    fuel: 0,
    steps: options?.maxSteps ?? Infinity,
    deadline: timeout === undefined ? Infinity : Date.now() + timeout,
  };
}

export function spendStep(context: DynamicContext): void {
  if (--context.budget.fuel < 0) refuel(context.budget);
}

function refuel(budget: Budget): void {
  const isTimed = budget.deadline !== Infinity;
  const isLate = isTimed && Date.now() > budget.deadline;
  if (isLate || budget.steps < 1) {
    throw markUncatchable(
      new XQueryError('XPDY0130', `The query ran past its ${isLate ? 'timeout' : 'maxSteps'}.`),
    );
  }
  budget.fuel = Math.floor(Math.min(budget.steps, isTimed ? stepsBetweenLooks : 1e6)) - 1;
  budget.steps -= budget.fuel + 1;
}
