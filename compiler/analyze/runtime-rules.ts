import { XQueryError } from '../../runtime/base/error.ts';
import type { Span } from '../diagnostics/source-file.ts';
import type { StaticContext } from './static-context.ts';

/** Runs a check that the runtime owns, and reports its error at a place in the query. */
export function checkedAt<Result>(span: Span, context: StaticContext, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return context.fail(error.code, error.description, span, error.hint);
  }
}
