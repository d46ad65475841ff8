import { xsBoolean, xsDouble, xsInteger, xsNumeric, xsString } from '../../runtime/xdm/atomic-types.ts';
import { xsError, xsUntypedAtomic } from '../../runtime/xdm/atomic-types.ts';
import type { AtomicType, Family } from '../../runtime/xdm/atomic.ts';
import type { ItemType, NodeKind, Occurrence, SequenceType } from '../../runtime/xdm/sequence-type.ts';
import { isItemSubtype } from '../../runtime/xdm/subtyping.ts';

/** What the compiler knows about a value. */
export interface StaticType extends SequenceType {
  /** Every item has this very atomic type, not one derived from it. Such an item needs no box. */
  readonly exact?: boolean;
}

export const anyItem: ItemType = { kind: 'item' };
export const anyAtomic: ItemType = { kind: 'anyAtomic' };
export const anyNode: ItemType = { kind: 'node' };
export const numeric: ItemType = { kind: 'union', type: xsNumeric };
const noItem: ItemType = { kind: 'union', type: xsError };

export const anySequence: StaticType = { item: anyItem, occurrence: '*' };
export const emptyType: StaticType = { item: noItem, occurrence: '0' };
/** The type of an expression that never returns. */
export const neverType: StaticType = { item: noItem, occurrence: '1' };

/** Equal item types are one object, so that the optimizer sees at once when a type has not changed. */
const itemTypes = new Map<NodeKind, ItemType>();
const atomicItemTypes = new WeakMap<AtomicType, ItemType>();

export function exactly(type: AtomicType, occurrence: Occurrence = '1'): StaticType {
  if (!atomicItemTypes.has(type)) atomicItemTypes.set(type, { kind: 'atomic', type });
  return { item: atomicItemTypes.get(type)!, occurrence, exact: true };
}

export const booleanType = exactly(xsBoolean);
export const integerType = exactly(xsInteger);
export const doubleType = exactly(xsDouble);
export const stringType = exactly(xsString);

export function nodeType(nodeKind?: NodeKind, occurrence: Occurrence = '1'): StaticType {
  if (nodeKind && !itemTypes.has(nodeKind)) itemTypes.set(nodeKind, { kind: 'node', nodeKind });
  return { item: nodeKind ? itemTypes.get(nodeKind)! : anyNode, occurrence };
}

export function mayBeEmpty({ occurrence }: SequenceType): boolean {
  return occurrence !== '1' && occurrence !== '+';
}

export function mayBeMany({ occurrence }: SequenceType): boolean {
  return occurrence === '*' || occurrence === '+';
}

/** Whether no item can have this type: the value is empty, or there is an error instead. */
export function hasNoItems({ item, occurrence }: SequenceType): boolean {
  return occurrence === '0' || (item.kind === 'union' && item.type.members.length === 0);
}

function occurrenceOf(empty: boolean, many: boolean): Occurrence {
  return many ? (empty ? '*' : '+') : empty ? '?' : '1';
}

export function withOccurrence(type: StaticType, occurrence: Occurrence): StaticType {
  if (type.occurrence === occurrence) return type;
  return occurrence === '0' ? emptyType : { item: type.item, occurrence, exact: type.exact };
}

/** The type of each item of a value. */
export function itemOf(type: StaticType): StaticType {
  return type.occurrence === '0' ? neverType : withOccurrence(type, '1');
}

/** The type of any subsequence of a value. */
export function optional(type: StaticType): StaticType {
  return type.occurrence === '0' ? type : withOccurrence(type, occurrenceOf(true, mayBeMany(type)));
}

/** The type of a value with the items of `type`, and as many of them as `counted` has. */
export function countedAs(type: StaticType, counted: SequenceType): StaticType {
  return withOccurrence(type, counted.occurrence);
}

/** The type of a value that is either of two. */
export function either(a: StaticType, b: StaticType): StaticType {
  if (a.occurrence === '0' && b.occurrence === '0') return a;
  if (hasNoItems(a) && hasNoItems(b)) return mayBeEmpty(a) || mayBeEmpty(b) ? emptyType : neverType;
  const occurrence = occurrenceOf(mayBeEmpty(a) || mayBeEmpty(b), mayBeMany(a) || mayBeMany(b));
  return withOccurrence(commonItems(a, b), occurrence);
}

