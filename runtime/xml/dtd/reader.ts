import { malformed } from '../../base/malformed.ts';
import { isQName } from '../../base/names.ts';
import { resolveUri } from '../../base/uri.ts';
import { isWhitespaceCode, skipWhitespace } from '../../base/whitespace.ts';
import { colonlessNameAt, expected, nameAt } from '../syntax.ts';
import type { Dtd, Entity, ExternalId } from './dtd.ts';

/** The document, the external subset, or the replacement text of a parameter entity. */
export interface Input {
  readonly text: string;
  offset: number;
  /** Whether it is, or is referred to from, an external entity. */
  readonly isExternal: boolean;
  /** Whether it stands between declarations, and so must consist of whole ones. */
  readonly isWhole: boolean;
  readonly baseUri: string | undefined;
  /** The conditional sections that were opened in it and are not yet closed. */
  openSections: number;
}

/** Reads the tokens of a DTD through its parameter entities (XML 1.0, 4.4.8). */
export class DtdReader {
  readonly dtd: Dtd;
  readonly inputs: Input[];
  input: Input;
  readonly parameterEntities = new Map<string, Entity>();
  /** After an unread parameter entity, which may have declared anything, declarations do not count (5.1). */
  isProcessing = true;

  constructor(dtd: Dtd, text: string, offset: number) {
    this.dtd = dtd;
    this.input = {
      text,
      offset,
      isExternal: false,
      isWhole: true,
      baseUri: dtd.options.uri,
      openSections: 0,
    };
    this.inputs = [this.input];
  }

  push(reference: string, text: string, external: ExternalId | undefined, isWhole: boolean): void {
    this.dtd.enter(reference);
    this.dtd.spend(text.length + 1);
    const isExternal = this.input.isExternal || external !== undefined;
    const baseUri = external ? resolveUri(external.systemId, external.baseUri ?? '') : this.input.baseUri;
    this.input = { text, offset: 0, isExternal, isWhole, baseUri, openSections: 0 };
    this.inputs.push(this.input);
  }

  pop(): void {
    this.dtd.leave();
    this.inputs.pop();
    this.input = this.inputs.at(-1)!;
  }

  /** The replacement text of a parameter entity, if it is declared and can be read. */
  parameterText(name: string): string | undefined {
    const entity = this.parameterEntities.get(name);
    if (entity?.external) entity.text ??= this.dtd.load(entity.external);
    return entity?.text;
  }

  /** The same within a declaration, which makes no sense without it. */
  neededParameterText(name: string): string {
    if (!this.input.isExternal) {
      malformed(`In the internal subset, %${name}; may stand only between declarations, not within one.`);
    }
    return (
      this.parameterText(name) ?? malformed(`The entity %${name}; is not declared, or could not be read.`)
    );
  }

  /** Reads the rest of a parameter entity reference, after its `%`. */
  parameterName(): string {
    const name = this.colonlessName('an entity name');
    this.expect(';');
    return name;
  }

  /** Skips white space within a declaration. The ends of a parameter entity count as such. */
  skipSpace(): boolean {
    for (let hasSkipped = false; ; hasSkipped = true) {
      const { input } = this;
      const start = input.offset;
      input.offset = skipWhitespace(input.text, start);
      if (input.offset === input.text.length && !input.isWhole) {
        this.pop();
      } else if (this.peek() === '%' && !isWhitespaceCode(input.text.charCodeAt(input.offset + 1))) {
        input.offset++;
        const name = this.parameterName();
        this.push(
          `%${name};`,
          this.neededParameterText(name),
          this.parameterEntities.get(name)!.external,
          false,
        );
      } else {
        return hasSkipped || input.offset > start;
      }
    }
  }

  expectSpace(): void {
    if (!this.skipSpace()) this.expected('white space');
  }

  peek(): string | undefined {
    return this.input.text[this.input.offset];
  }

  accept(token: string): boolean {
    const isThere = this.input.text.startsWith(token, this.input.offset);
    if (isThere) this.input.offset += token.length;
    return isThere;
  }

  acceptAny(tokens: readonly string[]): string | undefined {
    return tokens.find((token) => this.accept(token));
  }

  expect(token: string): void {
    if (!this.accept(token)) this.expected(`"${token}"`);
  }

  expected(what: string): never {
    expected(`${what} in the DTD`, this.input.text, this.input.offset);
  }

  qualifiedName(what: string): string {
    const name = nameAt(this.input.text, this.input.offset, what);
    if (!isQName(name)) malformed(`"${name}" is not allowed as ${what}.`);
    this.input.offset += name.length;
    return name;
  }

  colonlessName(what: string): string {
    const name = colonlessNameAt(this.input.text, this.input.offset, what);
    this.input.offset += name.length;
    return name;
  }

  isAtLiteral(): boolean {
    return this.peek() === '"' || this.peek() === "'";
  }

  /** The text between quotes. */
  literal(what: string): string {
    if (!this.isAtLiteral()) this.expected(`${what} in quotes`);
    const { text, offset } = this.input;
    const end = text.indexOf(text[offset], offset + 1);
    if (end < 0) malformed(`The quote that starts ${what} is never closed.`);
    this.input.offset = end + 1;
    return text.slice(offset + 1, end);
  }
}
