import { fail } from '../base/error.ts';
import { failGiven, tagOf } from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import type { Value } from '../context/public-values.ts';
import { fromJavaScript } from '../interop/from-javascript.ts';
import { toJavaScript } from '../interop/to-javascript.ts';
import { withinQuery } from '../interop/within-query.ts';
import { applyUpdates } from '../update/apply.ts';
import { PendingUpdates, setFinalUpdates } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';
import type { Signature } from '../xdm/function-item.ts';
import type { Sequence } from '../xdm/item.ts';
import { callContext } from './call-context.ts';

/** Takes a sequence for each parameter, and then a `PendingUpdates` if it is updating. */
type LibraryFunction = (
  context: DynamicContext,
  ...args: (Sequence | PendingUpdates)[]
) => Sequence | undefined;

/**
 * Calls an export of a library module, whose arguments may be followed by options. The result has the shape of
 * its declared type, and is `undefined` for `empty-sequence()`.
 */
export function callLibraryFunction(
  implementation: LibraryFunction,
  { parameters, result, updating }: Signature,
  given: ArrayLike<unknown>,
  file?: string,
  mode?: UpdateMode,
): Value | undefined {
  return withinQuery(file, () => {
    const values = parameters.map((_, index) => given[index]);
    const context = callContext(null, undefined, optionsOf(given[parameters.length]), values);
    if (context.options.validate) fail('XPTY0004', 'Only a main module takes options.validate.');
    const crossing = { typed: context.options.typed, file, convertArgument: fromJavaScript };
    const args = parameters.map((type, index) =>
      fromJavaScript(values[index], type, `argument ${index + 1}`, crossing),
    );
    const updates = updating ? [new PendingUpdates()] : [];
    const sequence = implementation(context, ...args, ...updates) ?? [];
    if (updating) {
      setFinalUpdates(context, updates[0]);
      applyUpdates(updates[0], context, mode);
    }
    return result.occurrence === '0' ? undefined : toJavaScript(sequence, result, crossing);
  });
}

function optionsOf(value: unknown): Options | undefined {
  // A number is what `array.map(exported)` passes here.
  if (value === undefined || value === null || typeof value === 'number') return undefined;
  return tagOf(value) === 'Object' ? value : failGiven('options', value, 'what follows the arguments');
}
