import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeSystemError, Failure } from '../failure.ts';

export const contextLines = 3;

/** So many characters are encoded at once. */
const pieceLength = 2 ** 16;

/** A hunk's header has its size, so none of it can be printed before its end. Beyond this it waits in a file. */
const mostHeld = 2 ** 24;

interface Hunk {
  readonly oldStart: number;
  readonly newStart: number;
  text: string;
  readonly pieces: Uint8Array[];
  held: number;
  /** It has what comes before the pieces. */
  file?: number;
}

/** Makes the hunks of a unified diff from the lines of two texts, in order. Each line has its line feed. */
export class Hunks {
  private readonly encode: (lines: string) => Uint8Array;
  /** Pieces of the diff, and descriptors of files that hold pieces. */
  private ready: (Uint8Array | number)[] = [];
  /** It follows them. */
  private readyText = '';
  private hunk: Hunk | undefined;
  /** The last of the unchanged lines that are in no hunk yet. */
  private unchanged: string[] = [];
  /** The numbers of the next lines. */
  private oldLine: number;
  private newLine: number;

  constructor(firstLine: number, encode: (lines: string) => Uint8Array) {
    this.oldLine = this.newLine = firstLine;
    this.encode = encode;
  }

  keep(lines: readonly string[], start: number, end: number): void {
    for (let at = start; at < end; at++) {
      this.unchanged.push(lines[at]);
      this.oldLine++;
      this.newLine++;
      if (this.unchanged.length <= 2 * contextLines) continue;
      this.closeHunk();
      this.unchanged = this.unchanged.slice(-contextLines);
    }
  }

  change(sign: '-' | '+', lines: readonly string[], start: number, end: number): void {
    if (start === end) return;
    const context = this.hunk ? this.unchanged : this.unchanged.slice(-contextLines);
    const [oldStart, newStart] = [this.oldLine - context.length, this.newLine - context.length];
    this.hunk ??= { oldStart, newStart, text: '', pieces: [], held: 0 };
    for (const line of context) this.add(this.hunk, ' ', line);
    this.unchanged = [];
    for (let at = start; at < end; at++) this.add(this.hunk, sign, lines[at]);
    if (sign === '-') this.oldLine += end - start;
    else this.newLine += end - start;
  }

  closeHunk(): void {
    const { hunk, unchanged } = this;
    if (!hunk) return;
    for (const line of unchanged.slice(0, contextLines)) this.add(hunk, ' ', line);
    const beyond = Math.max(0, unchanged.length - contextLines);
    const range = (start: number, next: number): string => {
      const count = next - beyond - start;
      return `${count === 0 ? start - 1 : start},${count}`;
    };
    this.readyText += `@@ -${range(hunk.oldStart, this.oldLine)} +${range(hunk.newStart, this.newLine)} @@\n`;
    if (hunk.file !== undefined || hunk.pieces.length > 0 || this.readyText.length > pieceLength) {
      this.encodeReady();
      this.ready.push(...(hunk.file === undefined ? [] : [hunk.file]), ...hunk.pieces);
    }
    this.readyText += hunk.text;
    this.hunk = undefined;
  }

  /** The hunks that have been closed since the last call. */
  *take(): Generator<Uint8Array> {
    this.encodeReady();
    for (const each of this.ready.splice(0)) {
      if (typeof each === 'number') yield* contentOf(each);
      else yield each;
    }
  }

  private encodeReady(): void {
    if (this.readyText !== '') this.ready.push(this.encode(this.readyText));
    this.readyText = '';
  }

  private add(hunk: Hunk, sign: string, line: string): void {
    hunk.text += line.endsWith('\n') ? sign + line : `${sign}${line}\n\\ No newline at end of file\n`;
    if (hunk.text.length < pieceLength) return;
    hunk.pieces.push(this.encode(hunk.text));
    hunk.held += hunk.text.length;
    hunk.text = '';
    if (hunk.held < mostHeld) return;
    try {
      hunk.file ??= namelessFile();
      for (const piece of hunk.pieces.splice(0)) writeFileSync(hunk.file, piece);
      hunk.held = 0;
    } catch (error) {
      throw new Failure(
        `cannot write in ${tmpdir()}: ${describeSystemError(error)}`,
        'A diff this dense needs room there. Name another folder in TMPDIR.',
      );
    }
  }
}

/** It goes when it is closed, however the process ends. */
function namelessFile(): number {
  const folder = mkdtempSync(join(tmpdir(), 'xqup-'));
  try {
    return openSync(join(folder, 'hunk'), 'wx+', 0o600);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function* contentOf(file: number): Generator<Uint8Array> {
  try {
    for (let position = 0; ;) {
      const piece = Buffer.allocUnsafe(2 ** 20);
      const length = readSync(file, piece, 0, piece.length, position);
      if (length === 0) return;
      position += length;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}
