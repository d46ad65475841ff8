import type { Namespaces } from '../../core/tree.ts';
import type { StaticType } from '../../types/static-type.ts';
import type { Js } from '../javascript/estree.ts';

/**
 * At most one item, as a JavaScript expression that neither fails nor has an effect; whatever does has been
 * emitted as a statement before. `null` is the empty sequence. The type settles the representation: the
 * bare payload where it is exact, and otherwise an `Item`.
 */
export interface Value {
  readonly js: Js;
  readonly type: StaticType;
}

/** Where a variable's value is: an array if its type allows several items, and otherwise as in a `Value`. */
export interface Slot extends Value {
  /** Emits what must run before a lazy variable is read. */
  readonly force?: () => void;
  /** Where the value is a string that the query spells out. */
  readonly text?: string;
  /** Where it is a tuple that has been taken apart: the fields that are read. */
  readonly fields?: readonly (Js | undefined)[];
}

/** Emits what is done with each item of a sequence. */
export interface Sink {
  accept(item: Value): void;
  /** Its code is short enough to be emitted once for each place that yields an item. */
  readonly repeatable?: boolean;
  /** Takes a number of items at once, where it needs to know no more of them. */
  acceptCount?(count: Js): void;
  /** Takes a test of whether there is any item, where it needs to know no more than that. */
  acceptAny?(test: Js): void;
  /** Takes a whole array of `Item`s at once. */
  acceptAll?(items: Js): void;
  /** A good name for the item. */
  readonly name?: string;
}

/** A tree builder or serializer. */
export interface Destination {
  readonly js: Js;
  /** Within an element that is being constructed: the namespaces that it has declared. */
  readonly parentNamespaces?: Namespaces;
  /** Within one whose start tag may yet be refused, which the next item then has to find out first. */
  readonly isUnsettled?: boolean;
  /** Whether the items become content, or stay as they are. */
  readonly isContent: boolean;
}

/** The ways in which an expression can be generated. It has one at least; the generator derives the others. */
export interface Forms {
  /** Only where there is at most one item. */
  single?(name?: string): Value;
  /** An array of `Item`s, which nothing may change. */
  array?(name?: string): Js;
  /** A `Slice`, where one can be had without a copy. */
  slice?(): Js;
  each?(sink: Sink): void;
  /** Whether `array` takes no loop, and so is the better form for whatever wants all the items. */
  readonly isListed?: boolean;
  /** The number of items, where that takes no loop. */
  count?(): Js;
  /** The first node or `null`, where that takes no loop. */
  first?(): Js;
  /** The same for the last. */
  last?(): Js;
  /** Each item from the last to the first, where that takes no longer to begin. */
  backwards?(sink: Sink): void;
  /** Its effective boolean value. */
  test?(): Js;
  push?(destination: Destination): void;
}
