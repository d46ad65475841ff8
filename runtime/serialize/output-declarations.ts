import { fail, XQueryError } from '../base/error.ts';
import { tableEntry } from '../base/given-value.ts';
import type { SerializationParameters } from '../context/options.ts';
import { readSource } from '../source/kind.ts';
import { childrenOf } from '../xdm/accessors.ts';
import { isParameterElement, parametersFromElement } from './parameter-element.ts';
import { parameterKind, parseParameter } from './parameters.ts';

/** Reads the document of `output:parameter-document`, given the URI as the query wrote it. */
export type ParameterDocumentLoader = (uri: string) => string | Uint8Array | undefined;

/**
 * The parameters that the `declare option output:...` of a prolog come to (XQuery 2.2.4), as plain data, or
 * `undefined` if there are none. The namespaces have `''` for the default element namespace.
 */
export function readOutputDeclarations(
  entries: readonly (readonly [localName: string, value: string])[],
  namespaces: Readonly<Record<string, string>> | ReadonlyMap<string, string>,
  loadParameterDocument?: ParameterDocumentLoader,
): SerializationParameters | undefined {
  if (entries.length === 0) return undefined;
  const seen = new Set<string>();
  for (const [name] of entries) {
    if (name !== 'parameter-document' && (name === 'use-character-maps' || !parameterKind(name))) {
      fail('XQST0109', `There is no output declaration output:${name}.`);
    }
    if (seen.has(name)) fail('XQST0110', `output:${name} is declared twice.`);
    seen.add(name);
  }
  let fromDocument: SerializationParameters = {};
  const declared: Record<string, unknown> = {};
  for (const [name, value] of entries) {
    if (name === 'parameter-document')
      fromDocument = readParameterDocument(value.trim(), loadParameterDocument);
    else declared[name] = parseParameter(name, value, (prefix) => tableEntry(namespaces, prefix), 'SEPM0016');
  }
  const parameters = { ...fromDocument, ...declared };
  return needsDeclaration(parameters) ? { 'omit-xml-declaration': false, ...parameters } : parameters;
}

/** The XML declaration is left out by default, but not if the query asks for something that only it can say. */
function needsDeclaration({
  method = 'xml',
  standalone,
  version,
  encoding = 'UTF-8',
}: SerializationParameters): boolean {
  const isXml = method === 'xml' || method === 'xhtml';
  return (
    isXml && (standalone !== undefined || version === '1.1' || !/^(utf-8|utf-16|us-ascii)$/i.test(encoding))
  );
}

function readParameterDocument(
  uri: string,
  load: ParameterDocumentLoader | undefined,
): SerializationParameters {
  const source = load?.(uri) ?? fail('XQST0119', `Cannot read the parameter document "${uri}".`);
  const document = reportedAs('XQST0119', uri, () => readSource(source));
  return reportedAs('XQST0115', uri, () =>
    parametersFromElement(
      childrenOf(document).find(isParameterElement) ??
        fail('SEPM0017', 'It has no output:serialization-parameters element.'),
    ),
  );
}

function reportedAs<Result>(code: string, uri: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return fail(code, `Cannot use the parameter document "${uri}": ${error.message}`);
  }
}
