import { atomicToString, familyOf, unbox } from './atomic.ts';
import type { AtomicItem } from './item.ts';
import type { QName } from './qname.ts';

/**
 * An atomic value that JavaScript has no primitive for, or any atomic value under `options.typed`. It passes
 * back into a query without loss. `typedValue` makes one.
 */
export class TypedValue {
  /** `xs:date` for a built-in type, `Q{namespace}local` for one from a schema. */
  readonly type: string;
  /** The value as `fn:string` writes it. */
  readonly lexical: string;
  /** On a QName only: its namespace, or `''`. */
  declare readonly namespace?: string;
  readonly #item: AtomicItem;

  private constructor(item: AtomicItem) {
    const family = familyOf(item);
    this.type = typeof item === 'object' ? item.type.name : `xs:${family}`;
    this.lexical = atomicToString(item);
    if (family === 'QName' || family === 'NOTATION') this.namespace = (unbox(item) as QName).namespace;
    this.#item = item;
  }

  toString(): string {
    return this.lexical;
  }

  /** @internal */
  static of(item: AtomicItem): TypedValue {
    return new TypedValue(item);
  }

  /** @internal */
  static itemOf(value: TypedValue): AtomicItem {
    return value.#item;
  }
}
