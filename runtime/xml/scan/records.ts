// The fields of an index. This file imports nothing, since only then does the build put their numbers in place.

// `records` has a record for the document, then for each element, comment and processing instruction, in
// document order. A record is known by the position of its first field. Text has none: it is what lies between.
/** A position in `names`. */
export const NAME = 0;
/** The offset of the `<`. */
export const START = 1;
/** The offset after the start tag. */
export const CONTENT = 2;
/** The offset after the last `>`. */
export const END = 3;
/** The first record that is not a descendant. */
export const AFTER = 4;
export const PARENT = 5;
/** The preceding sibling's record; for a first child, the last sibling's. */
export const PREVIOUS = 6;
/** The first attribute slot. The next record's marks the end. */
export const ATTRIBUTES = 7;
export const RECORD_SIZE = 8;

// A slot in `slots` is an attribute: NAME and START as above, then the offsets between the quotes. One that
// comes from a default in the DTD has -1 as its START.
export const VALUE_START = 2;
export const VALUE_END = 3;
export const SLOT_SIZE = 4;

/** The NAME of a record that is not an element. */
export const NO_NAME = 0;
