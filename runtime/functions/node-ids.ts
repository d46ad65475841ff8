// Functions 14.5.1 to 14.5.3: finding nodes by their IDs and IDREFs.
import { ELEMENT, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isNCName } from '../base/names.ts';
import { splitOnWhitespace, trimWhitespace } from '../base/whitespace.ts';
import { type DynamicContext, rememberForTree } from '../context/dynamic-context.ts';
import { nextElement } from '../nodes/axes.ts';
import { isIdAttribute, isIdrefsAttribute } from '../nodes/document-properties.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import { attributesOf, isDocumentNode, rootOf, stringValue } from '../xdm/accessors.ts';
import { annotationOf } from '../xdm/annotations.ts';

interface IdIndex {
  /** For `fn:id`, an element that is an ID identifies itself. */
  readonly ids: Map<string, XdmNode>;
  /** For `fn:element-with-id`, it identifies its parent. */
  readonly owners: Map<string, XdmNode>;
  readonly references: Map<string, XdmNode[]>;
}

function indexOf(context: DynamicContext, node: XdmNode): IdIndex {
  const document = rootOf(node);
  if (!isDocumentNode(document))
    fail('FODC0001', 'IDs can be looked up only in a tree whose root is a document.');
  return rememberForTree(context, document, indexOf, () => buildIndex(document));
}

function buildIndex(document: XdmNode): IdIndex {
  const index: IdIndex = { ids: new Map(), owners: new Map(), references: new Map() };
  const addId = (table: Map<string, XdmNode>, node: XdmNode, element: XdmNode): void => {
    const id = trimWhitespace(stringValue(node));
    if (!table.has(id)) table.set(id, element);
  };
  const addReferences = (node: XdmNode): void => {
    for (const id of splitOnWhitespace(stringValue(node))) {
      if (index.references.get(id)?.push(node) === undefined) index.references.set(id, [node]);
    }
  };
  for (
    let element = nextElement(document, document);
    element !== null;
    element = nextElement(element, document)
  ) {
    const annotation = annotationOf(element);
    if (annotation?.isId) {
      addId(index.ids, element, element);
      if (element.parentNode!.nodeType === ELEMENT) addId(index.owners, element, element.parentNode!);
    }
    if (annotation?.isIdrefs) addReferences(element);
    for (const attribute of attributesOf(element)) {
      if (isIdAttribute(document, attribute)) {
        addId(index.ids, attribute, element);
        addId(index.owners, attribute, element);
      }
      if (isIdrefsAttribute(document, attribute)) addReferences(attribute);
    }
  }
  return index;
}

function lookUp(context: DynamicContext, table: Map<string, XdmNode>, values: readonly string[]): XdmNode[] {
  const ids = values.flatMap((value) => splitOnWhitespace(value)).filter(isNCName);
  return inDocumentOrder(
    ids.flatMap((id) => table.get(id) ?? []),
    context,
  );
}

export function fnId(context: DynamicContext, values: readonly string[], node: XdmNode): XdmNode[] {
  return lookUp(context, indexOf(context, node).ids, values);
}

export function fnElementWithId(
  context: DynamicContext,
  values: readonly string[],
  node: XdmNode,
): XdmNode[] {
  return lookUp(context, indexOf(context, node).owners, values);
}

export function fnIdref(context: DynamicContext, values: readonly string[], node: XdmNode): XdmNode[] {
  const { references } = indexOf(context, node);
  const ids = values.map(trimWhitespace).filter(isNCName);
  return inDocumentOrder(
    ids.flatMap((id) => references.get(id) ?? []),
    context,
  );
}
