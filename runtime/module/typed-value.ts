/** An atomic value that JavaScript has no primitive for, or any atomic value under `options.typed`. */
export class TypedValue {
  /** `xs:date` for a built-in type, `Q{namespace}local` for one from a schema. */
  readonly type: string;
  /** The value as `fn:string` writes it. */
  readonly lexical: string;

  constructor(type: string, lexical: string) {
    this.type = type;
    this.lexical = lexical;
  }

  toString(): string {
    return this.lexical;
  }
}
