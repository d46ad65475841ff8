import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from 'diff';
import { decodeXml } from '../../../runtime/encodings/decode.ts';
import { coloured, printable } from '../terminal.ts';
import { compareLines, type Replacement } from './compare-lines.ts';
import type { ShownChange } from './plan.ts';

const contextLines = 3;

/**
 * For tools, the lines keep their own bytes, so that `patch -p0` gives the very file that `--in-place` would.
 * For people they are decoded and coloured. UTF-16 is always decoded, as no tool could apply it.
 */
export function unifiedDiff(
  { shownAs, before, after }: Omit<ShownChange, 'path'>,
  isForPeople: boolean,
): Uint8Array {
  const isDecoded = isForPeople || after.includes(0) || Boolean(before?.includes(0));
  const [oldText, newText] = [before, after].map((bytes) => (bytes ? textOf(bytes, isDecoded) : ''));
  const { start, tail, linesBefore } = differingPart(oldText, newText);
  const [oldLines, newLines] = [oldText, newText].map(
    (text) => text.slice(start, text.length - tail).match(/[^\n]*\n|[^\n]+/g) ?? [],
  );
  // `patch` reads a name up to a tab, or else up to a space.
  const header = shownAs.includes(' ') ? ' ' : undefined;
  const hunks = groupsOf(compareLines(oldLines, newLines)).map((group) =>
    hunkOf(group, oldLines, newLines, linesBefore + 1),
  );
  const oldFileName = before ? shownAs : '/dev/null';
  const patch = { oldFileName, newFileName: shownAs, oldHeader: header, newHeader: header, hunks };
  const text = formatPatch(patch, FILE_HEADERS_ONLY);
  return Buffer.from(isForPeople ? forTerminal(text) : text, isDecoded ? 'utf8' : 'latin1');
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

/** Joins the replacements that touch, and groups those whose contexts do. */
function groupsOf(replacements: Iterable<Replacement>): Replacement[][] {
  const groups: Replacement[][] = [];
  for (const next of replacements) {
    const group = groups.at(-1);
    const gap = group ? next.oldStart - group.at(-1)!.oldEnd : Infinity;
    if (gap === 0) group!.push({ ...group!.pop()!, oldEnd: next.oldEnd, newEnd: next.newEnd });
    else if (gap <= 2 * contextLines) group!.push(next);
    else groups.push([next]);
  }
  return groups;
}

function hunkOf(
  group: readonly Replacement[],
  before: readonly string[],
  after: readonly string[],
  firstLine: number,
): StructuredPatchHunk {
  const lines: string[] = [];
  const add = (sign: string, source: readonly string[], start: number, end: number): void => {
    for (const line of source.slice(start, end)) {
      if (line.endsWith('\n')) lines.push(sign + line.slice(0, -1));
      else lines.push(sign + line, '\\ No newline at end of file');
    }
  };
  const [first, last] = [group[0], group.at(-1)!];
  const leading = Math.min(contextLines, first.oldStart);
  const trailing = Math.min(contextLines, before.length - last.oldEnd);
  let position = first.oldStart - leading;
  for (const { oldStart, oldEnd, newStart, newEnd } of group) {
    add(' ', before, position, oldStart);
    add('-', before, oldStart, oldEnd);
    add('+', after, newStart, newEnd);
    position = oldEnd;
  }
  add(' ', before, position, position + trailing);
  return {
    oldStart: first.oldStart - leading + firstLine,
    oldLines: last.oldEnd - first.oldStart + leading + trailing,
    newStart: first.newStart - leading + firstLine,
    newLines: last.newEnd - first.newStart + leading + trailing,
    lines,
  };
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
