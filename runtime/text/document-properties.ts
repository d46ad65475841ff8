import { setDocumentUri } from '../nodes/base-uri.ts';
import type { XdmNode } from '../nodes/dom.ts';
import { declareIdAttribute } from '../nodes/id-attributes.ts';
import type { Dtd } from './dtd/dtd.ts';

/** Records what the data model knows about a document and a DOM has no place for. */
export function setDocumentProperties(
  document: XdmNode,
  uri: string | undefined,
  dtd: Dtd | undefined,
): void {
  if (uri !== undefined) setDocumentUri(document, uri);
  for (const [element, { declarations }] of dtd?.attributeLists ?? []) {
    for (const [attribute, { type }] of declarations) {
      if (type === 'ID' || type === 'IDREF' || type === 'IDREFS')
        declareIdAttribute(document, element, attribute, type);
    }
  }
}
