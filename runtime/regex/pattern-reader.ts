import { fail } from '../base/error.ts';

/** How a pattern is to be read. */
export interface Syntax {
  /** With the additions of Functions 5.6.1 to XML Schema's syntax: anchors, back-references and so on. */
  readonly isXPath: boolean;
  readonly dotAll?: boolean;
  readonly multiline?: boolean;
  readonly ignoreCase?: boolean;
  readonly ignoreWhitespace?: boolean;
}

/** V8 takes seconds to compile a thousand nested repetitions, and aborts the process on some deeper nests. */
const deepestNesting = 200;

/** A position in a pattern, which moves by code points. */
export class PatternReader {
  readonly syntax: Syntax;
  /** The `x` flag leaves the white space in a character class alone. */
  isInClass = false;
  private readonly characters: readonly string[];
  private position = 0;

  constructor(pattern: string, syntax: Syntax) {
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

  checkNesting(depth: number): void {
    if (depth > deepestNesting)
      this.reject(`groups and classes may be nested ${deepestNesting} deep at most`);
  }

  reject(cause: string): never {
    const shown =
      this.characters.length > 100
        ? `${this.characters.slice(0, 100).join('')}...`
        : this.characters.join('');
    return fail('FORX0002', `Invalid regular expression "${shown}", at character ${this.position}: ${cause}`);
  }
}
