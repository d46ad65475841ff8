import { TextBuffer } from '../base/text-buffer.ts';
import type { PieceSink } from '../encodings/pieces.ts';

/** Up to this many pieces cost less as they are than copied. More would take several times the memory of their text. */
const mostLoosePieces = 100_000;

export class StringSink implements PieceSink<string> {
  private readonly original: string;
  private start = '';
  private count = 0;
  private rest: TextBuffer | undefined = undefined;

  constructor(original: string) {
    this.original = original;
  }

  keep(start: number, end: number): void {
    this.add(this.original.slice(start, end));
  }

  add(text: string): void {
    if (this.count++ < mostLoosePieces) this.start += text;
    else (this.rest ??= new TextBuffer()).write(text);
  }

  finish(): string {
    return this.start + (this.rest?.toString() ?? '');
  }
}
