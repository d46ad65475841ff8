export interface Rank {
  /** The first string seen of those that the collation holds equal. */
  readonly text: string;
  /** Compared number by number, a prefix first, positions are in the order of their strings. */
  readonly position: readonly number[];
}

/** Ranks are kept in blocks, so that an insertion does not move all of them. */
const largestBlock = 512;

/**
 * Gives strings positions in the order of a collation, as they are met. A new position always fits between two
 * old ones, which never change. This stands in for sort keys, which `Intl.Collator` does not reveal.
 */
export class Ranking {
  private readonly compare: (a: string, b: string) => number;
  private readonly blocks: Rank[][] = [[]];

  constructor(compare: (a: string, b: string) => number) {
    this.compare = compare;
  }

  rank(text: string): Rank {
    const { blocks, compare } = this;
    const blockIndex = countBefore(
      blocks.length - 1,
      (index) => compare(blocks[index].at(-1)!.text, text) < 0,
    );
    const block = blocks[blockIndex];
    const index = countBefore(block.length, (index) => compare(block[index].text, text) < 0);
    const next = block.at(index);
    if (next && compare(next.text, text) === 0) return next;
    const previous = index > 0 ? block[index - 1] : blocks[blockIndex - 1]?.at(-1);
    const rank = { text, position: positionBetween(previous?.position ?? [], next?.position) };
    block.splice(index, 0, rank);
    if (block.length > largestBlock) blocks.splice(blockIndex + 1, 0, block.splice(largestBlock / 2));
    return rank;
  }
}

function countBefore(length: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Counts up or down at one depth where it can, so that a sorted run of strings gets short positions. */
function positionBetween(low: readonly number[], high: readonly number[] | undefined): number[] {
  if (high === undefined) return [(low[0] ?? 0) + 1];
  const depth = low.findIndex((step, index) => step !== high[index]);
  if (depth < 0) return [...low, high[low.length] - 1];
  return [...low.slice(0, depth + 1), (low[depth + 1] ?? 0) + 1];
}
