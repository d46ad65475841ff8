import { XQueryError } from '../../runtime/base/error.ts';
import { decodeText } from '../../runtime/encodings/decode.ts';

const encodingDeclaration =
  /^\s*(?:\(:[^]*?:\)\s*)*xquery\s+(?:version\s*["'][^"']*["']\s*)?encoding\s*["']([A-Za-z][\w.-]*)["']/;

/** The text of a query, decoded by its byte-order mark or its `xquery encoding`, and otherwise as UTF-8. */
export function queryText(source: string | Uint8Array, file: string): string {
  if (typeof source === 'string') return source;
  const head = String.fromCharCode(...source.subarray(0, 2048));
  try {
    return decodeText(source, encodingDeclaration.exec(head)?.[1]);
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    const hint = 'Save the query as UTF-8, or begin it with its encoding: xquery encoding "windows-1252";';
    throw Object.assign(new XQueryError('XPST0003', error.description), { file, hint });
  }
}
