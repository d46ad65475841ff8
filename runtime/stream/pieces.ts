import type { PieceSink } from '../encodings/pieces.ts';

/** The pieces that the writer makes of a window, from which the unchanged beginning and end can be taken off. */
export class Pieces implements PieceSink<Pieces> {
  private readonly original: string;
  /** Two entries for each: a stretch of `original`, or new text and 0. */
  private readonly entries: (string | number)[] = [];
  private first = 0;

  constructor(original: string) {
    this.original = original;
  }

  keep(start: number, end: number): void {
    this.entries.push(start, end);
  }

  add(text: string): void {
    this.entries.push(text, 0);
  }

  finish(): Pieces {
    return this;
  }

  /** Takes off up to so many characters at either end, and returns them. */
  take(count: number, isAtStart: boolean): string {
    const { entries } = this;
    let taken = '';
    while (taken.length < count && this.first < entries.length) {
      const at = isAtStart ? this.first : entries.length - 2;
      const [start, end] = [entries[at], entries[at + 1] as number];
      const text = typeof start === 'string' ? start : this.original.slice(start, end);
      const length = Math.min(text.length, count - taken.length);
      const rest = text.length - length;
      taken = isAtStart ? taken + text.slice(0, length) : text.slice(rest) + taken;
      if (rest === 0 && isAtStart) this.first += 2;
      else if (rest === 0) entries.length -= 2;
      else if (typeof start === 'string') entries[at] = isAtStart ? text.slice(length) : text.slice(0, rest);
      else if (isAtStart) entries[at] = start + length;
      else entries[at + 1] = end - length;
    }
    return taken;
  }

  /** Takes off what stands for the original before one offset and from another on, and tells if that is unchanged. */
  trim(from: number, to: number): boolean {
    const { entries, original } = this;
    // A stretch that is in its own place need not be compared.
    const head = entries[this.first] === 0 ? Math.min(entries[this.first + 1] as number, from) : 0;
    if (head > 0) entries[this.first] = head;
    if (this.take(from - head, true) !== original.slice(head, from)) return false;
    const isKept = this.first < entries.length && entries.at(-1) === original.length;
    const tail = isKept ? Math.max(entries.at(-2) as number, to) : original.length;
    if (isKept) entries[entries.length - 1] = tail;
    return this.take(tail - to, false) === original.slice(to, tail);
  }

  /** Takes off the white space at the end, and the brackets that could become part of a `]]>`. */
  takeLooseEnd(most: number): string {
    let taken = '';
    while (taken.length < most && isLoose(this.lastCharacter(), taken)) taken = this.take(1, false) + taken;
    return taken;
  }

  private lastCharacter(): string {
    const { entries } = this;
    if (this.first === entries.length) return '';
    const [start, end] = entries.slice(-2);
    return typeof start === 'string' ? start.slice(-1) : this.original[(end as number) - 1];
  }

  writeTo(sink: PieceSink<Uint8Array>): Uint8Array {
    this.passTo(sink);
    return sink.finish();
  }

  passTo(sink: PieceSink): void {
    const { entries } = this;
    for (let at = this.first; at < entries.length; at += 2) {
      const start = entries[at];
      if (typeof start === 'string') sink.add(start);
      else if (start !== entries[at + 1]) sink.keep(start, entries[at + 1] as number);
    }
  }
}

/** No edit removes the last line end between two texts, so brackets before one are safe. */
function isLoose(character: string, following: string): boolean {
  return character === ']' ? !/[\r\n]/.test(following) : /[ \t\r\n]/.test(character);
}

export const longestLooseEnd = 1000;

/** Where what `takeLooseEnd` would take starts, in the text before an offset. */
export function looseEndOf(text: string, end: number): number {
  let start = end;
  while (start > Math.max(0, end - longestLooseEnd) && isLoose(text[start - 1], text.slice(start, end)))
    start--;
  return start;
}
