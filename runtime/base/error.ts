import { detached } from './bounded-cache.ts';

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
  /** The third argument of `fn:error`, as an array of items like a query's result. */
  declare value?: unknown[];
  /** @internal The same as queries see it, for as long as one is running. */
  declare items?: readonly unknown[];
  /** @internal Sets `value`, which an error that the query catches does without. */
  declare leave?: () => void;

  constructor(code: string, description: string) {
    description = detached(description);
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

export function failAt(position: Position, code: string, description: string): never {
  throw locate(new XQueryError(code, description), position);
}

const uncatchable = /* @__PURE__ */ new WeakSet<XQueryError>();

/** What a catch clause may handle (XQuery 3.17). Anything else is thrown on. */
export function caughtError(thrown: unknown): XQueryError {
  if (thrown instanceof XQueryError && !uncatchable.has(thrown)) return thrown;
  throw thrown;
}

/**
 * Lets an error pass every catch clause, and returns it. That is the rule for one from the initializer of
 * a global variable, even if a reference inside a try clause is what evaluated it.
 */
export function markUncatchable(thrown: unknown): unknown {
  if (thrown instanceof XQueryError) uncatchable.add(thrown);
  return thrown;
}

/** Undoes that, where the variable belongs to a module that an expression loads. */
export function markCatchable(thrown: unknown): unknown {
  if (thrown instanceof XQueryError) uncatchable.delete(thrown);
  return thrown;
}
