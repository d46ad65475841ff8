import type { ReadOptions } from '../../base/dom.ts';
import { fail } from '../../base/error.ts';
import { keepShapesOf } from '../../base/keep-shape.ts';
import { Malformed } from '../../base/malformed.ts';
import { skipWhitespace } from '../../base/whitespace.ts';
import { decodeXml } from '../../encodings/decode.ts';
import { encodingNamed } from '../../encodings/labels.ts';
import { utf8 } from '../../encodings/unicode.ts';
import { readDoctype } from '../dtd/doctype.ts';
import { Dtd } from '../dtd/dtd.ts';
import { expandMarkupEntities, mayHaveMarkupEntities, originalOffset } from '../dtd/markup-entities.ts';
import { checkCharacters, skipComment, skipInstruction } from '../syntax.ts';
import { readXmlDeclaration } from '../xml-declaration.ts';
import { Scanner } from './scanner.ts';
import { SourceIndex } from './source-index.ts';

function emptyIndex(input: string | Uint8Array, uri: string | undefined): SourceIndex {
  if (typeof input === 'string') return new SourceIndex(input, utf8, uri);
  if (!ArrayBuffer.isView(input)) fail('XPTY0004', 'XML must be given as a string or a Uint8Array.');
  const { text, encoding } = decodeXml(input, uri);
  const index = new SourceIndex(text, encoding, uri);
  index.bytes = input;
  return index;
}

/** The offset of the first thing in the prolog that is no comment or processing instruction. */
function skipMisc(text: string, start: number): number {
  let offset = skipWhitespace(text, start);
  while (text.startsWith('<?', offset) || text.startsWith('<!--', offset)) {
    offset = skipWhitespace(
      text,
      text[offset + 1] === '?' ? skipInstruction(text, offset) : skipComment(text, offset),
    );
  }
  return offset;
}

/** Reads the XML declaration and the DTD, and returns the offset after the declaration. */
export function readProlog(index: SourceIndex, options: ReadOptions, isFragment: boolean): number {
  const { original } = index;
  const { end, encoding, isStandalone } = readXmlDeclaration(original, isFragment);
  // A string is already decoded, but may be saved in the encoding that it declares.
  if (!index.bytes && encoding !== undefined && original[0] !== '\ufeff') {
    index.encoding = encodingNamed(encoding) ?? utf8;
  }
  const afterMisc = skipMisc(original, end);
  const hasDoctype = !isFragment && original.startsWith('<!DOCTYPE', afterMisc);
  if (hasDoctype || options.entities) index.dtd = new Dtd(options, isStandalone, original.length);
  if (hasDoctype) index.dtd!.doctype = readDoctype(original, afterMisc, index.dtd!);
  return end;
}

export function putMarkupEntities(index: SourceIndex): void {
  const { dtd, original, encoding } = index;
  if (dtd?.doctype && mayHaveMarkupEntities(dtd))
    Object.assign(index, expandMarkupEntities(original, dtd.doctype.end, dtd, encoding));
}

function scanInto(index: SourceIndex, options: ReadOptions, isFragment: boolean): void {
  checkCharacters(index.original);
  const end = readProlog(index, options, isFragment);
  putMarkupEntities(index);
  keepShapesOf(sampleScanner);
  new Scanner(index).scan(end, isFragment);
}

function sampleScanner(): Scanner {
  const scanner = new Scanner(new SourceIndex('<a b=""/>', utf8, undefined));
  scanner.scan(0, false);
  return scanner;
}

/** Checks and indexes a document, or a fragment: the content of an external parsed entity. Raises FODC0006. */
export function scanDocument(
  input: string | Uint8Array,
  options: ReadOptions,
  isFragment: boolean,
): SourceIndex {
  const index = emptyIndex(input, options.uri);
  try {
    scanInto(index, options, isFragment);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const offset = originalOffset(index.substitutions, error.offset ?? 0);
    throw index.errorAt(error.code, error.description, offset);
  }
  return index;
}

/** Indexes content that has been written for a document, under that document's DTD. */
export function scanContent(text: string, { encoding, uri, dtd }: SourceIndex): SourceIndex {
  const index = new SourceIndex(text, encoding, uri);
  index.dtd = dtd;
  // What the content takes the place of has been paid for.
  if (dtd) dtd.spent = 0;
  new Scanner(index).scan(0, true);
  return index;
}
