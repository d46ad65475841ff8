import type { TypedValue } from '../xdm/typed-value.ts';

/** A node of any W3C DOM: slimdom's, a browser's, jsdom's or xmldom's. */
export interface XmlNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** A `Document` of any W3C DOM. */
export interface XmlDocument extends XmlNode {
  createElementNS(namespace: string | null, qualifiedName: string): XmlNode;
}

/** An XQuery function. Its arguments and its result follow its declared types. */
export type FunctionValue = (...args: Input[]) => Value;

/** An item as JavaScript receives it. */
export type Item =
  string | boolean | number | bigint | TypedValue | XmlNode | FunctionValue | Map<MapKey, Value> | Value[];

export type MapKey = string | boolean | number | bigint | TypedValue;

/** A sequence inside a map or an array: `null` if it is empty, its item if it has one, or else an array. */
export type Value = Item | null;

/**
 * What JavaScript may pass for a sequence: an `Item`, a `Date`, a `Uint8Array`, a function, a plain object for a
 * map, any iterable of these, or nothing. A narrower type than `object` would turn away every interface.
 */
export type Input = string | boolean | number | bigint | object | null | undefined;
