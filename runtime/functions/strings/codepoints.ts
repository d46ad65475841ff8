import { callMemos } from '../../base/bounded-cache.ts';
import { fail } from '../../base/error.ts';
import { isXmlChar } from '../../base/names.ts';
import type { Integer } from '../../xdm/item.ts';

export function fnCodepointsToString(codepoints: readonly Integer[]): string {
  let text = '';
  for (const codepoint of codepoints) {
    if (typeof codepoint !== 'number' || !isXmlChar(codepoint)) {
      fail('FOCH0001', `${codepoint} is not the code point of a character that XML allows`);
    }
    text += String.fromCodePoint(codepoint);
  }
  return text;
}

export function fnStringToCodepoints(input: string | null): number[] {
  const text = input ?? '';
  const codepoints: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const codepoint = text.codePointAt(index)!;
    codepoints.push(codepoint);
    if (codepoint > 0xffff) index++;
  }
  return codepoints;
}

export function fnStringLength(input: string | null): number {
  return input === null ? 0 : input.length - astralPositions(input).length;
}

export function fnSubstring(input: string | null, start: number, length?: number): string {
  const first = Math.round(start) - 1;
  const end = length === undefined ? Infinity : first + Math.round(length);
  // Written so that NaN gives the empty string.
  if (input === null || !(first < end && end > 0)) return '';
  const astral = astralPositions(input);
  return input.slice(unitOffset(Math.max(first, 0), astral), unitOffset(end, astral));
}

const none: readonly number[] = [];

interface Scanned {
  readonly text: string;
  readonly positions: readonly number[];
}

/** The positions, counted in characters from 0, of the characters that take two UTF-16 units. */
function astralPositions(text: string): readonly number[] {
  // A loop over the characters of one long string would be quadratic if each call scanned it again.
  const isLong = text.length > 64;
  const last = isLong ? (callMemos.get(astralPositions) as Scanned | undefined) : undefined;
  if (last?.text === text) return last.positions;
  const positions = /[\ud800-\udbff]/.test(text)
    ? Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), (pair, count) => pair.index - count)
    : none;
  if (isLong) callMemos.set(astralPositions, { text, positions });
  return positions;
}

function unitOffset(position: number, astral: readonly number[]): number {
  let before = 0;
  for (let after = astral.length; before < after;) {
    const middle = (before + after) >>> 1;
    if (astral[middle] < position) before = middle + 1;
    else after = middle;
  }
  return position + before;
}
