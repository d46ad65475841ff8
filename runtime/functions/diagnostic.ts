import { detached } from '../base/bounded-cache.ts';
import { ATTRIBUTE } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import { tagOf } from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { itemsToJavaScript } from '../interop/to-javascript.ts';
import { isTextPiece, stringValue } from '../xdm/accessors.ts';
import { atomicToString, isAtomic } from '../xdm/atomic.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item, type Sequence } from '../xdm/item.ts';
import type { QName } from '../xdm/qname.ts';

export function fnError(
  { options }: DynamicContext,
  code?: QName | null,
  description = 'The query called fn:error.',
  items?: Sequence,
): never {
  const error = new XQueryError(code ? detached(code.local) : 'FOER0000', description);
  if (code) {
    error.namespace = detached(code.namespace);
    error.prefix = detached(code.prefix);
  }
  if (items) {
    error.items = items;
    error.leave = () => {
      try {
        error.value = itemsToJavaScript(items, options);
      } catch (cause) {
        // A node that cannot be copied must not hide the query's own error.
        error.cause = cause;
      }
    };
  }
  throw error;
}

function traced(item: Item): string {
  if (isAtomic(item)) return atomicToString(item);
  const hasValue = isNode(item) && (item.nodeType === ATTRIBUTE || isTextPiece(item));
  return describeItem(item) + (hasValue ? ` ${JSON.stringify(stringValue(item))}` : '');
}

export function fnTrace({ options }: DynamicContext, value: Sequence, label?: string): Sequence {
  if (options.trace) {
    const returned: unknown = options.trace(itemsToJavaScript(value, options), label && detached(label));
    // Nothing waits for a trace, and its failure is no reason to end the process.
    if (tagOf(returned) === 'Promise') (returned as Promise<unknown>).catch(console.error);
  } else {
    const items = value.map(traced);
    const text = items.length === 1 ? items[0] : `(${items.join(', ')})`;
    (options.log ?? console.error)(label ? `${label} ${text}` : text);
  }
  return value;
}
