import type { Sequence } from './values/item.ts';

export const errorNamespace = 'http://www.w3.org/2005/xqt-errors';

/** A static, type or dynamic error, with its W3C code and its position in the query or document. */
export class XQueryError extends Error {
  /** The local name of the error's QName, such as `"XUDY0014"`. */
  code: string;
  /** The namespace of the error's QName. Only `fn:error` raises others than the W3C's. */
  namespace: string = errorNamespace;
  /** The message without the code and the position. */
  description: string;
  declare file?: string;
  /** Counted from 1. */
  declare line?: number;
  /** Counted from 1. */
  declare column?: number;
  /** What to try, where a likely cause is known. */
  declare hint?: string;
  /** @internal The prefix of the QName given to `fn:error`. */
  declare prefix?: string;
  /** @internal The third argument of `fn:error`. */
  declare items?: Sequence;

  constructor(code: string, description: string) {
    super(`${code}: ${description}`);
    this.name = 'XQueryError';
    this.code = code;
    this.description = description;
  }
}

/** Throws; usable as an expression. */
export function fail(code: string, description: string): never {
  throw new XQueryError(code, description);
}

/** A place in a query: `line:column` in the main module, `file:line:column` in a library module. */
export type Position = string;

/** Gives an error the position of the innermost expression that it passes, and returns it. */
export function locate(error: unknown, position: Position | undefined): unknown {
  if (error instanceof XQueryError && error.line === undefined && position) {
    const parts = position.split(':');
    error.column = Number(parts.pop());
    error.line = Number(parts.pop());
    if (parts.length > 0) error.file = parts.join(':');
  }
  return error;
}
