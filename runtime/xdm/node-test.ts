import { ELEMENT, INSTRUCTION, type InstructionNode, NAMESPACE, type XdmNode } from '../base/dom.ts';
import { isTextNode, nodeKind } from './accessors.ts';
import { hasAnnotation } from './annotations.ts';
import type { NodeTest } from './sequence-type.ts';

export function matchesNodeTest(node: XdmNode, test: NodeTest): boolean {
  return (
    (test.nodeKind === undefined || test.nodeKind === nodeKind(node)) &&
    (test.local === undefined || test.local === localNameOf(node)) &&
    (test.namespace === undefined || test.namespace === (node.namespaceURI ?? '')) &&
    (test.schemaTest?.matches(node) ??
      (test.annotation === undefined || hasAnnotation(node, test.annotation, test.nillable))) &&
    (test.documentElement === undefined || hasOnlyElement(node, test.documentElement))
  );
}

/** `''` for a node without a name. */
export function localNameOf(node: XdmNode): string {
  const type = node.nodeType;
  return type === INSTRUCTION || type === NAMESPACE
    ? (node as InstructionNode).target
    : (node.localName ?? '');
}

/** XQuery 2.5.5.2: exactly one element, beside which only comments and processing instructions may stand. */
function hasOnlyElement(document: XdmNode, test: NodeTest): boolean {
  let element: XdmNode | null = null;
  for (let child = document.firstChild; child !== null; child = child.nextSibling) {
    if (isTextNode(child)) return false;
    if (child.nodeType !== ELEMENT) continue;
    if (element !== null) return false;
    element = child;
  }
  return element !== null && matchesNodeTest(element, test);
}
