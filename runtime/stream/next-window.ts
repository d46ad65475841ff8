// What one window hands on to the next.
import { originalOffset } from '../xml/dtd/markup-entities.ts';
import { CONTENT, PARENT, RECORD_SIZE, START } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { ancestorsOf, Numbering, recordBefore } from './part.ts';
import type { Kept } from './reader.ts';

export interface Handover {
  readonly kept: Kept[];
  /** To the records of the next window. */
  readonly next: Numbering;
  /** From those to their numbers in the whole input. */
  readonly numbering: Numbering;
  /** The length of all but the last of `kept`. */
  readonly length: number;
}

/** Stands for all the earlier siblings of a node. No path to elements finds it. */
const earlierSiblings = '<!---->';

const longestIndentation = 1000;

/** The end of the text before a record, as far as it tells how that is laid out. */
function leadIn({ text, records }: SourceIndex, record: number): string {
  const end = records[record + START];
  let start = end;
  while (start > end - longestIndentation && /[ \t\r\n]/.test(text[start - 1])) start--;
  return (text[start - 1] === '>' ? '' : '.') + text.slice(start, end);
}

/**
 * Keeps the text from the last record that starts at an offset or before. With `opening`, that is all that comes
 * before this record in its parent.
 */
export function handOver(
  index: SourceIndex,
  offset: number,
  numbering: Numbering,
  opening?: string,
): Handover {
  const { records, substitutions } = index;
  const first = Math.max(recordBefore(index, offset), numbering.first);
  const offsetOf = (record: number, field: number): number =>
    originalOffset(substitutions, records[record + field]);
  const [root, ...ancestors] = ancestorsOf(index, first);
  if (root === undefined) return { kept: [[0, Infinity]], next: new Numbering(), numbering, length: 0 };
  const kept: Kept[] = [[0, offsetOf(root, CONTENT)]];
  const numbers = new Map<number, number>();
  const inInput = new Map<number, number>();
  let count = root;
  for (const record of [...ancestors, first]) {
    const isOpening = record === first && opening !== undefined;
    const hasEarlier = !isOpening && record !== records[record + PARENT] + RECORD_SIZE;
    count += hasEarlier ? 2 * RECORD_SIZE : RECORD_SIZE;
    numbers.set(record, count);
    inInput.set(count, numbering.of(record));
    kept.push(isOpening ? opening : (hasEarlier ? earlierSiblings : '') + leadIn(index, record), [
      offsetOf(record, START),
      record === first ? Infinity : offsetOf(record, CONTENT),
    ]);
  }
  return {
    kept,
    next: new Numbering(numbers, first, count - first),
    numbering: new Numbering(inInput, count, numbering.of(first) - count),
    length: kept
      .slice(0, -1)
      .reduce((sum, each) => sum + (typeof each === 'string' ? each.length : each[1] - each[0]), 0),
  };
}
