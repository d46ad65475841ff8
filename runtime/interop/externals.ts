import { fail } from '../base/error.ts';
import { tableEntry } from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Signature } from '../xdm/function-item.ts';
import type { Item, Sequence } from '../xdm/item.ts';
import type { SequenceType } from '../xdm/sequence-type.ts';
import { allowsEmpty, anySequenceType } from '../xdm/subtyping.ts';
import { type Callback, callJavaScript, fromJavaScript } from './from-javascript.ts';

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

/**
 * The value of an external variable under the first of its names that the caller used, converted to its
 * declared type. `undefined` where the caller gave none.
 */
export function externalVariable(
  { variables, options }: DynamicContext,
  names: readonly string[],
  declared: SequenceType | null,
): Sequence | undefined {
  const type = declared ?? anySequenceType;
  const name = names.find(
    (each) =>
      Object.hasOwn(variables, each) && (variables[each] !== undefined || allowsEmpty(type.occurrence)),
  );
  return name === undefined ? undefined : fromJavaScript(variables[name], type, `$${name}`, options);
}

/** The context item of a query that may be given something other than a node. A list is an XQuery array. */
export function convertContext(
  value: unknown,
  typed: boolean | undefined,
  type?: SequenceType['item'],
): Item | null {
  const item = type ?? anySequenceType.item;
  return fromJavaScript(value, { item, occurrence: '?' }, 'the context item', { typed })[0] ?? null;
}
