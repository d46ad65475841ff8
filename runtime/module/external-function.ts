import { fail } from '../error.ts';
import type { Signature } from '../values/function-item.ts';
import type { Sequence } from '../values/item.ts';
import type { DynamicContext } from './dynamic-context.ts';
import { type Callback, callJavaScript } from './from-javascript.ts';
import { tableEntry } from './table.ts';

/** Calls the function that the caller bound to the first of these names that it used. */
export function externalFunction(
  { options }: DynamicContext,
  names: readonly string[],
  args: readonly Sequence[],
  signature: Signature,
): Sequence {
  for (const name of names) {
    const callback = tableEntry(options.functions, name);
    if (typeof callback === 'function') {
      return callJavaScript(callback as Callback, args, signature, `the external function ${name}`, options);
    }
  }
  return fail('XPDY0002', `The external function ${names[0]} is not bound. Pass it in options.functions.`);
}
