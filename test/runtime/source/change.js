// Single changes to source nodes, which have no methods for that, under the names that a DOM has for them.
import { unrecorded } from '../../../runtime/base/dom.ts';
import { createAttribute, setAttribute } from '../../../runtime/nodes/create.ts';
import { sourceKind } from '../../../runtime/source/kind.ts';

const kind = sourceKind();

export function insertBefore(parent, child, before) {
  kind.insertChild(unrecorded, child, parent, before);
  return child;
}

export function appendChild(parent, child) {
  insertBefore(parent, child, null);
}

export function removeChild(parent, child) {
  kind.removeChild(unrecorded, child, parent);
}

export function setValue(leaf, value) {
  kind.setValue(unrecorded, leaf, value);
  return value;
}

export function renameTo(node, namespace, prefix, local) {
  kind.rename(unrecorded, node, namespace, prefix ? `${prefix}:${local}` : local);
}

export const setAttributeNodeNS = setAttribute;

export function setAttributeNS(element, namespace, name, value) {
  const existing = element.getAttributeNodeNS(namespace, name.split(':').at(-1));
  if (existing) setValue(existing, value);
  else setAttribute(element, createAttribute(kind, namespace, name, value));
}

export function removeAttributeNode(element, attribute) {
  kind.setAttributes(
    unrecorded,
    element,
    element.attributes.filter((other) => other !== attribute),
  );
  return attribute;
}

export const { copy, standIn } = kind;
