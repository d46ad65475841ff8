import { ATTRIBUTE } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { itemsToJavaScript } from '../interop/to-javascript.ts';
import { isTextPiece, stringValue } from '../xdm/accessors.ts';
import { atomicToString, isAtomic } from '../xdm/atomic.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item, type Sequence } from '../xdm/item.ts';
import type { QName } from '../xdm/qname.ts';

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

function traced(item: Item): string {
  if (isAtomic(item)) return atomicToString(item);
  const hasValue = isNode(item) && (item.nodeType === ATTRIBUTE || isTextPiece(item));
  return describeItem(item) + (hasValue ? ` ${JSON.stringify(stringValue(item))}` : '');
}

export function fnTrace({ options }: DynamicContext, value: Sequence, label?: string): Sequence {
  if (options.trace) options.trace(itemsToJavaScript(value, options), label);
  else {
    const items = value.map(traced);
    const text = items.length === 1 ? items[0] : `(${items.join(', ')})`;
    console.error(label ? `${label} ${text}` : text);
  }
  return value;
}
