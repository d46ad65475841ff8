import { codePointName } from './characters.ts';
import { DOCTYPE, type XdmNode } from './dom.ts';
import { fail } from './error.ts';
import { indexOfNonXmlChar } from './names.ts';

/** Data such as `{ nodeType: 1 }` is not taken for a node. */
export function isDomNode(value: unknown): value is XdmNode {
  const node = value as XdmNode | null | undefined;
  return typeof node?.nodeType === 'number' && node.firstChild !== undefined;
}

/** Also true for a `Buffer`, and for bytes from another realm, such as a frame or a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return tagOf(value) === 'Uint8Array';
}

/** The built-in kind of an object, such as `Date` or `Map`, in whichever realm it was made. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A few words for a message. */
export function describeGiven(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'number') return `the number ${value}`;
  return value === null || value === undefined ? `${value}` : `a JavaScript ${tagOf(value)}`;
}

export function failGiven(expected: string, value: unknown, role: string): never {
  const advice =
    typeof value === 'string' && /^\s*</.test(value) ? ' Read XML with loadXml or parseXml first.' : '';
  return fail('XPTY0004', `Expected ${expected} for ${role}, but found ${describeGiven(value)}.${advice}`);
}

/** Returns the text if XML allows all of its characters. */
export function requireXmlText(text: string, role: string, code = 'FOCH0001'): string {
  const index = indexOfNonXmlChar(text);
  if (index >= 0) {
    fail(
      code,
      `XML forbids the character ${codePointName(text[index])}, found at index ${index} of ${role}.`,
    );
  }
  return text;
}

/** Returns the node unless it is of a kind that only the DOM has, such as a doctype. */
export function requireDataModelNode(node: XdmNode, role: string): XdmNode {
  return node.nodeType === DOCTYPE
    ? fail('XPTY0004', `A doctype was given for ${role}, but XQuery has no such node.`)
    : node;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Returns what a callback returned, unless that is a promise. `source` is a noun phrase for the message. */
export function synchronous<Value>(returned: Value, source: string, code = 'XPTY0004', advice = ''): Value {
  if (!isThenable(returned)) return returned;
  if (tagOf(returned) === 'Promise') returned.then(null, () => {});
  return fail(code, `A query is synchronous, but ${source} returned a promise.${advice}`);
}

/** The caller never sees the promises in a value that is refused, so a rejection would end the process. */
export function dismissPromises(value: unknown): void {
  const found = new Set([value]);
  for (const each of found) {
    const tag = tagOf(each);
    if (tag === 'Promise') (each as Promise<unknown>).catch(() => {});
    else if (/^(Array|Set|Map)$/.test(tag)) (each as Set<unknown>).forEach((member) => found.add(member));
    else if (tag === 'Object' && !isDomNode(each))
      for (const member of Object.values(each!)) found.add(member);
  }
}

/** Values by name or URI. Only the own properties of a record count. */
export type Table<Value> = Readonly<Record<string, Value>> | ReadonlyMap<string, Value>;

/** Also true for a `Map` from another realm. */
export function isMapTable<Value>(table: Table<Value> | undefined): table is ReadonlyMap<string, Value> {
  return (table as Map<string, Value> | undefined)?.[Symbol.toStringTag] === 'Map';
}

/** The entry of a `Map`, or the own property of a record, so that a name such as `constructor` finds nothing. */
export function tableEntry<Value>(table: Table<Value> | undefined, key: string): Value | undefined {
  if (isMapTable(table)) return table.get(key);
  return table && Object.hasOwn(table, key) ? (table as Record<string, Value>)[key] : undefined;
}
