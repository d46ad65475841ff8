import { XdmArray } from './array.ts';
import { type HashTrie, trieGet, trieWith } from './hash-trie.ts';
import type { Sequence } from './item.ts';

/** Up to this size, a copy is cheaper than a view, and does not keep a long list alive. */
const longestCopy = 16;

/**
 * A window on another array's list, with changes laid over it. Taking a subarray, replacing a member and
 * adding one at either end take logarithmic time.
 */
export class EditedArray extends XdmArray {
  private offset: number;
  /** By index in the list, which may lie before its start or beyond its end. */
  private changes: HashTrie<Sequence>;

  private constructor(source: XdmArray, start: number, size: number) {
    const edited = source instanceof EditedArray ? source : undefined;
    super(edited?.list ?? source.members, size);
    this.offset = (edited?.offset ?? 0) + start;
    this.changes = edited?.changes;
    this.knownType = source.knownType;
  }

  /** `size` members from the index `start`. */
  static slice(source: XdmArray, start: number, size: number): XdmArray {
    return new EditedArray(source, start, size).settle();
  }

  /** The array with this member at an index from -1 to the size: at those two, it is an added one. */
  static withMember(source: XdmArray, index: number, member: Sequence): XdmArray {
    const start = Math.min(index, 0);
    const array = new EditedArray(source, start, Math.max(source.size, index + 1) - start);
    array.changes = trieWith(array.changes, array.offset + index - start, member);
    if (!array.knownType?.admits(member)) array.knownType = undefined;
    return array.settle();
  }

  override get members(): readonly Sequence[] {
    if (this.changes !== undefined || this.list.length !== this.size) this.copyMembers();
    return this.list;
  }

  override memberAt(index: number): Sequence {
    return trieGet(this.changes, this.offset + index) ?? this.list[this.offset + index];
  }

  private settle(): this {
    if (this.size <= longestCopy) this.copyMembers();
    return this;
  }

  private copyMembers(): void {
    const list: Sequence[] = [];
    for (let index = 0; index < this.size; index++) list.push(this.memberAt(index));
    this.list = list;
    this.offset = 0;
    this.changes = undefined;
  }
}
