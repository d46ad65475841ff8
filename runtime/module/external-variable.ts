import type { Item, Sequence } from '../values/item.ts';
import type { SequenceType } from '../values/sequence-type.ts';
import { allowsEmpty, anySequenceType } from '../values/subtyping.ts';
import type { DynamicContext } from './dynamic-context.ts';
import { fromJavaScript } from './from-javascript.ts';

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
