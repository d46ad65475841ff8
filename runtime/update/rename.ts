import {
  ATTRIBUTE,
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  INSTRUCTION,
  type ParentNode,
  type Recorder,
  type XdmNode,
} from '../base/dom.ts';
import { locate, type Position } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { appendFresh, appendNode, beforeChildEdit, isSlimdom } from '../base/slimdom.ts';
import { copyBaseUri } from '../nodes/base-uri.ts';
import {
  attributeName,
  elementName,
  instructionTarget,
  type StaticNamespaces,
} from '../nodes/computed-names.ts';
import { copyLeaf, createElement, valueUnder } from '../nodes/create.ts';
import { inheritedNamespaces, setInheritedNamespaces } from '../nodes/namespaces.ts';
import { factoryOf } from '../xdm/accessors.ts';
import { annotate, annotationOf } from '../xdm/annotations.ts';
import type { AtomicItem, Item } from '../xdm/item.ts';
import { QName } from '../xdm/qname.ts';
import { attributeList, editAttributes, setAttributes } from './attributes.ts';
import { checkBinding, freePrefix, planBinding } from './bindings.ts';
import { insertChild, type Journal, removeChild, setValue } from './journal.ts';
import { checkTarget, type PendingUpdates, type Primitive } from './pending-updates.ts';
import { claim, type Plan, RENAME } from './plan.ts';

const noNamespaces: StaticNamespaces = {};

const named = [ELEMENT, ATTRIBUTE, INSTRUCTION];

const renaming: Primitive<QName> = {
  kind: 'rename',
  plan(plan, target, name, at) {
    const owner =
      target.nodeType === ATTRIBUTE ? (plan.updates.parentOf(target) as ElementNode | null) : null;
    if (target.nodeType === ATTRIBUTE && name.namespace && !name.prefix)
      name = new QName(name.namespace, name.local, owner ? freePrefix(plan, owner, name.namespace) : 'ns0');
    claim(plan.names, target, name, 'XUDY0015');
    plan.schedule(RENAME, renameAll, target);
    if (target.nodeType === ELEMENT) planBinding(plan, target as ElementNode, name.prefix, name.namespace);
    if (owner === null) return;
    editAttributes(plan, owner, at);
    if (name.prefix) planBinding(plan, owner, name.prefix, name.namespace);
  },
};

/** The name that the update before has given to an element, if this is the same, as it is in most loops. */
function lastName({ list }: PendingUpdates, text: unknown, namespaces: StaticNamespaces): QName | undefined {
  const last = list.at(-1);
  const name = last?.primitive === renaming && last.target.nodeType === ELEMENT && (last.operand as QName);
  return name && name.local === text && !name.prefix && name.namespace === (namespaces[''] ?? '')
    ? name
    : undefined;
}

/** Update 3.0, 5.4. */
export function renameNode(
  updates: PendingUpdates,
  item: Item | null,
  newName: AtomicItem | null,
  at?: Position,
  namespaces = noNamespaces,
): void {
  try {
    const target = checkTarget(item, named, 'XUTY0012', 'rename');
    keepShape(QName);
    let name: QName;
    if (target.nodeType === ELEMENT) {
      name = lastName(updates, newName, namespaces) ?? elementName(newName, namespaces);
      checkBinding(target, name.prefix, name.namespace);
    } else if (target.nodeType === ATTRIBUTE) {
      name = attributeName(newName, namespaces);
      const owner = updates.parentOf(target);
      if (owner !== null && name.prefix) checkBinding(owner, name.prefix, name.namespace);
    } else {
      name = new QName('', instructionTarget(newName));
    }
    updates.add(renaming, target, name, at);
  } catch (error) {
    throw locate(error, at);
  }
}

function renameAll(targets: XdmNode[], plan: Plan): void {
  for (const target of targets) {
    const name = plan.names.get(target)!;
    if (target.nodeType === ATTRIBUTE && name.local === 'id') {
      const { value } = target as AttributeNode;
      const normalized = valueUnder(String(name), value);
      if (normalized !== value) setValue(plan.journal, target, normalized);
    }
    renameNow(plan, target, name);
  }
}

export function renameNow(plan: Plan, node: XdmNode, name: QName): void {
  if (node.treeKind) node.treeKind.rename(plan.journal, node, name.namespace, String(name));
  else plan.renamed.set(node, exchange(plan.journal, node, name));
}

/** A DOM cannot rename, so a new node takes the place. That of an attribute is left to a later stage. */
function exchange(journal: Journal, node: XdmNode, name: QName): XdmNode {
  const { parentNode: parent, nextSibling } = node;
  const factory = factoryOf(node);
  const isElement = node.nodeType === ELEMENT;
  const renamed = isElement
    ? createElement(factory, name.namespace || null, String(name))
    : copyLeaf(factory, node, name);
  if (parent !== null) removeChild(journal, node, parent);
  else if (node.nodeType !== ATTRIBUTE) copyBaseUri(node, renamed);
  if (isElement) {
    moveContent(journal, node as ElementNode, renamed as ElementNode);
    setInheritedNamespaces(renamed, inheritedNamespaces(node));
    annotate(renamed, annotationOf(node));
  }
  if (parent !== null) insertChild(journal, renamed, parent, nextSibling);
  return renamed;
}

function moveContent(journal: Journal, from: ElementNode, to: ElementNode): void {
  if (from.attributes.length > 0) {
    const attributes = attributeList(from);
    setAttributes(journal, from, []);
    setAttributes(journal, to, attributes);
  }
  if (journal.isPrivate && isSlimdom(from)) takeChildren(from, to);
  else moveChildren(journal, from, to);
}

/** For a slimdom element that is dropped, and so need not learn that its children have left. */
function takeChildren(from: ElementNode, to: ElementNode): void {
  for (let child = from.firstChild; child !== null; child = child.nextSibling) appendFresh(to, child);
}

function moveChildren(journal: Recorder, from: ParentNode, to: ParentNode): void {
  journal.record(moveChildren, to, from);
  while (from.firstChild !== null) {
    beforeChildEdit(from);
    appendNode(to, from.firstChild);
  }
}
