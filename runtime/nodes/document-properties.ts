import { type AttributeNode, type XdmNode, xmlNamespace } from '../base/dom.ts';
import { qualifiedNameOf } from '../xdm/accessors.ts';
import { annotationOf } from '../xdm/annotations.ts';
import type { Dtd } from '../xml/dtd/dtd.ts';
import { setDocumentUri } from './base-uri.ts';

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

export type IdType = 'ID' | 'IDREF' | 'IDREFS';

/** By document, the types that its DTD declares, under `element attribute` with the names as written. */
const declaredTypes = /* @__PURE__ */ new WeakMap<XdmNode, Map<string, IdType>>();

/** Records an attribute-list declaration of a parsed document. The names are as written in the DTD. */
export function declareIdAttribute(
  document: XdmNode,
  element: string,
  attribute: string,
  type: IdType,
): void {
  if (!declaredTypes.has(document)) declaredTypes.set(document, new Map());
  declaredTypes.get(document)!.set(`${element} ${attribute}`, type);
}

function declaredType(document: XdmNode, attribute: AttributeNode): IdType | undefined {
  return declaredTypes.get(document)?.get(`${qualifiedNameOf(attribute.ownerElement!)} ${attribute.name}`);
}

/** The is-id property of an attribute in a document. */
export function isIdAttribute(document: XdmNode, attribute: AttributeNode): boolean {
  return (
    (attribute.localName === 'id' && attribute.namespaceURI === xmlNamespace) ||
    (annotationOf(attribute)?.isId ?? declaredType(document, attribute) === 'ID')
  );
}

/** The is-idrefs property of an attribute in a document. */
export function isIdrefsAttribute(document: XdmNode, attribute: AttributeNode): boolean {
  return annotationOf(attribute)?.isIdrefs ?? (declaredType(document, attribute) ?? 'ID') !== 'ID';
}
