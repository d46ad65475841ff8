import {
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type NodeFactory,
  type ParentNode,
  type Shortcuts,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import {
  attributesOf,
  canShareSource,
  factoryOf,
  isDocumentNode,
  isXdmChild,
  prefixOf,
  qualifiedNameOf,
} from '../xdm/accessors.ts';
import { annotate, annotationOf, annotationsInUse } from '../xdm/annotations.ts';
import { copyBaseUri } from './base-uri.ts';
import { copyLeaf, copyTag, createElement, factoryFor } from './create.ts';
import { draftDocument, finishDocument, ownDocuments } from './documents.ts';
import { fitNamespaces, inheritNoNamespaces } from './fit-namespaces.ts';
import {
  declarationOf,
  declareNamespace,
  inheritedNamespaces,
  inScopeNamespaces,
  lookupNamespace,
  setInheritedNamespaces,
} from './namespaces.ts';
import type { ConstructionMode } from './output.ts';
import { appendFresh } from './slimdom.ts';

/** The parentless, untyped copy that a `copy` clause binds (Update 3.0, 5.6). */
export function copyOf(context: DynamicContext, node: XdmNode, mode?: ConstructionMode): XdmNode {
  const untyped = mode?.preserveTypes ? { ...mode, preserveTypes: false } : mode;
  const copy = isDocumentNode(node)
    ? copyDocument(context, node, untyped)
    : copyNode(factoryFor(context), null, node, untyped);
  copyBaseUri(node, copy);
  return copy;
}

function copyDocument(context: DynamicContext, node: XdmNode, mode: ConstructionMode | undefined): XdmNode {
  if (sharesSource(factoryFor(context), node, mode)) {
    const copy = node.sharedCopy();
    ownDocuments(context).add(copy);
    return copy;
  }
  const draft = draftDocument(factoryFor(context));
  for (let child = node.firstChild; child !== null; child = child.nextSibling) {
    if (isXdmChild(child)) copyNode(factoryOf(draft.fragment), draft.fragment, child, mode);
  }
  return finishDocument(context, draft);
}

/** A shared copy has all the namespaces of the original, and nothing from the side tables. */
export function sharesSource(
  factory: NodeFactory,
  node: XdmNode,
  mode?: ConstructionMode,
): node is XdmNode & Shortcuts {
  return (
    canShareSource(node) &&
    factoryOf(node) === factoryOf(factory as unknown as XdmNode) &&
    !(mode?.noPreserve || mode?.noInherit || (mode?.preserveTypes && annotationsInUse()))
  );
}

/** Copies any node but a document (XQuery 3.9.1.3), and appends the copy to a parent under construction. */
export function copyNode(
  factory: NodeFactory,
  parent: ParentNode | null,
  node: XdmNode,
  mode: ConstructionMode | undefined,
): XdmNode {
  if (node.nodeType !== ELEMENT) {
    const leaf = copyLeaf(factory, node);
    if (mode?.preserveTypes) copyAnnotation(node, leaf, true);
    if (parent !== null) appendFresh(parent, leaf);
    return leaf;
  }
  const shared = sharesSource(factory, node, mode);
  const copy = shared ? (node.sharedCopy() as ElementNode) : copyTree(factory, node as ElementNode, mode);
  if (!shared && !mode?.noPreserve) declareInScope(node, copy, mode?.noInherit ? null : parent);
  if (parent !== null) appendFresh(parent, copy);
  if (parent !== null && mode?.noInherit) inheritNoNamespaces(copy);
  if (parent !== null || mode?.noPreserve) fitNamespaces(copy, mode?.noPreserve === true);
  return copy;
}

/** Declares on the root of a copy what the original inherits, unless its new parent will provide the same. */
export function declareInScope(original: XdmNode, copy: ElementNode, parent: ParentNode | null): void {
  setInheritedNamespaces(copy, undefined);
  for (const [prefix, uri] of inScopeNamespaces(original)) {
    if (uri !== lookupNamespace(parent, prefix) && !declarationOf(copy, prefix)) {
      declareNamespace(copy, prefix, uri);
    }
  }
}

function copyTree(factory: NodeFactory, root: ElementNode, mode: ConstructionMode | undefined): ElementNode {
  const rootCopy = copyElement(factory, root, mode);
  let parent: XdmNode = root;
  let parentCopy: ParentNode = rootCopy;
  let child = root.firstChild;
  for (;;) {
    if (child === null) {
      if (parent === root) return rootCopy;
      child = parent.nextSibling;
      parent = parent.parentNode!;
      parentCopy = parentCopy.parentNode!;
    } else if (child.nodeType === ELEMENT) {
      const copy = copyElement(factory, child as ElementNode, mode);
      appendFresh(parentCopy, copy);
      parent = child;
      parentCopy = copy;
      child = child.firstChild;
    } else {
      if (isXdmChild(child)) appendFresh(parentCopy, copyLeaf(factory, child));
      child = child.nextSibling;
    }
  }
}

/** An element without its children. */
export function copyElement(
  factory: NodeFactory,
  element: ElementNode,
  mode?: ConstructionMode,
): ElementNode {
  const copy = mode?.noPreserve ? copyWithUsedNamespaces(factory, element) : copyTag(factory, element);
  const inherited = mode?.noPreserve ? mode.noInherit && new Map() : inheritedNamespaces(element);
  if (inherited) setInheritedNamespaces(copy, inherited);
  if (mode?.preserveTypes && annotationOf(element)) {
    copyAnnotation(element, copy, mode.noPreserve);
    const copies = attributesOf(copy);
    attributesOf(element).forEach((attribute, index) =>
      copyAnnotation(attribute, copies[index], mode.noPreserve),
    );
  }
  return copy;
}

function copyWithUsedNamespaces(factory: NodeFactory, element: ElementNode): ElementNode {
  const copy = createElement(factory, element.namespaceURI, qualifiedNameOf(element));
  declareNamespace(copy, prefixOf(element), element.namespaceURI ?? '');
  for (const attribute of attributesOf(element)) {
    if (attribute.prefix) declareNamespace(copy, attribute.prefix, attribute.namespaceURI!);
    copy.setAttributeNodeNS(copyLeaf(factory, attribute) as AttributeNode);
  }
  return copy;
}

function copyAnnotation(node: XdmNode, copy: XdmNode, losesNamespaces: boolean | undefined): void {
  const annotation = annotationOf(node);
  if (losesNamespaces && ['xs:QName', 'xs:NOTATION'].some((name) => annotation?.type.derivesFrom(name))) {
    fail('XQTY0086', `The type of ${qualifiedNameOf(node)} cannot be preserved without its namespaces.`);
  }
  annotate(copy, annotation);
}
