import { XQueryError } from '../base/error.ts';

/** How V8, SpiderMonkey and JavaScriptCore say that the stack, a string or a collection is full. */
const exhausted =
  /call stack|much recursion|Invalid (string|array) length|size (exceeded|overflow)|BigInt.* too|of memory/i;

/** What the caller gets for an error in a query. The exceptions of the caller's own callbacks stay as they are. */
function leavingError(error: unknown, file: string | undefined): unknown {
  if (error instanceof Error && /^(Range|Internal)Error$/.test(error.name) && exhausted.test(error.message)) {
    const { message } = error;
    error = new XQueryError('XPDY0130', `The query went past a limit of the JavaScript engine: ${message}.`);
  }
  if (error instanceof XQueryError && file) {
    error.file ??= file;
    // Updates are applied after the query's code has returned, so none of their frames maps to the query.
    const { stack = '', message, line, column } = error;
    if (line && !stack.includes('at evaluate ')) {
      error.stack = stack.replace(
        message,
        () => `${message}\n    at ${(error as XQueryError).file}:${line}:${column}`,
      );
    }
  }
  return error;
}

/** Runs the part of a call that belongs to the query in this file. */
export function withinQuery<Result>(file: string | undefined, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw leavingError(error, file);
  }
}
