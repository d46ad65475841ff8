import { XQueryError } from '../error.ts';
import type { DynamicContext } from '../module/dynamic-context.ts';
import { itemsToJavaScript } from '../module/to-javascript.ts';
import { atomicToString, isAtomic } from '../values/atomic.ts';
import { describeItem } from '../values/atomize.ts';
import type { Sequence } from '../values/item.ts';
import type { QName } from '../values/qname.ts';

export function fnError(
  code?: QName | null,
  description = 'The query called fn:error.',
  items?: Sequence,
): never {
  const error = new XQueryError(code?.local ?? 'FOER0000', description);
  if (code) {
    error.namespace = code.namespace;
    error.prefix = code.prefix;
  }
  if (items) error.items = items;
  throw error;
}

export function fnTrace({ options }: DynamicContext, value: Sequence, label?: string): Sequence {
  if (options.trace) options.trace(itemsToJavaScript(value, options), label);
  else {
    const items = value.map((item) => (isAtomic(item) ? atomicToString(item) : describeItem(item)));
    const text = items.length === 1 ? items[0] : `(${items.join(', ')})`;
    console.error(label ? `${label} ${text}` : text);
  }
  return value;
}
