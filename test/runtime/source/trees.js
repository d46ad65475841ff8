import { descendantsOf, nextNamed } from '../../../runtime/nodes/axes.ts';
import { inScopeNamespaces } from '../../../runtime/nodes/namespaces.ts';
import { readSource, sourceKind } from '../../../runtime/source/kind.ts';
import { writeSource } from '../../../runtime/write/document.ts';
import { Passes } from '../../../runtime/write/passes/passes.ts';
import {
  attributesOf,
  childrenOf,
  nodeKind,
  qualifiedNameOf,
  stringValue,
} from '../../../runtime/xdm/accessors.ts';
import * as change from './change.js';

export const factory = sourceKind();

/** All that the data model says about a node, for comparing trees of any DOM. */
export function modelOf(node) {
  const name = node.localName && `{${node.namespaceURI ?? ''}}${qualifiedNameOf(node)}`;
  if (node.nodeType === 2) return `${name}=${node.value}`;
  if (node.nodeType === 9 || node.nodeType === 11) return childrenOf(node).map(modelOf);
  if (node.nodeType !== 1) return { type: node.target ?? nodeKind(node), value: stringValue(node) };
  return {
    name,
    namespaces: [...inScopeNamespaces(node)].map(String).sort(),
    attributes: attributesOf(node).map(modelOf).sort(),
    children: childrenOf(node).map(modelOf),
    value: stringValue(node),
  };
}

export function named(root, local, namespace = null) {
  const elements = [];
  for (let node = root; (node = nextNamed(node, root, namespace, local)) !== null;) elements.push(node);
  return elements;
}

/** The first element with a local name, in any namespace. */
export function first(root, local) {
  return descendantsOf(root).find((node) => node.localName === local);
}

export function element(name, ...children) {
  const parent = factory.createElementNS(null, name);
  for (const child of children)
    change.appendChild(parent, typeof child === 'string' ? factory.createTextNode(child) : child);
  return parent;
}

export function remove(node) {
  change.removeChild(node.parentNode, node);
}

/** Reads XML, hands `edit` a way to find an element by name and the document, and writes the result. */
export function edited(xml, edit, options) {
  const document = readSource(xml, options);
  edit((local) => named(document, local)[0] ?? first(document, local), document);
  return writeSource(document, { ...options, Passes });
}

/** The error that a function throws. */
export function errorOf(task) {
  try {
    task();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
