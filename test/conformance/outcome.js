import { errorNamespace, XQueryError } from '../../runtime/base/error.ts';

/** Gives `{ value }` or `{ error }`. */
export async function attempt(action) {
  try {
    return { value: await action() };
  } catch (error) {
    return { error };
  }
}

/** `code` is a W3C error's local name, `Q{namespace}local`, or `*`. A crash is no error of the query. */
export function hasCode(error, code) {
  if (!(error instanceof XQueryError)) return false;
  if (code === '*' || code === `Q{${error.namespace}}${error.code}`) return true;
  return code === error.code && error.namespace === errorNamespace;
}

export function describeError(error) {
  if (error instanceof XQueryError) return abbreviate(error.message);
  const place = /^\s+at (.{0,160})/m.exec(error?.stack ?? '')?.[1];
  return `a crash: ${abbreviate(String(error))}${place ? ` at ${place}` : ''}`;
}

/** Fits a text on a line of the report. */
export function abbreviate(text) {
  const line = text.length > 300 ? `${text.slice(0, 300)}...` : text;
  return line.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}
