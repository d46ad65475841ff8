import type { XdmNode } from '../base/dom.ts';
import type { XdmArray } from './array.ts';
import type { Atomic } from './atomic.ts';
import type { FunctionItem } from './function-item.ts';
import type { XdmMap } from './map.ts';

/** An xs:integer: a `number` when it is a safe integer (never -0), and a `bigint` only beyond that. */
export type Integer = number | bigint;

/**
 * An atomic value whose type can be told from the value alone. The JavaScript primitives are exactly
 * xs:string, xs:boolean and xs:integer; any other type, derived ones included, is an `Atomic`.
 */
export type AtomicItem = string | boolean | Integer | Atomic;

export type Item = AtomicItem | XdmNode | FunctionItem | XdmMap | XdmArray;

/** Sequences are shared freely, so no one changes an array that they did not make. */
export type Sequence = readonly Item[];

export function isNode(item: Item): item is XdmNode {
  return (item as XdmNode).nodeType !== undefined;
}
