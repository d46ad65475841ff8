import { keepShape } from '../base/keep-shape.ts';

/** The rows that have a key. Most keys belong to one, and need no list. */
export type Positions = number | readonly number[];

export const noPositions: Positions = [];

/** A longer list is made once, since a search may want only its first row. */
const fewRows = 8;

/** So that no document can be written to make its keys collide. */
const seed = /* @__PURE__ */ Math.floor(/* @__PURE__ */ Math.random() * 2 ** 30);

function hashOf(text: string): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * Finds the rows of a flat array by a column of strings and nulls. A large `Map` waits for memory most of the time:
 * it reads other keys on the way to one, and is made anew as it grows. This takes a tenth of the room.
 */
export class StringTable {
  private readonly cells: readonly unknown[];
  private readonly width: number;
  private readonly column: number;
  /** Each holds a key's first row plus 1 in the bits that number the slots, and the rest of its hash above them. */
  private readonly slots: Int32Array;
  /** By row, the next one with the same key, or 0. `null` where all keys differ. */
  private readonly next: Int32Array | null = null;
  private readonly lists = new Map<number, number[]>();

  constructor(cells: readonly unknown[] = [], width = 1, column = 0) {
    const rows = cells.length / width;
    this.cells = cells;
    this.width = width;
    this.column = column;
    const slots = (this.slots = new Int32Array(2 ** (32 - Math.clz32(rows + (rows >> 1)))));
    const mask = slots.length - 1;
    for (let row = rows - 1; row >= 0; row--) {
      const key = cells[row * width + column] as string | null;
      if (key === null) continue;
      const hash = hashOf(key);
      const slot = this.slotOf(key, hash);
      if (slots[slot] !== 0) (this.next ??= new Int32Array(rows))[row] = (slots[slot] & mask) - 1;
      slots[slot] = (hash & ~mask) | (row + 1);
    }
    keepShape(StringTable);
  }

  get(key: string): Positions {
    const { slots, next } = this;
    const first = (slots[this.slotOf(key, hashOf(key))] & (slots.length - 1)) - 1;
    if (first < 0) return noPositions;
    if (next === null || next[first] === 0) return first;
    let count = 1;
    for (let row = next[first]; row !== 0; row = next[row])
      if (count++ === fewRows && this.lists.has(first)) return this.lists.get(first)!;
    const rows = new Array<number>(count);
    for (let index = 0, row = first; index < count; row = next[row]) rows[index++] = row;
    if (count > fewRows) this.lists.set(first, rows);
    return rows;
  }

  /** The slot that has the key, or the free one that would take it. */
  private slotOf(key: string, hash: number): number {
    const { slots, cells, width, column } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot];
      if (held === 0) return slot;
      if (((held ^ hash) & ~mask) === 0 && cells[((held & mask) - 1) * width + column] === key) return slot;
    }
  }
}
