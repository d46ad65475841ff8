import type { Language } from '@codemirror/language';
import { diffArrays } from 'diff';
import { element } from '../elements.ts';
import { listing, mostRows, row } from './listing.ts';
import { counted, remark } from './note.ts';
import { StyledText } from './styled-text.ts';

/** The unchanged lines to show on each side of a change. */
const context = 4;
/** A diff takes quadratic time in the number of edits. */
const maxEditLength = 2000;
/** Longer lines are compared in pieces, so that a change far into one is in sight. */
const longestWhole = 1000;

const wordsOf = (line: string): string[] => line.trimStart().match(/[\p{L}\p{N}_.-]+|\s+|./gu) ?? [];

/** One of the two texts, and how far the diff has got in it. */
class Side {
  readonly styled: StyledText;
  readonly lines: string[];
  at = 0;

  constructor(text: string, language: Language | undefined) {
    this.styled = new StyledText(text, language, longestWhole);
    this.lines = this.styled.lines.map(({ start, end }) => text.slice(start, end));
  }

  firstWordOf(line: number): number {
    return this.styled.lines[line].start + this.lines[line].search(/\S|$/);
  }

  rows(from: number, to: number, kind?: 'added' | 'removed'): HTMLElement[] {
    return Array.from({ length: Math.min(to - from, mostRows + 1) }, (_, index) => {
      const line = this.at + from + index;
      const code = this.styled.line(line);
      if (kind === 'removed') return row(element('del', '', [code]), '', kind);
      return row(kind ? element('ins', '', [code]) : code, this.styled.lines[line].number, kind);
    });
  }

  gap(from: number, to: number): HTMLElement {
    const { lines } = this.styled;
    const [first, last] = [this.at + from, this.at + to - 1];
    const cutsLine =
      lines[first - 1]?.number === lines[first].number || lines[last + 1]?.number === lines[last].number;
    const size = cutsLine
      ? counted(lines[last].end - lines[first].start, 'unchanged character')
      : counted(lines[last].number - lines[first].number + 1, 'unchanged line');
    return element('div', 'gap', size);
  }
}

/** Marks the words that differ between each removed line and the first added one that resembles it. */
function markWords(old: Side, removed: number, now: Side, added: number): void {
  if (removed * added > 400) return;
  for (let from = old.at, next = now.at; from < old.at + removed; from++) {
    for (let to = next; to < now.at + added; to++) {
      const parts = diffArrays(wordsOf(old.lines[from]), wordsOf(now.lines[to]), { maxEditLength: 60 }) ?? [];
      const shared = parts
        .flatMap((part) => (part.added || part.removed ? [] : part.value))
        .join('')
        .trim();
      if (shared.length < Math.min(old.lines[from].trim().length, now.lines[to].trim().length) / 2) continue;
      let oldOffset = old.firstWordOf(from);
      let newOffset = now.firstWordOf(to);
      for (const part of parts) {
        const { length } = part.value.join('');
        if (part.removed) old.styled.mark(oldOffset, oldOffset + length);
        if (part.added) now.styled.mark(newOffset, newOffset + length);
        if (!part.added) oldOffset += length;
        if (!part.removed) newOffset += length;
      }
      next = to + 1;
      break;
    }
  }
}

function unchangedRows(side: Side, count: number, head: number, tail: number): HTMLElement[] {
  if (count - head - tail < context) return side.rows(0, count);
  return [...side.rows(0, head), side.gap(head, count - tail), ...side.rows(count - tail, count)];
}

interface Part {
  readonly count: number;
  readonly added?: boolean;
  readonly removed?: boolean;
}

/**
 * Among equal lines, a removal drifts to the end, away from its replacement. Setting the common end aside stops
 * that. Where lines come or go, it would shift a deleted element by its end tag.
 */
function partsOf(old: string[], now: string[]): Part[] | undefined {
  if (old.length !== now.length) return diffArrays(old, now, { maxEditLength });
  const end = old.findLastIndex((line, index) => line !== now[index]) + 1;
  const parts = diffArrays(old.slice(0, end), now.slice(0, end), { maxEditLength });
  return parts && [...parts, { count: old.length - end }].filter(({ count }) => count > 0);
}

/** Lines count as unchanged where `essence` gives the same for both. The numbers are those of `after`. */
export function diffView(
  before: string,
  after: string,
  language: Language,
  essence = (line: string) => line,
): HTMLElement {
  const old = new Side(before, language);
  const now = new Side(after, language);
  const parts = partsOf(old.lines.map(essence), now.lines.map(essence));
  if (!parts)
    return element('div', '', [remark('Too many lines differ for a diff.'), listing(after, language)]);

  let rows: HTMLElement[] = [];
  for (const [index, { added, removed, count }] of parts.entries()) {
    const next = parts.at(index + 1);
    if (removed && next?.added) markWords(old, count, now, next.count);
    if (removed) rows = rows.concat(old.rows(0, count, 'removed'));
    else if (added) rows = rows.concat(now.rows(0, count, 'added'));
    else rows = rows.concat(unchangedRows(now, count, index > 0 ? context : 0, next ? context : 0));
    if (!added) old.at += count;
    if (!removed) now.at += count;
    if (rows.length > mostRows) {
      rows.splice(mostRows, Infinity, remark('The rest is not shown.'));
      break;
    }
  }
  return element('div', 'listing', rows);
}
