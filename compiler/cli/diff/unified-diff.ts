// For tools, the lines of a diff keep their own bytes, so that `patch -p0` gives the very file that `--in-place` would.
// For people they are decoded and coloured. UTF-16 is always decoded, as no tool could apply it.

import { FILE_HEADERS_ONLY, formatPatch } from 'diff';
import { decodeXml } from '../../../runtime/encodings/decode.ts';
import { Failure } from '../failure.ts';
import { utf16Of } from '../file-kinds.ts';
import { coloured, printable } from '../terminal.ts';
import { compareLines, type Replacement } from './compare-lines.ts';
import { contextLines, Hunks } from './hunks.ts';

/** The diff of a file that is in memory, piece by piece. */
export function* unifiedDiff(
  { shownAs, before, after }: { shownAs: string; before: Uint8Array | undefined; after: Uint8Array },
  isForPeople: boolean,
): Generator<Uint8Array> {
  const isDecoded = isForPeople || after.includes(0) || Boolean(before?.includes(0));
  const [oldText, newText] = [before, after].map((bytes) => (bytes ? textOf(bytes, isDecoded) : ''));
  const { start, tail, linesBefore } = differingPart(oldText, newText);
  const [oldLines, newLines] = [oldText, newText].map((text) =>
    linesOf(text.slice(start, text.length - tail)),
  );
  const encode = encoder(isDecoded, isForPeople);
  const hunks = new Hunks(linesBefore + 1, encode);
  addLines(hunks, oldLines, newLines, joined(compareLines(oldLines, newLines)), oldLines.length);
  hunks.closeHunk();
  yield encode(headerOf(shownAs, before === undefined));
  yield* hunks.take();
}

/** So many characters of a stream are compared at once. */
const windowLength = 2 ** 19;

/** A diff must have a changed line whole, twice. */
const longestLine = 2 ** 27;

/** The diff of a file whose old and new bytes come piece by piece, and about in step. */
export class StreamedDiff {
  private readonly shownAs: string;
  private readonly decoders: readonly ((bytes: Uint8Array) => string)[];
  private readonly encode: (text: string) => Uint8Array;
  private readonly hunks: Hunks;
  /** What has not been compared. */
  private texts = ['', ''];
  private arrived = 0;
  private hasHeader = false;

  /** `start` is the file's first bytes. */
  constructor(shownAs: string, start: Uint8Array, isForPeople: boolean) {
    this.shownAs = shownAs;
    const encoding = utf16Of(start);
    const isDecoded = encoding !== undefined || isForPeople;
    this.decoders = this.texts.map(() => {
      const decoder = new TextDecoder(encoding, { ignoreBOM: true });
      return (bytes) => (isDecoded ? decoder.decode(bytes, { stream: true }) : textOf(bytes, false));
    });
    this.encode = encoder(isDecoded, isForPeople);
    this.hunks = new Hunks(1, this.encode);
  }

  addOld(bytes: Uint8Array): void {
    this.texts[0] += this.decoders[0](bytes);
    this.arrived += bytes.length;
  }

  addNew(bytes: Uint8Array): void {
    this.texts[1] += this.decoders[1](bytes);
    this.arrived += bytes.length;
  }

  /** The next pieces of the diff. */
  *take(isLast: boolean): Generator<Uint8Array> {
    // What is left over is looked at again only once as much has come, or one long line would take its square.
    const waiting = this.texts[0].length + this.texts[1].length;
    if (!isLast && this.arrived < Math.max(2 * windowLength, waiting / 2)) return;
    this.compare(isLast);
    for (const piece of this.hunks.take()) {
      if (!this.hasHeader) yield this.encode(headerOf(this.shownAs, false));
      this.hasHeader = true;
      yield piece;
    }
  }

