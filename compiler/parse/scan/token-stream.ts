import type { SourceFile } from '../../diagnostics/source-file.ts';
import { type Scanner, scanTerminal } from './terminals.ts';
import { makeToken, type Token, Unknown } from './tokens.ts';

/**
 * What the characters of a query mean depends on where the parser is (`div div div`, `$a <b`, `<a>'</a>`).
 * So a token is read only when the parser looks at it, by the scanner that the grammar has asked for.
 */
export class TokenStream {
  readonly file: SourceFile;
  /** The last token consumed. Scanning goes on from its end. */
  previous: Token;
  #next: Token | null = null;
  #scanner: Scanner = scanTerminal;

  constructor(file: SourceFile) {
    this.file = file;
    this.previous = makeToken(Unknown, file.text, 0, file.text.startsWith('\uFEFF') ? 1 : 0);
  }

  peek(): Token {
    return (this.#next ??= this.#scanner(this.file, this.previous.end));
  }

  /** Chooses the scanner of the next token only, which is read again if another scanner has read it. */
  scanWith(scanner: Scanner): void {
    if (scanner === this.#scanner) return;
    this.#scanner = scanner;
    this.#next = null;
  }

  /** Goes on after a token. */
  movePast(token: Token): void {
    this.previous = token;
    this.#next = null;
    this.#scanner = scanTerminal;
  }
}
