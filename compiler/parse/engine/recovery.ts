import { EOF, type IToken, type TokenType } from 'chevrotain';
import { XQueryError } from '../../../runtime/base/error.ts';
import type { SourceFile, Span } from '../../diagnostics/source-file.ts';
import { type Diagnostic, staticError } from '../../diagnostics/static-error.ts';
import type * as ast from '../ast/index.ts';
import { isCloser, nextDeclaration, type Piece, skim, skimTo, tagBalance } from '../scan/skim.ts';
import { RespeltFile } from '../scan/terminals.ts';
import type { TokenStream } from '../scan/token-stream.ts';
import {
  AttributeQuote,
  EndTag,
  InterpolationEnd,
  keywords,
  makeToken,
  StartTag,
  symbols,
  type Token,
} from '../scan/tokens.ts';

/** The words that end an expression and go on with the one around it. */
// prettier-ignore
const clauseWords = new Set([
  'return', 'then', 'else', 'satisfies', 'where', 'order', 'group', 'let', 'for', 'case', 'default', 'into', 'before',
  'after', 'with', 'modify',
]);

/** The tokens that the parser can take as read. */
const suppliable = new Map<TokenType, string>([
  [EOF, ''],
  [InterpolationEnd, '}`'],
  ...[...keywords].map(([spelling, type]) => [type, spelling] as const),
  ...[')', ']', '}', ';', ':', ':='].map((spelling) => [symbols.get(spelling)!, spelling] as const),
]);

/** An error so soon after another is likely to be its consequence. */
const quietTokens = 3;

/** How many characters on a missing keyword is looked for. */
const reach = 1000;

const restOfTag = /(?:[^<>{}]|\{[^{}]*\})*>/y;

/**
 * Takes the parser past syntax errors. Chevrotain's own recovery needs all tokens in advance, and the follow sets
 * of the whole grammar, which no query without an error should pay for. So its hooks lead here.
 */
export class Recovery {
  /** By offset, since deep nesting has some text read twice. */
  readonly errors = new Map<number, Diagnostic>();
  /** The text that was passed over. */
  readonly unread: Span[] = [];
  /** Where each declaration with an error starts, or the body. */
  readonly regions = new Set<number>();
  region = 0;
  readonly #tokens: TokenStream;
  #quiet = 0;

  constructor(tokens: TokenStream) {
    this.#tokens = tokens;
    tokens.defersErrors = true;
  }

  tokenConsumed(): void {
    this.#quiet--;
  }

  /** For a token that is expected but not next: skips to it, or else takes it as read. */
  supply(type: TokenType, error: unknown): Token {
    const spelling = suppliable.get(type);
    if (spelling === undefined) throw error;
    this.note(error);
    const { file, previous } = this.#tokens;
    const found = this.#tokens.peek();
    const closes = isCloser({ image: spelling });
    const isEnd = type === EOF || spelling === ';';
    const stop =
      type === EOF
        ? { image: '', start: file.text.length, end: file.text.length }
        : skimTo(
            file.text,
            previous.end,
            (next) =>
              next.image === spelling ||
              (!closes && !isEnd && (isCloser(next) || next.start > previous.end + reach)),
          );
    if (stop.image !== spelling || (closes && (clauseWords.has(found.image) || found.tokenType === EndTag))) {
      return { ...makeToken(type, file.text, previous.end, previous.end), image: spelling };
    }
    this.#skipTo(stop.start);
    const token = makeToken(type, file.text, stop.start, stop.end);
    this.#tokens.movePast(token);
    return token;
  }

  /**
   * In place of an expression that failed. An operand ends at a comma or a clause, but a FLWOR has those within
   * itself, and so takes all up to a closing bracket.
   */
  expression(error: unknown, before: Token, isOperand: boolean): ast.Invalid {
    const wasQuiet = this.#quiet > 0;
    this.note(error);
    const { file, previous } = this.#tokens;
    const endsEarly = isOperand || previous.end === before.end;
    const ends = (next: Piece): boolean =>
      isCloser(next) || (endsEarly && (next.image === ',' || clauseWords.has(next.image)));
    const stop = skimTo(file.text, before.end, ends, previous.end);
    const end = before.end + file.text.slice(before.end, stop.start).trimEnd().length;
    // An operand that is only missing leaves no doubt about what follows.
    if (!wasQuiet && end === before.end) this.#quiet = 1;
    this.#tokens.movePast(before);
    this.#skipTo(end);
    return { kind: 'invalid', start: before.end, end };
  }

  /** Passes over the rest of a start tag with an error. Returns whether content follows. */
  startTag(error: unknown): boolean {
    this.note(error);
    const { file, previous } = this.#tokens;
    restOfTag.lastIndex = previous.end;
    const [rest] = restOfTag.exec(file.text) ?? [''];
    this.#skipTo(previous.end + rest.length);
    return !rest.endsWith('/>');
  }

