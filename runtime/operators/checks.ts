// The failures of the type checks that generated code makes in line.
import type { XdmNode } from '../base/dom.ts';
import { fail, locate, type Position, XQueryError } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { childNamed } from '../nodes/axes.ts';
import { typeOf } from '../xdm/atomic-types.ts';
import { type AtomicType, derivesFrom, isAtomic } from '../xdm/atomic.ts';
import { atomize, describeItem } from '../xdm/atomize.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { describeMisfit } from '../xdm/matching.ts';
import type { ItemType } from '../xdm/sequence-type.ts';
import { zeroOrOne } from '../xdm/sequence.ts';
import { hintForCall } from './namespace-hint.ts';

function failCheck(expected: string, found: string, role: string, at: Position, code = 'XPTY0004'): never {
  throw locate(new XQueryError(code, `Expected ${expected} for ${role}, but found ${found}.`), at);
}

export function failItemType(item: Item, expected: string, role: string, at: Position, code?: string): never {
  return failCheck(expected, describeItem(item), role, at, code);
}

export function failRecordType(
  item: Item,
  type: ItemType,
  expected: string,
  role: string,
  at: Position,
  code?: string,
): never {
  return failCheck(expected, describeMisfit(item, type), role, at, code);
}

export function failEmpty(role: string, at: Position, code?: string): never {
  return failCheck('an item', 'the empty sequence', role, at, code);
}

/** `names` are those that the module looks for in no namespace. */
export function failEmptyTarget(
  context: DynamicContext,
  keyword: string,
  names: readonly string[],
  at?: Position,
): never {
  const error = new XQueryError('XUDY0027', `The target of "${keyword}" is an empty sequence.`);
  const hint = hintForCall(context, names);
  throw locate(hint === undefined ? error : Object.assign(error, { hint }), at);
}

export function failMany(role: string, at: Position, code?: string): never {
  return failCheck('one item', 'several', role, at, code);
}

export function failNotEmpty(role: string, at: Position, code?: string): never {
  return failCheck('the empty sequence', 'an item', role, at, code);
}

export function isInstance(item: Item, type: AtomicType): boolean {
  return isAtomic(item) && derivesFrom(typeOf(item), type);
}

/** Atomizes a sequence to at most one value. */
export function onlyAtomic(items: Sequence, role: string, code = 'XPTY0004'): AtomicItem | null {
  if (items.length === 1 && isAtomic(items[0])) return items[0];
  // The texts of all the items may take the square of the document to put together, where elements nest.
  if (items.length > 2 && atomize(items.slice(0, 2)).length > 1)
    return fail(code, `Expected at most one item for ${role}, but found several.`);
  return zeroOrOne(atomize(items), code, role);
}

/** The only item, or `null`. */
export function onlyItem(items: Sequence, role: string, at: Position, code?: string): Item | null {
  return items.length > 1 ? failMany(role, at, code) : (items[0] ?? null);
}

/** The only child element of a name, or `null`. */
export function onlyChild(
  parent: XdmNode,
  namespace: string | null | undefined,
  local: string,
  role: string,
  at: Position,
  code?: string,
): XdmNode | null {
  const child = childNamed(parent, namespace, local);
  return child !== null && childNamed(parent, namespace, local, child) !== null
    ? failMany(role, at, code)
    : child;
}

export function requiredItem(items: Sequence, role: string, at: Position, code?: string): Item {
  return onlyItem(items, role, at, code) ?? failEmpty(role, at, code);
}

export function requiredChild(
  parent: XdmNode,
  namespace: string | null | undefined,
  local: string,
  role: string,
  at: Position,
  code?: string,
): XdmNode {
  return onlyChild(parent, namespace, local, role, at, code) ?? failEmpty(role, at, code);
}
