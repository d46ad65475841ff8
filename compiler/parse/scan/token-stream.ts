import { XQueryError } from '../../../runtime/base/error.ts';
import { ncNameSource } from '../../../runtime/base/names.ts';
import { skipWhitespace } from '../../../runtime/base/whitespace.ts';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import { scanMarkup } from './markup.ts';
import { type Scanner, scanTerminal } from './terminals.ts';
import { makeToken, type Token, Unknown } from './tokens.ts';

const endTag = new RegExp(`</${ncNameSource}(?::${ncNameSource})?>`, 'uy');

/**
 * What the characters of a query mean depends on where the parser is (`div div div`, `$a <b`, `<a>'</a>`).
 * So a token is read only when the parser looks at it, by the scanner that the grammar has asked for.
 */
export class TokenStream {
  file: SourceFile;
  /** The last token consumed. Scanning goes on from its end. */
  previous: Token;
  /** Whether text that cannot be scanned is an `Unknown` token, with the error as its payload, or is thrown. */
  defersErrors = false;
  #next: Token | null = null;
  #scanner: Scanner = scanTerminal;

  constructor(file: SourceFile, start = 0) {
    this.file = file;
    this.previous = makeToken(
      Unknown,
      file.text,
      start,
      start === 0 && file.text[0] === '\uFEFF' ? 1 : start,
    );
  }

  peek(): Token {
    return (this.#next ??= this.#scan());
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

  moveTo(offset: number): void {
    this.movePast(makeToken(Unknown, this.file.text, offset, offset));
  }

  #scan(): Token {
    const { file, previous } = this;
    try {
      const token = this.#scanner(file, previous.end);
      if (!this.defersErrors || token.image !== '<') return token;
      // Comparisons do not chain, so `$a </b>` is none: a `}` is missing before the tag.
      endTag.lastIndex = token.startOffset;
      return endTag.test(file.text) ? scanMarkup(file, token.startOffset) : token;
    } catch (error) {
      if (!this.defersErrors || !(error instanceof XQueryError)) throw error;
      const start = skipWhitespace(file.text, previous.end);
      return makeToken(Unknown, file.text, start, start + 1, error);
    }
  }
}
