// Between the bytes of a file and the text of a pane. The query runs on bytes, as on the command line.

import { queryText } from '../../../compiler/diagnostics/source-file.ts';
import { decodeXml } from '../../../runtime/encodings/decode.ts';
import type { Encoding } from '../../../runtime/encodings/encoding.ts';
import { encodingNamed } from '../../../runtime/encodings/labels.ts';
import { errorInText } from '../../../runtime/base/malformed.ts';
import { binaryOf, bytesOf, fileNames, type Pane, type Sources, withoutByteOrderMark } from './sources.ts';

/** What opening a file in a pane changes. Raises an `XQueryError` for bytes that do not fit their encoding. */
export function decodeFile(pane: Pane, name: string, bytes: Uint8Array): Partial<Sources> {
  if (pane === 'query') return { query: queryText(bytes, name) };
  const { text, encoding } = decodeXml(bytes, name);
  if (pane === 'schema') return { schema: text };
  const isRespelled =
    !encoding.roundTrips &&
    (indexOfUnwritable(text, encoding) >= 0 || binaryOf(encoding.encode(text)) !== binaryOf(bytes));
  return {
    document: text,
    file: { name, encoding: encoding.name, bytes: isRespelled ? binaryOf(bytes) : undefined },
  };
}

function indexOfUnwritable(text: string, encoding: Encoding): number {
  if (encoding.isUnicode) return -1;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu))
    if (!encoding.canEncode(character.codePointAt(0)!)) return index;
  return -1;
}

/** The document as a file: the one that was opened, or its text in the encoding that it declares. */
export function encodeDocument({ document, file }: Sources): Uint8Array {
  const refuse = (description: string, offset: number, hint: string): never => {
    throw Object.assign(errorInText('FODC0006', description, document, offset, fileNames.document), { hint });
  };
  if (file?.bytes !== undefined && decodeXml(bytesOf(file.bytes)).text === document)
    return bytesOf(file.bytes);

  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)["']/.exec(document)?.[1];
  const own = encodingNamed(file?.encoding ?? 'utf-8') ?? encodingNamed('utf-8')!;
  if (label === undefined) return (own.isUnicode ? own : encodingNamed('utf-8')!).encode(document);
  const declared =
    encodingNamed(label) ??
    refuse(`The encoding "${label}" is not supported.`, document.indexOf(label), 'Declare "UTF-8".');
  const text = withoutByteOrderMark(document);
  if (declared.name.startsWith('utf-16')) {
    // Only the file knows its byte order. XML 1.0, 4.3.3 asks for a mark.
    return own.name.startsWith('utf-16') ? own.encode(document) : declared.encode(`\ufeff${text}`);
  }
  if (declared.name === 'utf-8') return declared.encode(document);
  const index = indexOfUnwritable(text, declared);
  if (index < 0) return declared.encode(text);
  const codePoint = text.codePointAt(index)!;
  return refuse(
    `The document declares the encoding ${label}, which has no "${String.fromCodePoint(codePoint)}".`,
    index + document.length - text.length,
    `Write &#x${codePoint.toString(16).toUpperCase()}; in its place, or declare "UTF-8".`,
  );
}
