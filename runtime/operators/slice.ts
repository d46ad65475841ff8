import { keepShape } from '../base/keep-shape.ts';
import type { Item, Sequence } from '../xdm/item.ts';

/** An array that only slices know of. They use it from `start` to its end, and may add to either side of that. */
interface Room {
  start: number;
}

/**
 * A window on an array. It holds a variable that a recursion or a fold shortens or extends, since each of those
 * takes constant time: a slice that reaches the edge of its array grows into the room beyond, which no other slice
 * can see, and any other is copied first.
 */
export class Slice {
  readonly length: number;
  readonly items: Sequence;
  readonly start: number;
  private readonly room: Room | null;
  private copy: Sequence | null = null;

  constructor(items: Sequence = [], start = 0, length = 0, room: Room | null = null) {
    this.items = items;
    this.start = start;
    this.length = length;
    this.room = room;
  }

  /** The position counts from 1. */
  itemAt(position: number): Item | null {
    return position >= 1 && position <= this.length ? (this.items[this.start + position - 1] ?? null) : null;
  }

  last(): Item | null {
    return this.itemAt(this.length);
  }

  /** Whether it reaches the end of an array that cannot grow. */
  endsForGood(): boolean {
    return this.room === null && this.start + this.length === this.items.length;
  }

  tail(): Slice {
    return this.subsequence(2);
  }

  subsequence(start: number, length?: number): Slice {
    const first = Math.round(start);
    const from = Math.max(first, 1);
    const end = Math.min(length === undefined ? Infinity : first + Math.round(length), this.length + 1);
    // The comparison also fails for NaN.
    return from < end
      ? new Slice(this.items, this.start + from - 1, end - from, this.room)
      : new Slice([], 0, 0);
  }

  append(more: Sequence): Slice {
    const { items, start, length, room } = this;
    if (more.length === 0) return this;
    if (room === null || start + length < items.length) return this.withRoom(0).append(more);
    for (const item of more) (items as Item[]).push(item);
    return new Slice(items, start, length + more.length, room);
  }

  prepend(more: Sequence): Slice {
    const { items, start, length, room } = this;
    if (more.length === 0) return this;
    if (room?.start !== start || start < more.length)
      return this.withRoom(length + more.length).prepend(more);
    room.start -= more.length;
    more.forEach((item, index) => ((items as Item[])[room.start + index] = item));
    return new Slice(items, room.start, length + more.length, room);
  }

  private withRoom(before: number): Slice {
    const items = new Array<Item>(before).fill(0).concat(this.toArray());
    return new Slice(items, before, this.length, { start: before });
  }

  toArray(): Sequence {
    const { items, start, length } = this;
    if (this.room === null && length === items.length) return items;
    return (this.copy ??= items.slice(start, start + length));
  }

  *[Symbol.iterator](): Generator<Item> {
    for (let index = 0; index < this.length; index++) yield this.items[this.start + index];
  }

  *backwards(): Generator<Item> {
    for (let index = this.length - 1; index >= 0; index--) yield this.items[this.start + index];
  }
}

export function sliceOf(items: Sequence | Slice): Slice {
  if (items instanceof Slice) return items;
  keepShape(Slice);
  return new Slice(items, 0, items.length);
}

/** Whether `fn:subsequence` with these bounds keeps the item at a position. */
export function isWithin(position: number, start: number, length?: number): boolean {
  const first = Math.round(start);
  return position >= first && (length === undefined || position < first + Math.round(length));
}
