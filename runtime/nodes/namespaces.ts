import {
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type XdmNode,
  xmlNamespace,
  xmlnsNamespace,
} from '../base/dom.ts';
import { declaredPrefix, factoryOf, prefixOf } from '../xdm/accessors.ts';
import { createAttribute, setAttribute } from './create.ts';

/**
 * For the elements that do not inherit their parent's bindings (`copy-namespaces no-inherit`), those that
 * they have instead. A DOM cannot say this, as XML 1.0 cannot undeclare a prefix.
 */
let inherited: WeakMap<XdmNode, ReadonlyMap<string, string>> | undefined;

export function inheritedNamespaces(element: XdmNode): ReadonlyMap<string, string> | undefined {
  return inherited?.get(element);
}

export function setInheritedNamespaces(
  element: XdmNode,
  bindings: ReadonlyMap<string, string> | undefined,
): void {
  if (bindings) (inherited ??= new WeakMap()).set(element, bindings);
  else inherited?.delete(element);
}

/** The prefixes that an element does not get from its parent, although in a DOM and in XML they reach it. */
let hidden: WeakMap<XdmNode, readonly string[]> | undefined;

export function hiddenPrefixesOf(element: XdmNode): readonly string[] | undefined {
  return hidden?.get(element);
}

export function hidePrefixes(element: XdmNode, prefixes: readonly string[] | undefined): void {
  if (prefixes) (hidden ??= new WeakMap()).set(element, prefixes);
  else hidden?.delete(element);
}

/**
 * The binding of a prefix on this very element, `''` where it is undeclared, else `undefined`. A name binds
 * its prefix too, since a DOM that was built by hand or from HTML has no `xmlns` attributes.
 */
export function ownBinding(element: ElementNode, prefix: string): string | undefined {
  if (prefixOf(element) === prefix) return element.namespaceURI ?? '';
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    if (attribute.prefix === prefix) return attribute.namespaceURI!;
    if (declaredPrefix(attribute) === prefix) return attribute.value;
  }
  return undefined;
}

/** The namespace of a prefix at a node, or `''` where it is not bound. */
export function lookupNamespace(node: XdmNode | null, prefix: string): string {
  if (prefix === 'xml') return xmlNamespace;
  for (; node?.nodeType === ELEMENT; node = node.parentNode) {
    const uri = ownBinding(node as ElementNode, prefix);
    if (uri !== undefined) return uri;
    const fixed = inheritedNamespaces(node);
    if (fixed) return fixed.get(prefix) ?? '';
  }
  return '';
}

/**
 * The in-scope namespaces by prefix, with `''` for the default one, and `xml` always among them. Those of
 * the element come first, then those of each ancestor, in the order in which they are declared.
 */
export function inScopeNamespaces(element: XdmNode): Map<string, string> {
  const bindings = new Map<string, string>();
  const bind = (uri: string, prefix: string): void => {
    if (!bindings.has(prefix)) bindings.set(prefix, uri);
  };
  for (let node: XdmNode | null = element; node?.nodeType === ELEMENT; node = node.parentNode) {
    const ownPrefix = prefixOf(node);
    const { attributes } = node as ElementNode;
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index];
      const prefix = declaredPrefix(attribute);
      if (prefix === ownPrefix) bind(node.namespaceURI ?? '', prefix);
      else if (prefix !== undefined) bind(attribute.value, prefix);
      else if (attribute.prefix) bind(attribute.namespaceURI!, attribute.prefix);
    }
    bind(node.namespaceURI ?? '', ownPrefix);
    hidden?.get(node)?.forEach((prefix) => bind('', prefix));
    const fixed = inheritedNamespaces(node);
    if (fixed) {
      fixed.forEach(bind);
      break;
    }
  }
  for (const [prefix, uri] of bindings) if (uri === '') bindings.delete(prefix);
  return bindings.set('xml', xmlNamespace);
}

/** The namespace that an element would have for a prefix if it did not bind the prefix itself. */
export function lookupInherited(element: XdmNode, prefix: string): string {
  const fixed = inheritedNamespaces(element);
  return fixed ? (fixed.get(prefix) ?? '') : lookupNamespace(element.parentNode, prefix);
}

/** The `xmlns` attribute of an element for a prefix. */
export function declarationOf(element: ElementNode, prefix: string): AttributeNode | null {
  return element.getAttributeNodeNS(xmlnsNamespace, prefix || 'xmlns');
}

export function createDeclaration(element: ElementNode, prefix: string, uri: string): AttributeNode {
  return createAttribute(factoryOf(element), xmlnsNamespace, prefix ? `xmlns:${prefix}` : 'xmlns', uri);
}

export function declareNamespace(element: ElementNode, prefix: string, uri: string): void {
  setAttribute(element, createDeclaration(element, prefix, uri));
}
