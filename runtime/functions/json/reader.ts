import { fail } from '../../base/error.ts';
import { expandEscapes } from '../../serialize/json-escapes.ts';

export type JsonContainer = 'map' | 'array';
export type JsonScalar = 'string' | 'number' | 'boolean' | 'null';

/** Gets the values in the order of the text. A value has a key exactly when it is within an object. */
export interface JsonHandler {
  open(kind: JsonContainer, key: string | undefined): void;
  close(): void;
  /** The text is the content of a string, and the token itself for any other value. */
  scalar(kind: JsonScalar, key: string | undefined, text: string): void;
}

export interface JsonSyntax {
  /** Accepts trailing commas, names as keys, leading zeros, and control characters in strings. */
  readonly liberal: boolean;
  /** Deals with the special characters in a string or key whose escape sequences have been expanded. */
  finishString(text: string): string;
}

const strictNumber = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const liberalNumber = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const literal = /true|false|null/y;
const unquotedKey = /[A-Za-z_$][\w$]*/y;

/**
 * Reads RFC 7159 without recursion. `JSON.parse` does not serve: it hides duplicate keys, moves numeric
 * keys to the front, and loses the digits of numbers as they were written.
 */
export class JsonReader {
  private readonly text: string;
  private readonly syntax: JsonSyntax;
  private offset: number;

  constructor(text: string, syntax: JsonSyntax) {
    this.text = text;
    this.syntax = syntax;
    this.offset = text[0] === '\ufeff' ? 1 : 0;
  }

  read(handler: JsonHandler): void {
    const closers: string[] = [];
    do {
      const key = closers[closers.length - 1] === '}' ? this.readKey() : undefined;
      const first = this.peek();
      if (first === '{' || first === '[') {
        this.offset++;
        handler.open(first === '{' ? 'map' : 'array', key);
        closers.push(first === '{' ? '}' : ']');
        if (this.peek() !== closers[closers.length - 1]) continue;
      } else this.readScalar(handler, key);

      while (closers.length > 0) {
        const closer = closers[closers.length - 1];
        if (this.accept(',') && !(this.syntax.liberal && this.peek() === closer)) break;
        if (!this.accept(closer)) this.expected(`"," or "${closer}"`);
        closers.pop();
        handler.close();
      }
    } while (closers.length > 0);
    if (this.peek() !== undefined) this.expected('the end of the text');
  }

  private readKey(): string {
    let key = this.peek() === '"' ? this.readString() : undefined;
    if (this.syntax.liberal) key ??= this.match(unquotedKey);
    if (key === undefined) this.expected('a key in double quotes');
    if (!this.accept(':')) this.expected('":"');
    return key;
  }

  private readScalar(handler: JsonHandler, key: string | undefined): void {
    if (this.peek() === '"') return handler.scalar('string', key, this.readString());
    const number = this.match(this.syntax.liberal ? liberalNumber : strictNumber);
    if (number !== undefined) return handler.scalar('number', key, number);
    const word = this.match(literal) ?? this.expected('a value');
    return handler.scalar(word === 'null' ? 'null' : 'boolean', key, word);
  }

  private readString(): string {
    const { text } = this;
    const start = this.offset + 1;
    let isPlain = true;
    let end = start;
    for (let code = text.charCodeAt(end); code !== 0x22; code = text.charCodeAt(++end)) {
      if (code >= 0x20 && code < 0x7f && code !== 0x5c) continue;
      isPlain = false;
      if (code === 0x5c) end++;
      else if (end >= text.length) this.reject('this string does not end', start - 1);
      else if (code < 0x20 && !this.syntax.liberal) this.reject('a control character must be escaped', end);
    }
    this.offset = end + 1;
    const content = text.slice(start, end);
    if (isPlain) return content;
    return this.syntax.finishString(
      expandEscapes(content, (sequence, offset) =>
        this.reject(`"${sequence}" does not start a valid escape sequence`, start + offset),
      ),
    );
  }

  /** The next character after white space. */
  private peek(): string | undefined {
    let next = this.text[this.offset];
    while (next === ' ' || next === '\n' || next === '\t' || next === '\r') next = this.text[++this.offset];
    return next;
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.offset++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.offset);
    return pattern.test(this.text) ? this.text.slice(start, (this.offset = pattern.lastIndex)) : undefined;
  }

  private expected(what: string): never {
    const next = this.text.codePointAt(this.offset);
    const found = next === undefined ? 'the end of the text' : `"${String.fromCodePoint(next)}"`;
    return this.reject(`expected ${what}, but found ${found}`, this.offset);
  }

  private reject(cause: string, offset: number): never {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return fail(
      'FOJS0001',
      `Invalid JSON at line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${cause}.`,
    );
  }
}
