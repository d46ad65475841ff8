import type { Document } from 'slimdom';
import { warnOfMisspeltOptions } from '#option-warnings';
import { fail } from '../base/error.ts';
import { failGiven, isBytes, requireXmlText } from '../base/given-value.ts';
import type { Options, SerializationParameters } from '../context/options.ts';
import type { LoadedDocument } from '../context/public-nodes.ts';
import type { Input } from '../context/public-values.ts';
import { parseAtomic } from '../interop/atomic-from-javascript.ts';
import { fromJavaScript } from '../interop/from-javascript.ts';
import { withinQuery } from '../interop/within-query.ts';
import { keepDocument } from '../loaded/document.ts';
import { parseXml as parse } from '../nodes/parse-xml.ts';
import { checkParameters } from '../serialize/parameters.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import { builtinAtomicType } from '../xdm/builtin-types.ts';
import { anySequenceType } from '../xdm/subtyping.ts';
import { TypedValue } from '../xdm/typed-value.ts';

/**
 * Parses XML into a slimdom document. Bytes are decoded by their byte-order mark or XML declaration. Malformed
 * input raises FODC0006 with its line and column.
 */
export function parseXml(
  xml: string | Uint8Array,
  options: Pick<Options, 'baseUri' | 'entities' | 'loadDtd'> = {},
): Document {
  const { baseUri, entities, loadDtd } = options;
  warnOfMisspeltOptions(options, { baseUri, entities, loadDtd });
  if (typeof xml !== 'string' && !isBytes(xml)) failGiven('a string or bytes', xml, 'the input of parseXml');
  return withinQuery(undefined, () => parse(xml, { uri: baseUri, entities, loadDtd }));
}

export interface LoadOptions extends Pick<Options, 'baseUri' | 'entities' | 'loadDtd'> {
  /** How many calls `undo` can take back. The default is 1,000. */
  readonly history?: number;
}

/**
 * Scans XML once, for any number of queries and edits. The document keeps its text, and an edit changes no other byte
 * of it. Malformed input raises FODC0006 with its line and column.
 */
export function loadXml(xml: string | Uint8Array, options?: LoadOptions | null): LoadedDocument {
  const { baseUri, entities, loadDtd, history = 1000 } = options ?? {};
  warnOfMisspeltOptions(options ?? {}, { baseUri, entities, loadDtd, history });
  if (typeof xml !== 'string' && !isBytes(xml)) failGiven('a string or bytes', xml, 'the input of loadXml');
  if (!(history === Infinity || (Number.isInteger(history) && history >= 0)))
    failGiven('a whole number that is not negative, or Infinity,', history, 'options.history');
  return withinQuery(undefined, () => keepDocument(xml, { uri: baseUri, entities, loadDtd }, history));
}

/** Writes a node, or the array that a query returned, as `fn:serialize` does. */
export function serialize(value: Input, parameters: SerializationParameters = {}): string {
  checkParameters(parameters);
  return withinQuery(undefined, () =>
    serializeSequence(fromJavaScript(value, anySequenceType, 'the input of serialize', {}), parameters),
  );
}

/**
 * Makes a value of a built-in atomic type, as in `typedValue('xs:date', '2024-02-29')`. A QName is written
 * `Q{namespace}local` or `Q{namespace}prefix:local`.
 */
export function typedValue(type: string, lexical: string): TypedValue {
  const atomicType = /^xs:(?!NOTATION$)/.test(type) ? builtinAtomicType(type.slice(3)) : undefined;
  if (!atomicType)
    fail('XPST0051', `"${type}" is not a built-in atomic type that has values, such as "xs:date".`);
  const role = 'the lexical form of a typed value';
  if (typeof lexical !== 'string') failGiven('a string', lexical, role);
  return TypedValue.of(parseAtomic(atomicType, requireXmlText(lexical, role)));
}
