import { keepShape } from '../base/keep-shape.ts';

/** The rows that have a key. Most keys belong to one, and need no list. */
export type Positions = number | readonly number[];

export const noPositions: Positions = [];

/** A longer list is made once, since a search may want only its first row. */
const fewRows = 8;

/** The engine hashes a longer string faster than this does, and remembers the hash. */
export const longestKey = 24;

/** So that no document can be written to make its keys collide. */
const seed = /* @__PURE__ */ Math.floor(/* @__PURE__ */ Math.random() * 2 ** 30);

/** The key that was packed last. */
const packed = /* @__PURE__ */ new Int32Array(longestKey / 4);

/** Packs a key into so many words, a byte for each character, and gives its hash. That is -1 if it does not fit. */
function pack(key: string, words: number): number {
  const { length } = key;
  if (length > 4 * words) return -1;
  let hash = seed;
  for (let word = 0, index = 0; word < words; word++) {
    let bytes = 0;
    for (const end = Math.min(index + 4, length); index < end; index++) {
      const unit = key.charCodeAt(index);
      if (unit === 0 || unit > 0xff) return -1;
      bytes = (bytes << 8) | unit;
    }
    packed[word] = bytes;
    hash = Math.imul(hash ^ bytes, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return hash & 0x3fffffff;
}

/**
 * Finds rows by short strings. A large `Map` waits for memory most of the time: it reads other keys on the way to one,
 * and each key is an object somewhere in the heap. This holds the keys themselves, in a tenth of the room.
 */
export class StringTable {
  private readonly words: number;
  private readonly mask: number;
  /**
   * First the slots, each with a key's number plus 1 in the bits of `mask` and the rest of its hash above them.
   * Then the packed keys, by their numbers.
   */
  private readonly cells: Int32Array;
  private keyCount = 0;
  /** The number of a key and a row, for each that was added. `null` while the two have always been the same. */
  private pairs: Int32Array | null = null;
  private added = 0;
  private readonly capacity: number;
  /** For each key and one more, where its rows start. Then the rows. */
  private groups: Int32Array | null = null;
  private readonly lists = new Map<number, number[]>();

  /** For so many calls of `add`, with keys of up to that length. */
  constructor(capacity = 0, length = 0) {
    this.capacity = capacity;
    this.words = Math.max(1, Math.ceil(length / 4));
    this.mask = 2 ** (32 - Math.clz32(capacity + (capacity >> 1))) - 1;
    this.cells = new Int32Array(this.mask + 1 + capacity * this.words);
    keepShape(StringTable);
  }

  /** Rows come in order, and before any search. `false` for a key that the table cannot hold. */
  add(key: string, row: number): boolean {
    const { cells, mask, words } = this;
    const hash = pack(key, words);
    if (hash < 0) return false;
    const slot = this.slotOf(hash);
    if (cells[slot] === 0) {
      const start = mask + 1 + this.keyCount * words;
      for (let word = 0; word < words; word++) cells[start + word] = packed[word];
      cells[slot] = (hash & ~mask) | ++this.keyCount;
    }
    const number = (cells[slot] & mask) - 1;
    const index = this.added++;
    if (this.pairs === null) {
      if (number === index && row === index) return true;
      this.pairs = new Int32Array(2 * this.capacity);
      for (let cell = 0; cell < 2 * index; cell++) this.pairs[cell] = cell >> 1;
    }
    this.pairs[2 * index] = number;
    this.pairs[2 * index + 1] = row;
    return true;
  }

  get(key: string): Positions {
    const hash = pack(key, this.words);
    const number = hash < 0 ? -1 : (this.cells[this.slotOf(hash)] & this.mask) - 1;
    if (number < 0) return noPositions;
    const groups = this.groups ?? this.group();
    if (groups === null) return number;
    const start = groups[number];
    const count = groups[number + 1] - start;
    if (count === 1) return groups[start];
    if (count > fewRows && this.lists.has(number)) return this.lists.get(number)!;
    const rows = new Array<number>(count);
    for (let index = 0; index < count; index++) rows[index] = groups[start + index];
    if (count > fewRows) this.lists.set(number, rows);
    return rows;
  }

  /** Puts the rows of each key side by side, so that reading them waits for memory once. */
  private group(): Int32Array | null {
    const { pairs, keyCount, added } = this;
    if (pairs === null) return null;
    const groups = new Int32Array(keyCount + 1 + added);
    for (let index = 0; index < added; index++) groups[pairs[2 * index]]++;
    for (let number = 0, end = keyCount + 1; number <= keyCount; number++)
      groups[number] = end += groups[number];
    for (let index = added - 1; index >= 0; index--)
      groups[--groups[pairs[2 * index]]] = pairs[2 * index + 1];
    this.pairs = null;
    return (this.groups = groups);
  }

  /** The slot that has the key that was packed last, or the free one that would take it. */
  private slotOf(hash: number): number {
    const { cells, mask, words } = this;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = cells[slot];
      if (held === 0) return slot;
      if (((held ^ hash) & ~mask) !== 0) continue;
      const start = mask + 1 + ((held & mask) - 1) * words;
      let word = 0;
      while (word < words && cells[start + word] === packed[word]) word++;
      if (word === words) return slot;
    }
  }
}
