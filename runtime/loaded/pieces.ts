import { detached } from '../base/bounded-cache.ts';
import type { TextEdit } from '../context/public-nodes.ts';
import type { PieceSink } from '../encodings/pieces.ts';
import { StringSink } from '../write/string-sink.ts';
import { countBelow } from '../xml/scan/source-index.ts';

/** A text as stretches of the one that was loaded, and new text. */
export class Pieces implements PieceSink<Pieces> {
  private readonly original: string;
  /** For each piece, its new text or its offset in the original; and where it ends in this text. */
  private readonly sources: (string | number)[] = [];
  private readonly ends: number[] = [];
  private length = 0;
  /** Where the last piece ends in the original, or -1 if it is new. */
  private keptEnd = -1;

  constructor(original: string) {
    this.original = original;
  }

  keep(start: number, end: number): void {
    if (start === end) return;
    if (start === this.keptEnd) this.ends.pop();
    else this.sources.push(start);
    this.ends.push((this.length += end - start));
    this.keptEnd = end;
  }

  add(text: string): void {
    if (text === '') return;
    this.sources.push(text);
    this.ends.push((this.length += text.length));
    this.keptEnd = -1;
  }

  finish(): this {
    return this;
  }

  /** Hands a stretch of this text to another sink. */
  readonly trace = (sink: PieceSink, start: number, end: number): void => {
    const { sources, ends } = this;
    for (let piece = countBelow(ends, start + 1); start < end; start = ends[piece++]) {
      const source = sources[piece];
      const pieceStart = piece === 0 ? 0 : ends[piece - 1];
      const [from, to] = [start - pieceStart, Math.min(end, ends[piece]) - pieceStart];
      if (typeof source === 'string') sink.add(source.slice(from, to));
      else sink.keep(source + from, source + to);
    }
  };

  /** The new pieces then are slices of the result, and so let go of the strings that they were cut from. */
  toText(): string {
    const { sources, ends, original } = this;
    const startOf = (piece: number): number => (piece === 0 ? 0 : ends[piece - 1]);
    const parts = sources.map((source, piece) =>
      typeof source === 'string' ? source : original.slice(source, source + ends[piece] - startOf(piece)),
    );
    const text = parts.length === 1 ? detached(parts[0]) : parts.join('');
    sources.forEach((source, piece) => {
      if (typeof source === 'string') sources[piece] = text.slice(startOf(piece), ends[piece]);
    });
    return text;
  }

  newTexts(): string[] {
    return this.sources.filter((source) => typeof source === 'string');
  }

  /** The fewest changes that the pieces allow, ascending and apart. */
  toEdits(): TextEdit[] {
    const { sources, ends, original } = this;
    const kept = sources.flatMap((start, piece) =>
      typeof start === 'string' ? [] : { piece, start, end: start + ends[piece] - (ends[piece - 1] ?? 0) },
    );
    const edits: TextEdit[] = [];
    let done = { piece: -1, end: 0 };
    for (const stretch of [
      ...longestAscending(kept),
      { piece: sources.length, start: original.length, end: 0 },
    ]) {
      const sink = new StringSink(original);
      this.trace(sink, ends[done.piece] ?? 0, ends[stretch.piece - 1] ?? 0);
      const edit = narrowed(original, done.end, stretch.start, sink.finish());
      if (edit) edits.push(edit);
      done = stretch;
    }
    return edits;
  }
}

interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Of stretches that moves and copies have put out of order, those that stay in order and cover the most. */
function longestAscending<Kept extends Stretch>(stretches: readonly Kept[]): readonly Kept[] {
  if (stretches.every(({ start }, index) => index === 0 || stretches[index - 1].end <= start))
    return stretches;
  type Chain = { readonly last: Kept; readonly length: number; readonly rest: Chain } | undefined;
  const longer = (a: Chain, b: Chain): Chain => ((b?.length ?? 0) > (a?.length ?? 0) ? b : a);
  const ends = Uint32Array.from(stretches, ({ end }) => end).sort();
  // A Fenwick tree of the longest chain by where it ends.
  const chains = new Array<Chain>(ends.length + 1);
  let best: Chain;
  for (const last of stretches) {
    let rest: Chain;
    for (let at = countBelow(ends, last.start + 1); at > 0; at -= at & -at) rest = longer(rest, chains[at]);
    const chain = { last, length: (rest?.length ?? 0) + last.end - last.start, rest };
    for (let at = countBelow(ends, last.end) + 1; at < chains.length; at += at & -at)
      chains[at] = longer(chains[at], chain);
    best = longer(best, chain);
  }
  const longest: Kept[] = [];
  for (; best; best = best.rest) longest.push(best.last);
  return longest.reverse();
}

/** Whether an offset is within a surrogate pair or a CR LF, where an editor cannot cut. */
function isInside(text: string, offset: number): boolean {
  return text.codePointAt(offset - 1)! > 0xffff || (text[offset - 1] === '\r' && text[offset] === '\n');
}

/** An edit without what it leaves the same at either end, or nothing if that is all. */
function narrowed(original: string, start: number, end: number, text: string): TextEdit | undefined {
  const most = Math.min(end - start, text.length);
  let head = 0;
  let tail = 0;
  while (head < most && original[start + head] === text[head]) head++;
  if (head === end - start && head === text.length) return undefined;
  if (head > 0 && (isInside(original, start + head) || isInside(text, head))) head--;
  while (head + tail < most && original[end - tail - 1] === text[text.length - tail - 1]) tail++;
  if (tail > 0 && (isInside(original, end - tail) || isInside(text, text.length - tail))) tail--;
  return { start: start + head, end: end - tail, text: detached(text.slice(head, text.length - tail)) };
}
