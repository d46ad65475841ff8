import { attributeName, elementName, type StaticNamespaces } from '../nodes/computed-names.ts';
import { atomicToString } from '../values/atomic.ts';
import type { AtomicItem } from '../values/item.ts';
import type { QName } from '../values/qname.ts';

export function computedElementName(namespaces: StaticNamespaces, name: AtomicItem): QName {
  return elementName(name, namespaces);
}

export function computedAttributeName(namespaces: StaticNamespaces, name: AtomicItem): QName {
  return attributeName(name, namespaces);
}

/** XQuery 3.9.3.4: without a value there is no text node, not even an empty one. */
export function textContent(values: readonly AtomicItem[]): string | null {
  return values.length === 0 ? null : values.map(atomicToString).join(' ');
}
