import { callMemos } from '../base/bounded-cache.ts';
import { XQueryError } from '../base/error.ts';

/** How V8, SpiderMonkey and JavaScriptCore say that the stack, a string or a collection is full. */
const exhausted =
  /^(Range|Internal)Error .*(call stack|much recursion|Invalid (string|array) length|size (exceeded|overflow)|BigInt.* too|of memory)/i;

/** The calls that are running: a callback may call another query. */
let depth = 0;

/** What the caller gets for an error in a query. The exceptions of the caller's own callbacks stay as they are. */
function leavingError(thrown: unknown, file: string | undefined): unknown {
  // By its name, since the host's functions may belong to another realm.
  const cause = thrown as Error | undefined;
  const error = exhausted.test(`${cause?.name} ${cause?.message}`)
    ? new XQueryError('XPDY0130', `The query went past a limit of the JavaScript engine: ${cause!.message}.`)
    : thrown;
  if (!(error instanceof XQueryError)) return error;
  // Until the stack is read, V8 keeps its frames' receivers and closures alive, and with them the input.
  const { stack = '', message, line, column, leave } = error;
  delete error.leave;
  if (depth === 1) delete error.items;
  leave?.();
  if (file && !('file' in error)) error.file = file;
  if (error.file) {
    // Updates are applied after the query's code has returned, so none of their frames maps to the query.
    if (line && !stack.includes('at evaluate '))
      error.stack = stack.replace(message, () => `${message}\n    at ${error.file}:${line}:${column}`);
  }
  return error;
}

/** Runs the part of a call that belongs to the query in this file, and then lets go of its input. */
export function withinQuery<Result>(file: string | undefined, run: () => Result): Result {
  depth++;
  try {
    return run();
  } catch (error) {
    throw leavingError(error, file);
  } finally {
    depth--;
    // The engine keeps the subject of the last match. A bundler would drop a match whose result is not used.
    if (/$/.test('') && callMemos.size > 0) callMemos.clear();
  }
}
