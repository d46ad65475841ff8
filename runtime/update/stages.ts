// The order of application. It has the same effect as that of Update 3.0, 8.2.3. Every insertion goes before a
// node that was found before any change, and nothing is removed until all are in; renames come late because
// in a DOM they make new objects.

/** `as first` and `after`: these go before whatever else is inserted at the same place. */
export const INSERT_LEADING = 0;
/** `before` and `into`. */
export const INSERT = 1;
/** `as last`, and the content of `replace node`. */
export const INSERT_TRAILING = 2;
export const REMOVE = 3;
export const REPLACE_VALUES = 4;
export const FILL_DOCUMENTS = 5;
export const MERGE_TEXT = 6;
export const RENAME = 7;
export const SET_ATTRIBUTES = 8;
export const BIND_NAMESPACES = 9;
export const FIT_CONTENT = 10;
/** After revalidation. */
export const PUT = 11;
