import {
  type AttributeNode,
  COMMENT,
  ELEMENT,
  type ElementNode,
  type NodeFactory,
  type ParentNode,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { appendFresh } from '../base/slimdom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import {
  attributesOf,
  childrenOf,
  factoryOf,
  isDocumentNode,
  isXdmChild,
  prefixOf,
  qualifiedNameOf,
} from '../xdm/accessors.ts';
import { annotate, annotationOf, holdsTypes } from '../xdm/annotations.ts';
import { copyBaseUri } from './base-uri.ts';
import { copyLeaf, copyTag, createElement, factoryFor, inventedPrefixes, setAttribute } from './create.ts';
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
    const copy = node.treeKind!.copy(node);
    ownDocuments(context).add(copy);
    return copy;
  }
  const draft = draftDocument(factoryFor(context));
  for (const child of childrenOf(node)) copyNode(factoryOf(draft.fragment), draft.fragment, child, mode);
  return finishDocument(context, draft);
}

/** A shared copy has all the namespaces of the original, and nothing from the side tables. */
export function sharesSource(factory: NodeFactory, node: XdmNode, mode?: ConstructionMode): boolean {
  return (
    node.treeKind === factory &&
    !(mode?.noPreserve || mode?.noInherit || (mode?.preserveTypes && holdsTypes(node)))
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
    const isShared = node.nodeType === COMMENT && sharesSource(factory, node);
    const leaf = isShared ? node.treeKind!.copy(node) : copyLeaf(factory, node);
    if (node.prefix && inventedPrefixes.has(node)) inventedPrefixes.add(leaf);
    if (mode?.preserveTypes) copyAnnotation(node, leaf, true);
    if (parent !== null) appendFresh(parent, leaf);
    return leaf;
  }
  const shared = sharesSource(factory, node, mode);
  const copy = (
    shared ? node.treeKind!.copy(node) : copyElement(factory, node as ElementNode, mode)
  ) as ElementNode;
  if (!shared) copyChildren(factory, node, copy, mode);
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

/** What makes a copy differ from its original. */
export interface CopyEdits {
  /** Adds to a copy all that comes before the next child to be copied, looking from `child` on, and returns that. */
  advance(parent: XdmNode, child: XdmNode | null, parentCopy: ParentNode): ElementNode | null;
  /** The copy of an element without its children, if it differs. */
  changedElement(element: ElementNode): ElementNode | undefined;
}

/** Appends copies of all that is in a parent to a new one. */
export function copyChildren(
  factory: NodeFactory,
  root: XdmNode,
  rootCopy: ParentNode,
  mode: ConstructionMode | undefined,
  edits?: CopyEdits,
): void {
  let parent = root;
  let parentCopy = rootCopy;
  let child = root.firstChild;
  for (;;) {
    if (edits !== undefined) child = edits.advance(parent, child, parentCopy);
    if (child === null) {
      if (parent === root) return;
      child = parent.nextSibling;
      parent = parent.parentNode!;
      parentCopy = parentCopy.parentNode!;
    } else if (child.nodeType === ELEMENT) {
      const element = child as ElementNode;
      const copy = edits?.changedElement(element) ?? copyElement(factory, element, mode);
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
    setAttribute(copy, copyLeaf(factory, attribute) as AttributeNode);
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