/** The type of `a, b`. */
export function concatenated(a: StaticType, b: StaticType): StaticType {
  if (a.occurrence === '0') return b;
  if (b.occurrence === '0') return a;
  if (hasNoItems(a) && hasNoItems(b)) return neverType;
  return withOccurrence(commonItems(a, b), occurrenceOf(mayBeEmpty(a) && mayBeEmpty(b), true));
}

/** The type of a `body` that is evaluated for each item of a `source`. */
export function repeated(source: StaticType, body: StaticType): StaticType {
  if (source.occurrence === '0' || body.occurrence === '0') return emptyType;
  const empty = mayBeEmpty(source) || mayBeEmpty(body);
  return withOccurrence(body, occurrenceOf(empty, mayBeMany(source) || mayBeMany(body)));
}

function commonItems(a: StaticType, b: StaticType): StaticType {
  if (hasNoItems(a)) return b;
  if (hasNoItems(b)) return a;
  const exact = exactTypeOf(a);
  if (exact && exact === exactTypeOf(b)) return a;
  return { item: commonItemType(a.item, b.item), occurrence: '1' };
}

function commonItemType(a: ItemType, b: ItemType): ItemType {
  if (isItemSubtype(a, b)) return b;
  if (isItemSubtype(b, a)) return a;
  if (a.kind === 'node' && b.kind === 'node') {
    return a.nodeKind === b.nodeKind ? { kind: 'node', nodeKind: a.nodeKind } : anyNode;
  }
  return [numeric, anyAtomic].find((type) => isItemSubtype(a, type) && isItemSubtype(b, type)) ?? anyItem;
}

export function exactTypeOf({ item, exact }: StaticType): AtomicType | undefined {
  return exact && item.kind === 'atomic' ? item.type : undefined;
}

/** The family of every item, where they share one. An xs:decimal may also be an xs:integer. */
export function familyOfType({ item }: StaticType): Family | undefined {
  return item.kind === 'atomic' ? item.type.family : undefined;
}

export function itemsAre(type: StaticType, item: ItemType): boolean {
  return hasNoItems(type) || isItemSubtype(type.item, item);
}

export function isUntyped(type: StaticType): boolean {
  return type.item.kind === 'atomic' && type.item.type === xsUntypedAtomic;
}

export function nodeKindOf({ item }: StaticType): NodeKind | undefined {
  return item.kind === 'node' ? item.nodeKind : undefined;
}

export function occurrenceFits(type: SequenceType, required: SequenceType): boolean {
  if (required.occurrence === '0') return type.occurrence === '0';
  return (mayBeEmpty(required) || !mayBeEmpty(type)) && (mayBeMany(required) || !mayBeMany(type));
}

export function alwaysMatches(type: StaticType, required: SequenceType): boolean {
  return occurrenceFits(type, required) && itemsAre(type, required.item);
}

/** False only where it is certain that no item of the type is an instance of `item`. */
export function itemsMayBe(type: StaticType, item: ItemType): boolean {
  if (hasNoItems(type)) return false;
  const known = type.item;
  if (isItemSubtype(known, item)) return true;
  if (exactTypeOf(type)) return false;
  if (known.kind === 'item') return true;
  if (known.kind === 'node' || item.kind === 'node') {
    if (known.kind !== 'node' || item.kind !== 'node') return false;
    return (['nodeKind', 'namespace', 'local'] as const).every(
      (part) => known[part] === undefined || item[part] === undefined || known[part] === item[part],
    );
  }
  if (known.kind === 'atomic' && item.kind === 'atomic') return isItemSubtype(item, known);
  return isAtomicItemType(known) === isAtomicItemType(item);
}

export function isAtomicItemType({ kind }: ItemType): boolean {
  return kind === 'atomic' || kind === 'union' || kind === 'anyAtomic';
}

/** What is known of a value that has passed a test against `required`. */
export function narrowed(type: StaticType, required: SequenceType): StaticType {
  const empty = mayBeEmpty(type) && mayBeEmpty(required);
  if (type.occurrence === '0' || required.occurrence === '0') return empty ? emptyType : neverType;
  const occurrence = occurrenceOf(empty, mayBeMany(type) && mayBeMany(required));
  return itemsAre(type, required.item)
    ? withOccurrence(type, occurrence)
    : { item: required.item, occurrence };
}
