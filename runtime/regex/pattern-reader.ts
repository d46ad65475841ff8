import { fail } from '../error.ts';

/** How a pattern is to be read. */
export interface Syntax {
  /** With the additions of Functions 5.6.1 to XML Schema's syntax: anchors, back-references and so on. */
  readonly isXPath: boolean;
  readonly dotAll?: boolean;
  readonly multiline?: boolean;
  readonly ignoreCase?: boolean;
  readonly ignoreWhitespace?: boolean;
}

/** A position in a pattern, which moves by code points. */
export class PatternReader {
  readonly syntax: Syntax;
  /** The `x` flag leaves the white space in a character class alone. */
  isInClass = false;
  private readonly pattern: string;
  private readonly characters: readonly string[];
  private position = 0;

  constructor(pattern: string, syntax: Syntax) {
    this.pattern = pattern;
    this.characters = [...pattern];
    this.syntax = syntax;
  }

  /** A character that has not been read yet; `''` past the end. */
  peek(ahead = 0): string {
    if (this.syntax.ignoreWhitespace && !this.isInClass) {
      while (/[ \t\n\r]/.test(this.characters[this.position] ?? '')) this.position++;
    }
    return this.characters[this.position + ahead] ?? '';
  }

  next(): string {
    const character = this.peek();
    if (character !== '') this.position++;
    return character;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  takeWhile(allowed: RegExp): string {
    let text = '';
    while (allowed.test(this.peek())) text += this.next();
    return text;
  }

  reject(cause: string): never {
    return fail(
      'FORX0002',
      `Invalid regular expression "${this.pattern}", at character ${this.position}: ${cause}`,
    );
  }
}