  private compare(isLast: boolean): void {
    const ends = this.texts.map((text) => (isLast ? text.length : text.lastIndexOf('\n') + 1));
    const [oldLines, newLines] = this.texts.map((text, side) => linesOf(text.slice(0, ends[side])));
    const isSame = ends[0] === ends[1] && oldLines.every((line, at) => line === newLines[at]);
    const replacements = isSame ? [] : joined(compareLines(oldLines, newLines));
    const last = replacements.at(-1);
    let [oldEnd, newEnd] = [oldLines.length, newLines.length];
    // A short difference at the end may only mean that one side is ahead.
    if (
      !isLast &&
      last?.oldEnd === oldEnd &&
      last.newEnd === newEnd &&
      last.oldStart + last.newStart > (oldEnd + newEnd) / 2
    )
      ({ oldStart: oldEnd, newStart: newEnd } = replacements.pop()!);
    addLines(this.hunks, oldLines, newLines, replacements, oldEnd);
    if (isLast) this.hunks.closeHunk();
    const undecided = [oldLines.slice(oldEnd), newLines.slice(newEnd)];
    this.texts = this.texts.map((text, side) => undecided[side].join('') + text.slice(ends[side]));
    this.arrived = 0;
    if (this.texts.some((text) => text.length > longestLine))
      throw new Failure(
        `${this.shownAs} has a line that is too long for a diff`,
        'Use --check, or print the result.',
      );
  }
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function encoder(isDecoded: boolean, isForPeople: boolean): (text: string) => Uint8Array {
  return (text) => Buffer.from(isForPeople ? forTerminal(text) : text, isDecoded ? 'utf8' : 'latin1');
}

function headerOf(name: string, isNew: boolean): string {
  // `patch` reads a name up to a tab, or else up to a space.
  const header = name.includes(' ') ? ' ' : undefined;
  const hunks = [{ oldStart: 1, oldLines: 0, newStart: 1, newLines: 0, lines: [] }];
  const patch = {
    oldFileName: isNew ? '/dev/null' : name,
    newFileName: name,
    oldHeader: header,
    newHeader: header,
    hunks,
  };
  return formatPatch(patch, FILE_HEADERS_ONLY).replace(/^@@[^]*/m, '');
}

function textOf(bytes: Uint8Array, isDecoded: boolean): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isDecoded) return buffer.toString('latin1');
  try {
    return decodeXml(bytes).text;
  } catch {
    // `fn:put` may write, or write over, what is not XML.
    return buffer.toString();
  }
}

/** The lines from the first difference to the last, with context. A small edit of a large file splits no others. */
function differingPart(before: string, after: string): { start: number; tail: number; linesBefore: number } {
  const shorter = Math.min(before.length, after.length);
  let [start, tail, linesBefore] = [0, 0, 0];
  for (; start < shorter && before[start] === after[start]; start++)
    if (before[start] === '\n') linesBefore++;
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail])
    tail++;
  for (let lines = 0; start > 0; start--) {
    if (before[start - 1] !== '\n') continue;
    if (lines++ === contextLines) break;
    linesBefore--;
  }
  for (let lines = 0; tail > 0 && lines <= contextLines; tail--)
    if (before[before.length - tail] === '\n') lines++;
  return { start, tail, linesBefore };
}

/** Makes one of the replacements that touch. */
function joined(replacements: Iterable<Replacement>): Replacement[] {
  const all: Replacement[] = [];
  for (const next of replacements) {
    const { oldEnd, newEnd } = next;
    all.push(all.at(-1)?.oldEnd === next.oldStart ? { ...all.pop()!, oldEnd, newEnd } : next);
  }
  return all;
}

/** Up to the old line `end`. */
function addLines(
  hunks: Hunks,
  before: readonly string[],
  after: readonly string[],
  replacements: readonly Replacement[],
  end: number,
): void {
  let position = 0;
  for (const { oldStart, oldEnd, newStart, newEnd } of replacements) {
    hunks.keep(before, position, oldStart);
    hunks.change('-', before, oldStart, oldEnd);
    hunks.change('+', after, newStart, newEnd);
    position = oldEnd;
  }
  hunks.keep(before, position, end);
}

function forTerminal(diff: string): string {
  const colours = new Map([
    ['-', 'red'],
    ['+', 'green'],
    ['@', 'cyan'],
  ] as const);
  return diff.replace(/[^\n]+/g, (line) => {
    const text = printable(line.replace(/\r$/, ''));
    const colour = colours.get(line[0] as '-');
    return colour ? coloured(colour, text) : text;
  });
}
