import { DOCUMENT, ELEMENT, type ElementNode, type XdmNode, xmlNamespace } from '../base/dom.ts';
import { resolveUri } from '../base/uri.ts';
import { isDocumentNode, parentOf } from '../xdm/accessors.ts';

/** For a root, the references that its base URI comes from, innermost first, to be resolved on demand. */
const baseReferences = /* @__PURE__ */ new WeakMap<XdmNode, readonly string[]>();
const documentUris = /* @__PURE__ */ new WeakMap<XdmNode, string>();

/** Sets the document URI, and with it the base URI. */
export function setDocumentUri(document: XdmNode, uri: string): void {
  documentUris.set(document, uri);
  setBaseUri(document, uri);
}

/** Sets the base URI that a parentless node has apart from its own `xml:base`. */
export function setBaseUri(node: XdmNode, uri: string): void {
  baseReferences.set(node, [uri]);
}

export function documentUriOf(node: XdmNode): string | null {
  return isDocumentNode(node) ? (documentUris.get(node) ?? hostUriOf(node)) : null;
}

/** A browser knows where its documents came from. */
function hostUriOf(node: XdmNode): string | null {
  const uri = node.nodeType === DOCUMENT && (node as { documentURI?: string }).documentURI;
  return uri && uri !== 'about:blank' ? uri : null;
}

function xmlBaseOf(node: XdmNode): string | undefined {
  return node.nodeType === ELEMENT
    ? (node as ElementNode).getAttributeNodeNS(xmlNamespace, 'base')?.value
    : undefined;
}

function referencesAbove(node: XdmNode): string[] {
  const references: string[] = [];
  for (let parent = parentOf(node); parent !== null; parent = parent.parentNode) {
    const reference = xmlBaseOf(parent);
    if (reference !== undefined) references.push(reference);
    node = parent;
  }
  return references.concat(baseReferences.get(node) ?? hostUriOf(node) ?? []);
}

export function baseUriOf(node: XdmNode): string | null {
  const references = referencesAbove(node);
  const own = xmlBaseOf(node);
  if (own !== undefined) references.unshift(own);
  return references.length === 0
    ? null
    : references.reduceRight((base, reference) => resolveUri(reference, base));
}

/** Gives a parentless copy, or a node that takes another's place, the base URI of the original. */
export function copyBaseUri(original: XdmNode, copy: XdmNode): void {
  const references = referencesAbove(original);
  if (references.length > 0) baseReferences.set(copy, references);
}