  /** For an error among the parts of an element, an attribute or a string constructor. Returns whether more follow. */
  content(error: unknown, opener: IToken, parts: readonly (Span & { readonly kind: string })[]): boolean {
    this.note(error);
    const { file, previous } = this.#tokens;
    if (previous.end < file.text.length) {
      const fault = Math.max(previous.end, (error as Diagnostic).span!.start);
      const ends = /[}<]/.test(file.text.charAt(fault)) && !this.#isClosed(opener, fault);
      this.#skipTo(ends ? fault : Math.max(fault, previous.end + 1));
      if (!ends) return true;
    }
    // With no end to it, what reads as text may be meant as the code after it.
    for (const { kind, start, end } of parts)
      if (kind === 'literalText' && /[$(#]/.test(file.text.slice(start, end)))
        this.unread.push({ start, end });
    return false;
  }

  /** For the wrong end tag, just consumed. It is put back if an element further out needs it. */
  endTag(error: unknown, expected: string, found: string): void {
    this.note(error);
    const { file, previous } = this.#tokens;
    const whole = this.#regionAround(previous.end);
    const before = file.text.slice(this.region, previous.startOffset);
    if (tagBalance(whole, expected) > 0 && tagBalance(before, found) > 0 && tagBalance(whole, found) >= 0)
      this.#tokens.moveTo(previous.startOffset);
  }

  /** Whether what a token opens seems to be closed after an offset. */
  #isClosed({ tokenType, image }: IToken, offset: number): boolean {
    const whole = this.#regionAround(offset);
    if (tokenType === StartTag) return tagBalance(whole, image.slice(1)) <= 0;
    const rest = whole.slice(offset - this.region);
    return tokenType === AttributeQuote ? /^[\s/>]/.test(rest.split(image, 2)[1] ?? '') : rest.includes('`');
  }

  #regionAround(offset: number): string {
    const { text } = this.#tokens.file;
    return text.slice(this.region, nextDeclaration(text, offset));
  }

  /** Parses a declaration. An open string or tag in it must not swallow the declarations that follow. */
  declaration<Node>(parse: () => Node): Node | undefined {
    const tokens = this.#tokens;
    const { file, previous } = tokens;
    const { startOffset: start } = tokens.peek();
    const [errors, unread] = [this.errors.size, this.unread.length];
    const attempt = (): Node | undefined => {
      this.#quiet = 0;
      try {
        return parse();
      } catch (error) {
        this.note(error);
        const stop = skimTo(tokens.file.text, start + 1, () => false);
        tokens.movePast(previous);
        this.#skipTo(stop.image === ';' ? stop.end : stop.start);
        return undefined;
      }
    };
    let node = attempt();
    if (this.errors.size > errors) {
      const fence = nextDeclaration(file.text, start);
      const added = [...this.errors.keys()].slice(errors);
      if (Math.max(tokens.previous.end, ...added) > fence) {
        for (const offset of added) this.errors.delete(offset);
        this.unread.length = unread;
        tokens.file = shortened(file, fence);
        tokens.movePast(previous);
        node = attempt();
        tokens.file = file;
      }
      // What follows a damaged declaration is its remainder, unless it is the last and the body follows.
      if (fence < file.text.length) this.#skipTo(this.#declarationAhead() ?? fence);
    }
    this.#quiet = 0;
    return node;
  }

  /** Passes over what stands between declarations and is none. */
  strayText(): void {
    const { file, previous } = this.#tokens;
    const { image, startOffset: start } = this.#tokens.peek();
    if (image === 'declare' || image === 'import' || nextDeclaration(file.text, start) === file.text.length)
      return;
    const next = this.#declarationAhead();
    if (next === undefined) return;
    const span = { start, end: previous.end + file.text.slice(previous.end, next).trimEnd().length };
    const hint = 'declarations come before the query body';
    this.note(staticError('XPST0003', 'expected a declaration', file, span, hint));
    this.#skipTo(next);
  }

  #declarationAhead(): number | undefined {
    const { file, previous } = this.#tokens;
    let after = previous.end;
    for (const { image, start, end, isBoundary } of skim(file.text, after)) {
      // A comment before it is its own.
      if (isBoundary && image !== ';') return start < file.text.length ? after : undefined;
      after = end;
    }
    return undefined;
  }

  note(error: unknown): void {
    if (!(error instanceof XQueryError) || error.code === 'XPDY0130') throw error;
    const { start } = (error as Diagnostic).span!;
    if (this.#quiet <= 0 && !this.errors.has(start)) {
      this.errors.set(start, error);
      this.regions.add(this.region);
    }
    this.#quiet = quietTokens;
  }

  #skipTo(end: number): void {
    const { end: start } = this.#tokens.previous;
    if (end > start) this.unread.push({ start, end });
    this.#tokens.moveTo(Math.max(start, end));
  }
}

export function shortened(file: SourceFile, length: number): RespeltFile {
  const part = new RespeltFile(file.name, file.text.slice(0, length));
  if (file instanceof RespeltFile)
    file.respellings.forEach((edit, start) => part.respellings.set(start, edit));
  return part;
}
