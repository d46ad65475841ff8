// Text that does not parse is skimmed for a place to go on from. This knows brackets, strings, comments and tags.

import { ncNameSource } from '../../../runtime/base/names.ts';
import type { Span } from '../../diagnostics/source-file.ts';
import { closingOfComment } from './trivia.ts';

export interface Piece extends Span {
  readonly image: string;
  /** How many brackets are open around it, of those that were opened while skimming. A closer counts its own. */
  readonly depth: number;
  /** It is a `;`, the start of a declaration or the end of the text, which no expression reaches past. */
  readonly isBoundary: boolean;
}

const declarationSource = String.raw`declare\s+(?:%|(?:variable|function|updating|namespace|default|option|context|boundary-space|base-uri|construction|ordering|copy-namespaces|decimal-format|revalidation)\s)|import\s+(?:module|schema)\s`;
const declarationHere = new RegExp(declarationSource, 'y');
const declarationOnItsLine = new RegExp(`(?<=^[ \\t]*)(?:${declarationSource})`, 'gm');

/** The next line after an offset that looks like the start of a declaration, or the end of the text. */
export function nextDeclaration(text: string, offset: number): number {
  declarationOnItsLine.lastIndex = offset + 1;
  return declarationOnItsLine.exec(text)?.index ?? text.length;
}

const name = `${ncNameSource}(?::${ncNameSource})?`;
// A name keeps the sign before it, so that `$return` and `/into` are no keywords.
const piece = new RegExp(
  `\\s+|\\(:|"[^"]*"|'[^']*'|\`\`\\[[^]*?\\]\`\`|\`[^\`]*\`|["'\`].*|<!--[^]*?-->|<(${name})(?=[\\s/>])|[$@/?]?${name}|:=|[^]`,
  'uy',
);
const closers: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

export function isCloser({ image }: { readonly image: string }): boolean {
  return image === ')' || image === ']' || image === '}';
}

/** The pieces from an offset on. The last is the end of the text. */
export function* skim(text: string, offset: number): Generator<Piece> {
  const open: string[] = [];
  for (let start = offset, end; start < text.length; start = end) {
    piece.lastIndex = declarationHere.lastIndex = start;
    const [image, tag] = piece.exec(text)!;
    end = start + image.length;
    if (image === '(:') end = closingOfComment(text, end) ?? text.length;
    if (image === '(:' || image.trim() === '') continue;
    if (tag !== undefined) end = elementEnd(text, start, tag) ?? start + 1;
    yield { image, start, end, depth: open.length, isBoundary: image === ';' || declarationHere.test(text) };
    if (open.includes(image)) open.length = open.lastIndexOf(image);
    if (Object.hasOwn(closers, image)) open.push(closers[image]!);
  }
  yield { image: '', start: text.length, end: text.length, depth: 0, isBoundary: true };
}

/** The first piece outside all brackets that passes a test, or else the first boundary. */
export function skimTo(
  text: string,
  offset: number,
  test: (piece: Piece) => boolean,
  notBefore = offset,
): Piece {
  let last: Piece | undefined;
  for (last of skim(text, offset)) {
    if (last.start >= notBefore && (last.isBoundary || (last.depth === 0 && test(last)))) break;
  }
  return last!;
}

function tagsNamed(text: string, tag: string): Iterable<RegExpExecArray> {
  return text.matchAll(new RegExp(`</?${tag.replaceAll('.', '\\.')}(?=[\\s/>])[^<>]*>`, 'g'));
}

function depthChange(tag: string): number {
  return tag.startsWith('</') ? -1 : tag.endsWith('/>') ? 0 : 1;
}

/** How many more start tags than end tags of a name a text has. */
export function tagBalance(text: string, tag: string): number {
  return [...tagsNamed(text, tag)].reduce((sum, [image]) => sum + depthChange(image), 0);
}

/** Nothing where the `<` is rather a comparison. An element that is never closed takes the rest of its declaration. */
function elementEnd(text: string, start: number, tag: string): number | undefined {
  const rest = text.slice(start, nextDeclaration(text, start));
  if (!/^<[^\s/>]+\s*(\/?>|[^\s=<>]+\s*=)/.test(rest)) return undefined;
  let depth = 0;
  for (const { 0: image, index } of tagsNamed(rest, tag)) {
    depth += depthChange(image);
    if (depth === 0) return start + index + image.length;
  }
  return start + rest.trimEnd().replace(/\}?\s*;$/, '').length;
}
