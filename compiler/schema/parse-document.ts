import { ELEMENT, xmlNamespace } from '../../runtime/base/dom.ts';
import { XQueryError } from '../../runtime/base/error.ts';
import { schemaNamespace } from '../../runtime/base/standard-uris.ts';
import { isWhitespace, trimWhitespace } from '../../runtime/base/whitespace.ts';
import type { SourceElement } from '../../runtime/source/element.ts';
import { spanOf } from '../../runtime/source/spelling.ts';
import { readSource } from '../../runtime/source/kind.ts';
import { childrenOf, declaredPrefix, isTextPiece, qualifiedNameOf } from '../../runtime/xdm/accessors.ts';
import { xsLanguage } from '../../runtime/xdm/atomic-types.ts';
import { quoteLexical } from '../../runtime/xdm/atomic.ts';
import { isCastable } from '../../runtime/xdm/cast.ts';
import { originalOffset } from '../../runtime/xml/dtd/markup-entities.ts';
import { SourceFile } from '../diagnostics/source-file.ts';
import { type SchemaDocument, SchemaNode } from './schema-node.ts';

const versioningNamespace = 'http://www.w3.org/2007/XMLSchema-versioning';
const maximumDepth = 400;

/** Returns the `schema` element. */
export function parseSchemaDocument(
  location: string,
  source: string | Uint8Array,
  isBuiltin: boolean,
): SchemaNode {
  try {
    const root = childrenOf(readSource(source, { uri: location })).find(
      (child) => child.nodeType === ELEMENT,
    );
    const { original } = (root as SourceElement).tree.index;
    const document: SchemaDocument = {
      file: new SourceFile(location, original),
      origin: hashOf(original),
      isBuiltin,
      targetNamespace: '',
      isChameleon: false,
      importedNamespaces: new Set(),
    };
    return convert(root as SourceElement, document, null, 0);
  } catch (error) {
    if (!(error instanceof XQueryError) || error.code.startsWith('XQST')) throw error;
    const { description, line, column } = error;
    const unreadable = new XQueryError('XQST0059', `the schema is not well-formed XML: ${description}`);
    throw Object.assign(unreadable, { file: location, line, column });
  }
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

function convert(
  element: SourceElement,
  document: SchemaDocument,
  parent: SchemaNode | null,
  depth: number,
): SchemaNode {
  const offset = originalOffset(element.tree.index.substitutions, spanOf(element)![0]);
  const node = new SchemaNode(element.localName, document, parent, offset);
  const name = qualifiedNameOf(element);
  if (parent === null && (element.namespaceURI !== schemaNamespace || node.local !== 'schema')) {
    node.fail(
      `this is no schema: its root is <${name}>, not <schema> in the namespace ${schemaNamespace}`,
      'XQST0059',
    );
  }
  if (element.namespaceURI !== schemaNamespace)
    node.fail(`<${name}> is not in the namespace ${schemaNamespace}`);
  if (depth > maximumDepth) node.fail(`the elements of a schema may be nested at most ${maximumDepth} deep`);
  convertAttributes(element, node);
  if (node.local === 'appinfo' || node.local === 'documentation' || !isForThisVersion(element)) return node;
  for (const child of childrenOf(element)) {
    if (child.nodeType === ELEMENT) {
      if (isForThisVersion(child as SourceElement))
        node.children.push(convert(child as SourceElement, document, node, depth + 1));
    } else if (isTextPiece(child) && !isWhitespace(child.data)) {
      node.fail(`<${node.local}> cannot hold the text ${quoteLexical(trimWhitespace(child.data))}`);
    }
  }
  return node;
}

function convertAttributes(element: SourceElement, node: SchemaNode): void {
  for (const attribute of element.attributes) {
    const { namespaceURI, localName, value } = attribute;
    const prefix = declaredPrefix(attribute);
    if (prefix !== undefined) node.namespaces.set(prefix, value);
    else if (namespaceURI === null) node.attributes.set(localName, value);
    else if (namespaceURI === schemaNamespace)
      node.fail(`the attribute ${attribute.name} must not have a prefix`);
    else if (
      namespaceURI === xmlNamespace &&
      localName === 'lang' &&
      value !== '' &&
      !isCastable(value, xsLanguage)
    ) {
      node.fail(`xml:lang is ${quoteLexical(value)}, but must be a language tag`);
    }
  }
}

/** Conditional inclusion, which XML Schema 1.1 (4.2.2) asks 1.0 processors to honour as well. */
function isForThisVersion(element: SourceElement): boolean {
  const version = (local: string): number =>
    Number(element.getAttributeNodeNS(versioningNamespace, local)?.value);
  return !(version('minVersion') > 1 || version('maxVersion') <= 1);
}
