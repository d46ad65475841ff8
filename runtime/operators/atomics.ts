import { spendStep } from '../context/budget.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { negate, unaryPlus } from '../xdm/arithmetic.ts';
import { isAtomic, type AtomicType, type PrefixResolver, type UnionType } from '../xdm/atomic.ts';
import { atomizeItem } from '../xdm/atomize.ts';
import { isCastable, isCastableToList } from '../xdm/cast.ts';
import type { Collation } from '../xdm/collation.ts';
import { generalEqual, sameValue } from '../xdm/compare.ts';
import { isNode, type AtomicItem, type Sequence } from '../xdm/item.ts';
import { appendItems } from '../xdm/sequence.ts';

type Namespaces = Readonly<Record<string, string>>;

/** For nodes whose subtrees may overlap, so that reading each of several is a step of the budget. */
export function atomizeEach(context: DynamicContext, items: Sequence): readonly AtomicItem[] {
  if (items.length === 1) return atomizeItem(items[0]);
  const values: AtomicItem[] = [];
  for (const item of items) {
    if (isNode(item)) spendStep(context);
    if (isAtomic(item)) values.push(item);
    else appendItems(values, atomizeItem(item));
  }
  return values;
}

export function negateOptional(number: AtomicItem | null): AtomicItem | null {
  return number === null ? null : negate(number);
}

export function plusOptional(number: AtomicItem | null): AtomicItem | null {
  return number === null ? null : unaryPlus(number);
}

export function prefixResolver(namespaces: Namespaces): PrefixResolver {
  return (prefix) => namespaces[prefix] ?? (prefix === '' ? '' : undefined);
}

/** `=`, or `!=` if `isEqual` is false, where one operand holds QNames. */
export function equalWithNames(
  namespaces: Namespaces,
  isEqual: boolean,
  left: readonly AtomicItem[],
  right: readonly AtomicItem[],
): boolean {
  const resolvePrefix = prefixResolver(namespaces);
  return left.some((a) => right.some((b) => generalEqual(a, b, undefined, resolvePrefix) === isEqual));
}

/** XQuery 3.18.4. */
export function castable(
  { kind, type }: { kind: string; type: AtomicType | UnionType },
  allowsEmpty: boolean,
  namespaces: Namespaces | null,
  values: readonly AtomicItem[],
): boolean {
  if (values.length !== 1) return values.length === 0 && allowsEmpty;
  return (kind === 'list' ? isCastableToList : isCastable)(
    values[0],
    type,
    namespaces ? prefixResolver(namespaces) : undefined,
  );
}

/** XQuery 3.15. */
export function matchesCase(
  operand: AtomicItem | null,
  candidate: AtomicItem | null,
  collation?: Collation,
): boolean {
  return operand === null || candidate === null
    ? operand === candidate
    : sameValue(operand, candidate, collation);
}
