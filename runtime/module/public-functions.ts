import type { Document } from 'slimdom';
import { fail } from '../error.ts';
import { checkParameters } from '../serialize/parameters.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import { parseXml as parse } from '../text/parse-xml.ts';
import { builtinAtomicType } from '../values/builtin-types.ts';
import { anySequenceType } from '../values/subtyping.ts';
import { parseAtomic } from './atomic-from-javascript.ts';
import { fromJavaScript } from './from-javascript.ts';
import { failGiven, isBytes, requireXmlText } from './given-value.ts';
import type { Options, SerializationParameters } from './options.ts';
import type { Input } from './public-values.ts';
import { TypedValue } from './typed-value.ts';
import { withinQuery } from './within-query.ts';

/**
 * Parses XML into a slimdom document. Bytes are decoded by their byte-order mark or XML declaration. Malformed
 * input raises FODC0006 with its line and column.
 */
export function parseXml(
  xml: string | Uint8Array,
  { baseUri, entities, loadDtd }: Pick<Options, 'baseUri' | 'entities' | 'loadDtd'> = {},
): Document {
  if (typeof xml !== 'string' && !isBytes(xml)) failGiven('a string or bytes', xml, 'the input of parseXml');
  return parse(xml, { uri: baseUri, entities, loadDtd });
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
