import { fail } from '../base/error.ts';
import { type Integer, isNode, type Item, type Sequence } from './item.ts';
import type { KnownType } from './matching.ts';

/** An immutable array. */
export class XdmArray {
  declare knownType?: KnownType;
  readonly size: number;
  protected list: readonly Sequence[];

  /** No one changes the list afterwards. */
  constructor(members: readonly Sequence[], size: number = members.length) {
    this.list = members;
    this.size = size;
  }

  /** May take linear time once, for the result of an edit; `size` and `memberAt` never do. */
  get members(): readonly Sequence[] {
    return this.list;
  }

  /** The index counts from 0 and is within bounds. */
  memberAt(index: number): Sequence {
    return this.list[index];
  }
}

/** Does not name the class, so that a bundle which makes no array can drop it. */
export function isArray(item: Item): item is XdmArray {
  return (item as XdmArray).memberAt !== undefined && !isNode(item);
}

/** The curly array constructor: one member for each item. */
export function arrayOfItems(items: Sequence): XdmArray {
  return new XdmArray(items.map((item) => [item]));
}

/** The index from 0 for a position from 1 to `last`, or FOAY0001. */
export function arrayIndex(array: XdmArray, position: Integer, last: number = array.size): number {
  if (position < 1 || position > last) {
    fail('FOAY0001', `Position ${position} is out of bounds for an array of size ${array.size}.`);
  }
  return (position as number) - 1;
}

/** Replaces arrays by their members, however deeply they nest. */
export function flattenArrays(sequence: Sequence): Item[] {
  const result: Item[] = [];
  const open: Iterator<Item>[] = [sequence.values()];
  while (open.length > 0) {
    const next = open[open.length - 1].next();
    if (next.done) open.pop();
    else if (isArray(next.value)) open.push(next.value.members.flat().values());
    else result.push(next.value);
  }
  return result;
}
