import { ncNameSource } from '../../../runtime/base/names.ts';
import { collapseWhitespace } from '../../../runtime/base/whitespace.ts';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import type { Name, Wildcard } from '../ast/index.ts';
import { decodeReferences } from './characters.ts';

const ncName = new RegExp(ncNameSource, 'uy');
const bracedUri = /Q\{[^{}]*\}/y;

/** The end of the NCName at an offset, which is that offset if there is none. */
export function ncNameEnd(text: string, start: number): number {
  ncName.lastIndex = start;
  return ncName.test(text) ? ncName.lastIndex : start;
}

export function scanNCName(text: string, start: number): Name | null {
  const end = ncNameEnd(text, start);
  return end === start ? null : { prefix: null, local: text.slice(start, end), uri: null, start, end };
}

export function scanQName(text: string, start: number): Name | null {
  const first = scanNCName(text, start);
  if (first === null || text[first.end] !== ':') return first;
  const second = scanNCName(text, first.end + 1);
  return second ? { prefix: first.local, local: second.local, uri: null, start, end: second.end } : first;
}

export function scanEQName(file: SourceFile, start: number): Name | null {
  const { text } = file;
  const uriEnd = bracedUriEnd(text, start);
  const name = uriEnd === start ? null : scanNCName(text, uriEnd);
  if (name === null) return scanQName(text, start);
  return { prefix: null, local: name.local, uri: decodeUri(file, start, uriEnd), start, end: name.end };
}

export function scanWildcard(file: SourceFile, start: number): Wildcard | null {
  const { text } = file;
  const any = { kind: 'wildcard', prefix: null, local: null, uri: null, start } as const;
  if (text[start] === '*') {
    const name = text[start + 1] === ':' ? scanNCName(text, start + 2) : null;
    return name ? { ...any, local: name.local, end: name.end } : { ...any, end: start + 1 };
  }
  const uriEnd = bracedUriEnd(text, start);
  if (uriEnd > start && text[uriEnd] === '*') {
    return { ...any, uri: decodeUri(file, start, uriEnd), end: uriEnd + 1 };
  }
  const prefixEnd = ncNameEnd(text, start);
  if (prefixEnd === start || !text.startsWith(':*', prefixEnd)) return null;
  return { ...any, prefix: text.slice(start, prefixEnd), end: prefixEnd + 2 };
}

function bracedUriEnd(text: string, start: number): number {
  if (text[start] !== 'Q') return start;
  bracedUri.lastIndex = start;
  return bracedUri.test(text) ? bracedUri.lastIndex : start;
}

function decodeUri(file: SourceFile, start: number, end: number): string {
  return collapseWhitespace(decodeReferences(file, start + 2, end - 1));
}

export function isUnprefixed(name: Name): boolean {
  return name.prefix === null && name.uri === null;
}
