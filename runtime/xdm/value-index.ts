import { familyOf, unbox } from './atomic.ts';
import type { Collation } from './collation.ts';
import { sameValue, valueHash } from './compare.ts';
import type { AtomicItem } from './item.ts';
import { isNumeric, toDouble } from './numeric.ts';

/**
 * Numbers the distinct values, by `sameValue`, in the order in which they first appear. Numbers are hashed
 * only as coarsely as the types seen so far demand, so a million consecutive timestamps do not collide.
 */
export class ValueIndex {
  /** The first of each set of equal values. */
  readonly values: AtomicItem[] = [];
  private readonly collation: Collation | undefined;
  private readonly buckets = new Map<unknown, number[]>();
  private precision: 'decimal' | 'double' | 'float' = 'decimal';

  constructor(collation?: Collation) {
    this.collation = collation;
  }

  /** The index of the item's equal in `values`. If there is none, the item is added. */
  add(item: AtomicItem): number {
    const family = familyOf(item);
    if (
      family === 'float' ? this.precision !== 'float' : family === 'double' && this.precision === 'decimal'
    ) {
      this.precision = family as 'double' | 'float';
      this.buckets.clear();
      this.values.forEach((value, index) => this.bucketOf(value).push(index));
    }
    const bucket = this.bucketOf(item);
    for (const index of bucket) {
      if (sameValue(this.values[index], item, this.collation)) return index;
    }
    bucket.push(this.values.length);
    return this.values.push(item) - 1;
  }

  private bucketOf(item: AtomicItem): number[] {
    const hash = this.hashOf(item);
    let bucket = this.buckets.get(hash);
    if (bucket === undefined) this.buckets.set(hash, (bucket = []));
    return bucket;
  }

  private hashOf(item: AtomicItem): unknown {
    if (this.precision === 'float' || !isNumeric(item)) return valueHash(item, this.collation);
    const double = toDouble(item);
    return this.precision === 'double' || Number.isSafeInteger(double) ? double : String(unbox(item));
  }
}
