import { type DomNode, ELEMENT, type ElementNode, unrecorded, type XdmNode } from '../base/dom.ts';
import { declaredPrefix } from '../xdm/accessors.ts';
import { nextOutside } from './axes.ts';
import {
  declarationOf,
  declareNamespace,
  inheritedNamespaces,
  lookupNamespace,
  ownBinding,
  setInheritedNamespaces,
} from './namespaces.ts';

/** `copy-namespaces no-inherit`: cuts a new element off from the bindings of its parent. */
export function inheritNoNamespaces(element: ElementNode): void {
  setInheritedNamespaces(element, new Map());
  if (!ownBinding(element, '')) undeclareDefault(element);
}

function undeclareDefault(element: ElementNode): void {
  if (lookupNamespace(element.parentNode, '') && !declarationOf(element, ''))
    declareNamespace(element, '', '');
}

/**
 * Fits a new element, which has its parent now, to the namespaces there: drops the declarations that repeat
 * them, and undeclares the default namespace for elements in none. Unless it is asked to be thorough, it looks
 * at descendants only where the default namespace can reach them.
 */
export function fitNamespaces(root: ElementNode, thorough: boolean): void {
  const hasDefault = lookupNamespace(root.parentNode, '') !== '';
  let node: XdmNode | null = root;
  while (node !== null) {
    let descend = false;
    if (node.nodeType === ELEMENT) {
      const element = node as ElementNode;
      descend = thorough || (hasDefault && ownBinding(element, '') === undefined);
      dropRepeatedDeclarations(element, element.parentNode);
      if (hasDefault && !element.namespaceURI) undeclareDefault(element);
    }
    node = (descend ? node.firstChild : null) ?? nextOutside(node, root);
  }
}

export function dropRepeatedDeclarations(element: ElementNode, parent: XdmNode | null): void {
  if (inheritedNamespaces(element)) return;
  for (let index = element.attributes.length - 1; index >= 0; index--) {
    const attribute = element.attributes[index];
    const prefix = declaredPrefix(attribute);
    if (prefix !== undefined && attribute.value === lookupNamespace(parent, prefix)) {
      const kind = element.treeKind;
      if (kind)
        kind.setAttributes(
          unrecorded,
          element,
          Array.from(element.attributes).filter((other) => other !== attribute),
        );
      else (element as XdmNode as DomNode).removeAttributeNode(attribute);
    }
  }
}
