import { fail, XQueryError } from '../../base/error.ts';
import { describeGiven, isBytes, requireXmlText } from '../../base/given-value.ts';
import type { DynamicContext } from '../../context/dynamic-context.ts';
import { decodeText } from '../../encodings/decode.ts';
import { encodingNamed } from '../../encodings/labels.ts';
import type { Item } from '../../xdm/item.ts';
import type { XdmMap } from '../../xdm/map.ts';
import { parseJson } from '../json/parse-json.ts';
import { isAvailable, loadOnce, requestResource, type ResourceName, resourceName } from './resource.ts';

/** What the caller gave: text, or bytes with any external information on their encoding. */
type TextResource = string | { readonly bytes: Uint8Array; readonly encoding?: string };

export function fnUnparsedText(
  context: DynamicContext,
  baseUri: string | null,
  reference: string | null,
  encoding?: string,
): string | null {
  if (reference === null) return null;
  const name = textName(reference, baseUri);
  if (encoding !== undefined && !(/^[a-z][\w.-]*$/i.test(encoding) && encodingNamed(encoding))) {
    fail('FOUT1190', `The encoding "${encoding}" is not supported.`);
  }
  return loadOnce(context, `text ${encoding ?? ''} ${name.uri}`, () =>
    requireXmlText(decode(textResource(context, name), name.uri, encoding), `"${name.uri}"`, 'FOUT1190'),
  );
}

export function fnUnparsedTextLines(
  context: DynamicContext,
  baseUri: string | null,
  reference: string | null,
  encoding?: string,
): string[] {
  const lines = (fnUnparsedText(context, baseUri, reference, encoding) ?? '').split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export function fnUnparsedTextAvailable(
  context: DynamicContext,
  baseUri: string | null,
  reference: string | null,
  encoding?: string,
): boolean {
  return reference !== null && isAvailable(() => fnUnparsedText(context, baseUri, reference, encoding));
}

export function fnJsonDoc(
  context: DynamicContext,
  baseUri: string | null,
  reference: string | null,
  options?: XdmMap,
): Item | null {
  if (reference === null) return null;
  const name = textName(reference, baseUri);
  const resource = textResource(context, name);
  const isUnlabelled = typeof resource !== 'string' && resource.encoding === undefined;
  const text =
    (isUnlabelled ? decodeUtf32(resource.bytes, name.uri) : undefined) ??
    decode(resource, name.uri, undefined);
  // The reader hands the characters that XML lacks to the fallback, as if they had been escaped.
  return parseJson(text, options, 'fn:json-doc');
}

function textName(reference: string, baseUri: string | null): ResourceName {
  if (reference.includes('#'))
    fail('FOUT1170', `The URI of a text cannot have a fragment, as "${reference}" has.`);
  return resourceName(reference, baseUri, 'FOUT1170');
}

function textResource(context: DynamicContext, name: ResourceName): TextResource {
  return loadOnce(context, `resource ${name.uri}`, () => {
    const source = requestResource(context.options.texts, 'texts', name, 'FOUT1170');
    if (isBytes(source)) return { bytes: source };
    if (typeof source === 'string' || isBytes(source.bytes)) return source;
    return fail(
      'FOUT1170',
      `Expected text or bytes for "${name.uri}", but options.texts gave ${describeGiven(source)}.`,
    );
  });
}

/** Functions 14.6.5. A byte-order mark wins over any name of an encoding. */
function decode(resource: TextResource, uri: string, requested: string | undefined): string {
  if (typeof resource === 'string') return resource.replace(/^\ufeff/, '');
  const { bytes } = resource;
  const label = resource.encoding ?? requested ?? apparentEncoding(bytes);
  try {
    return decodeText(bytes, label);
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    // Bytes with the mark of UTF-8 or UTF-16 have said what they are.
    const isUnknown = label === undefined && !/^(239,187|255,254|254,255)$/.test(`${bytes[0]},${bytes[1]}`);
    return fail(isUnknown ? 'FOUT1200' : 'FOUT1190', `Cannot decode "${uri}": ${error.description}`);
  }
}

/** From an XML declaration, or from the zero bytes that ASCII characters have in UTF-16. */
function apparentEncoding(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2 === 0) {
    if (!bytes[0] && bytes[1]) return 'utf-16be';
    if (bytes[0] && !bytes[1]) return 'utf-16le';
  }
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  return /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)["']/.exec(head)?.[1];
}

/** JSON, unlike other text, may be in UTF-32 (Functions 17.5.2). It starts with ASCII or a byte-order mark. */
function decodeUtf32(bytes: Uint8Array, uri: string): string | undefined {
  if (bytes.length === 0 || bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = [true, false].find((order) => {
    const first = view.getUint32(0, order);
    return first === 0xfeff || (first > 0 && first < 0x80);
  });
  if (isLittleEndian === undefined) return undefined;
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = view.getUint32(offset, isLittleEndian);
    if (code > 0x10ffff)
      fail('FOUT1190', `Cannot decode "${uri}": byte ${offset} starts no character of UTF-32.`);
    text += String.fromCodePoint(code);
  }
  return text;
}
