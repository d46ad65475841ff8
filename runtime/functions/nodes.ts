// Functions 2.1 to 2.6, 10.2.5, 10.2.6 and 13: the accessors and the functions on nodes.
import { ATTRIBUTE, ELEMENT, xmlNamespace, type ElementNode, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { splitLexicalQName } from '../base/names.ts';
import { functionNamespace } from '../base/standard-uris.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { baseUriOf, documentUriOf } from '../nodes/base-uri.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import { recall } from '../operators/recall.ts';
import {
  isDocumentNode,
  isXdmChild,
  nodeKind,
  nodeName,
  parentOf,
  qualifiedNameOf,
  rootOf,
} from '../xdm/accessors.ts';
import { annotationOf } from '../xdm/annotations.ts';
import { localNameOf } from '../xdm/node-test.ts';
import { QName } from '../xdm/qname.ts';

export function fnNodeName(node: XdmNode | null): QName | null {
  return node && nodeName(node);
}

export function fnNilled(node: XdmNode | null): boolean | null {
  return node?.nodeType === ELEMENT ? (annotationOf(node)?.nilled ?? false) : null;
}

export function fnBaseUri(node: XdmNode | null): string | null {
  return node && baseUriOf(node);
}

export function fnDocumentUri(node: XdmNode | null): string | null {
  return node && documentUriOf(node);
}

export function fnName(node: XdmNode | null): string {
  return node?.prefix ? qualifiedNameOf(node) : fnLocalName(node);
}

export function fnLocalName(node: XdmNode | null): string {
  return node === null ? '' : localNameOf(node);
}

export function fnNamespaceUri(node: XdmNode | null): string {
  return node?.namespaceURI ?? '';
}

export function fnLang(wanted: string | null, start: XdmNode): boolean {
  for (let node: XdmNode | null = start; node !== null; node = parentOf(node)) {
    const attribute =
      node.nodeType === ELEMENT && (node as ElementNode).getAttributeNodeNS(xmlNamespace, 'lang');
    if (attribute) return `${foldCase(attribute.value)}-`.startsWith(`${foldCase(wanted ?? '')}-`);
  }
  return false;
}

/** Upper case first, so that ß matches ss as in a caseless match. */
function foldCase(text: string): string {
  return text.toUpperCase().toLowerCase();
}

export function fnRoot(node: XdmNode | null): XdmNode | null {
  return node && rootOf(node);
}

export function fnPath(context: DynamicContext, target: XdmNode | null): string | null {
  if (target === null) return null;
  let path = '';
  let node = target;
  for (let parent = parentOf(node); parent !== null; parent = parent.parentNode) {
    path = `/${pathStep(context, node)}${path}`;
    node = parent;
  }
  return isDocumentNode(node) ? path || '/' : `Q{${functionNamespace}}root()${path}`;
}

/** A namespace node needs no step, as it never has a parent. */
function pathStep(context: DynamicContext, node: XdmNode): string {
  if (node.nodeType !== ATTRIBUTE) return `${testFor(node)}[${positionAmongAlike(context, node)}]`;
  return `@${node.namespaceURI ? `Q{${node.namespaceURI}}` : ''}${localNameOf(node)}`;
}

function testFor(node: XdmNode): string {
  const [kind, local] = [nodeKind(node), localNameOf(node)];
  return kind === 'element' ? `Q{${node.namespaceURI ?? ''}}${local}` : `${kind}(${local})`;
}

/** Past this many siblings, their positions are counted once for all of them. */
const fewSiblings = 16;

function positionAmongAlike(context: DynamicContext, node: XdmNode): number {
  const test = testFor(node);
  let position = 1;
  for (let other = node.previousSibling, passed = 0; other !== null; other = other.previousSibling) {
    if (++passed > fewSiblings) return recall(context, numberChildren, node.parentNode!).get(node)!;
    if (isXdmChild(other) && testFor(other) === test) position++;
  }
  return position;
}

function numberChildren(parent: XdmNode): Map<XdmNode, number> {
  const counts = new Map<string, number>();
  const positions = new Map<XdmNode, number>();
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) {
    if (!isXdmChild(child)) continue;
    const test = testFor(child);
    counts.set(test, (counts.get(test) ?? 0) + 1);
    positions.set(child, counts.get(test)!);
  }
  return positions;
}

export function fnHasChildren(node: XdmNode | null): boolean {
  for (let child = node?.firstChild ?? null; child !== null; child = child.nextSibling) {
    if (isXdmChild(child)) return true;
  }
  return false;
}

export function fnInnermost(nodes: readonly XdmNode[]): XdmNode[] {
  const ancestors = new Set<XdmNode>();
  for (const node of nodes) {
    for (let above = parentOf(node); above !== null && !ancestors.has(above); above = above.parentNode) {
      ancestors.add(above);
    }
  }
  return inDocumentOrder(nodes.filter((node) => !ancestors.has(node)));
}

export function fnOutermost(nodes: readonly XdmNode[]): XdmNode[] {
  // Whether a node is one of the given ones or below one. Remembered, so that no path is climbed twice.
  const covered = new Map<XdmNode | null, boolean>(nodes.map((node) => [node, true])).set(null, false);
  const isCovered = (start: XdmNode | null): boolean => {
    let known = start;
    while (!covered.has(known)) known = known!.parentNode;
    const answer = covered.get(known)!;
    for (let node = start; node !== known; node = node!.parentNode) covered.set(node, answer);
    return answer;
  };
  return inDocumentOrder(nodes.filter((node) => !isCovered(parentOf(node))));
}

const generatedIds = /* @__PURE__ */ new WeakMap<XdmNode, string>();
let generatedCount = 0;

export function fnGenerateId(node: XdmNode | null): string {
  if (node === null) return '';
  if (!generatedIds.has(node)) generatedIds.set(node, `n${++generatedCount}`);
  return generatedIds.get(node)!;
}

export function fnResolveQName(lexical: string | null, element: XdmNode): QName | null {
  if (lexical === null) return null;
  const [prefix, local] =
    splitLexicalQName(lexical) ?? fail('FOCA0002', `"${lexical}" is not a valid QName.`);
  const namespace = inScopeNamespaces(element).get(prefix) ?? '';
  if (prefix && !namespace)
    fail('FONS0004', `The prefix of "${lexical}" is not in scope on ${fnName(element)}.`);
  return new QName(namespace, local, prefix);
}

export function fnInScopePrefixes(element: XdmNode): string[] {
  return [...inScopeNamespaces(element).keys()];
}

export function fnNamespaceUriForPrefix(prefix: string | null, element: XdmNode): string | null {
  return inScopeNamespaces(element).get(prefix ?? '') ?? null;
}
