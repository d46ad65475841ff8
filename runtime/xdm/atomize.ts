import { COMMENT, INSTRUCTION, NAMESPACE, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { nodeKind, stringValue } from './accessors.ts';
import { annotationOf } from './annotations.ts';
import { flattenArrays, isArray } from './array.ts';
import { xsUntypedAtomic } from './atomic-types.ts';
import { Atomic, atomicToString, isAtomic, typeNameOf } from './atomic.ts';
import type { Decimal } from './decimal.ts';
import { type AtomicItem, isNode, type Item, type Sequence } from './item.ts';
import { isMap } from './map.ts';

/** XQuery 2.4.2. */
export function atomize(sequence: Sequence): AtomicItem[] {
  const result: AtomicItem[] = [];
  for (const item of sequence) {
    if (isAtomic(item)) result.push(item);
    else for (const value of atomizeItem(item)) result.push(value);
  }
  return result;
}

export function atomizeItem(item: Item): readonly AtomicItem[] {
  if (isAtomic(item)) return [item];
  if (isNode(item)) return annotationOf(item)?.typedValue(item) ?? [untypedValueOf(item)];
  if (isArray(item)) return atomize(flattenArrays([item]));
  return fail('FOTY0013', `Cannot atomize ${describeItem(item)}.`);
}

export function untypedValueOf(node: XdmNode): AtomicItem {
  const { nodeType } = node;
  return nodeType === COMMENT || nodeType === INSTRUCTION || nodeType === NAMESPACE
    ? stringValue(node)
    : new Atomic(xsUntypedAtomic, stringValue(node));
}

/** `fn:string`. */
export function itemToString(item: Item): string {
  if (isAtomic(item)) return atomicToString(item);
  if (isNode(item)) return stringValue(item);
  return fail('FOTY0014', `Cannot take the string value of ${describeItem(item)}.`);
}

/** XQuery 2.4.3. */
export function effectiveBooleanValue(sequence: Sequence): boolean {
  if (sequence.length > 1 && !isNode(sequence[0])) failAsBoolean(describeSequence(sequence));
  return sequence.length > 0 && itemBooleanValue(sequence[0]);
}

export function itemBooleanValue(item: Item | null): boolean {
  if (typeof item !== 'object' || item === null || isNode(item)) return Boolean(item);
  if (item instanceof Atomic) {
    // Only the strings, booleans and numbers have payloads that are primitives, apart from xs:decimal.
    if (typeof item.value !== 'object') return Boolean(item.value);
    if (item.type.family === 'decimal') return (item.value as Decimal).unscaled !== 0n;
  }
  return failAsBoolean(describeItem(item));
}

function failAsBoolean(found: string): never {
  return fail('FORG0006', `There is no effective boolean value for ${found}.`);
}

/** A few words for a message, such as `xs:integer("12")` or `element(price)`. */
export function describeItem(item: Item): string {
  if (isAtomic(item)) {
    const text = atomicToString(item);
    return `${typeNameOf(item)}("${text.length > 40 ? `${text.slice(0, 40)}...` : text}")`;
  }
  if (isNode(item))
    return item.localName ? `${nodeKind(item)}(${item.localName})` : `a ${nodeKind(item)} node`;
  return isArray(item) ? 'an array' : isMap(item) ? 'a map' : 'a function';
}

export function describeSequence(sequence: Sequence): string {
  if (sequence.length === 0) return 'an empty sequence';
  const first = describeItem(sequence[0]);
  return sequence.length === 1 ? first : `a sequence of ${sequence.length} items that starts with ${first}`;
}
