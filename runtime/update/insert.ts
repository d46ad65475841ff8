// The insert expressions of Update 3.0, 5.1.
import { fail, type Position } from '../error.ts';
import { isXdmChild } from '../nodes/accessors.ts';
import { annotate, annotationOf, annotationsInUse } from '../nodes/annotations.ts';
import {
  ATTRIBUTE,
  CDATA,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  FRAGMENT,
  INSTRUCTION,
  NAMESPACE,
  TEXT,
} from '../nodes/dom.ts';
import type { AttributeNode, ElementNode, ParentNode, XdmNode } from '../nodes/dom.ts';
import { describeItem } from '../values/atomize.ts';
import type { Item } from '../values/item.ts';
import { addAttributes } from './attributes.ts';
import { checkAttributeBindings, planAttributeBindings } from './bindings.ts';
import { contentFor, insertAll } from './insertion.ts';
import type { PendingUpdates, Primitive } from './pending-updates.ts';
import { siblingAfter } from './removal.ts';
import { INSERT, INSERT_LEADING, INSERT_TRAILING } from './stages.ts';
import { checkTarget, withoutParent } from './targets.ts';

type Inserter = Primitive<XdmNode[]>;

const into: Inserter = {
  kind: 'insertInto',
  plan(plan, target, content, at) {
    plan.schedule(INSERT, insertAll, { content, parent: target as ParentNode, before: null, at });
  },
};

const asFirst: Inserter = {
  kind: 'insertIntoAsFirst',
  plan(plan, target, content, at) {
    let before = target.firstChild;
    // The XML declaration and the doctype stay at the start.
    if (target.nodeType === DOCUMENT)
      while (before !== null && !isXdmChild(before)) before = before.nextSibling;
    plan.schedule(INSERT_LEADING, insertAll, { content, parent: target as ParentNode, before, at });
  },
};

const asLast: Inserter = {
  kind: 'insertIntoAsLast',
  plan(plan, target, content, at) {
    plan.schedule(INSERT_TRAILING, insertAll, { content, parent: target as ParentNode, before: null, at });
  },
};

const before: Inserter = {
  kind: 'insertBefore',
  plan(plan, target, content, at) {
    plan.schedule(INSERT, insertAll, { content, parent: target.parentNode!, before: target, at });
  },
};

const after: Inserter = {
  kind: 'insertAfter',
  plan(plan, target, content, at) {
    plan.schedule(INSERT_LEADING, insertAll, {
      content,
      parent: target.parentNode!,
      before: siblingAfter(target),
      at,
    });
  },
};

const attributes: Inserter = {
  kind: 'insertAttributes',
  plan(plan, target, content, at) {
    addAttributes(plan, target as ElementNode, content as AttributeNode[], at);
    planAttributeBindings(plan, target as ElementNode, content);
  },
};

const parents = [ELEMENT, DOCUMENT, FRAGMENT];
const children = [ELEMENT, TEXT, CDATA, COMMENT, INSTRUCTION];

/** The number of attributes that the content starts with. */
function countAttributes(content: readonly XdmNode[]): number {
  let count = 0;
  for (let index = 0; index < content.length; index++) {
    const type = content[index].nodeType;
    if (type === NAMESPACE)
      fail('XUTY0004', 'A namespace node cannot be inserted. A new name declares its own prefix.');
    if (type === ATTRIBUTE && index !== count++) {
      fail(
        'XUTY0004',
        `Only attributes may come before ${describeItem(content[index])} in inserted content.`,
      );
    }
  }
  return count;
}

function insert(
  updates: PendingUpdates,
  primitive: Inserter,
  isBeside: boolean,
  item: Item | null,
  content: XdmNode[],
  at: Position | undefined,
): void {
  const count = countAttributes(content);
  const target = isBeside
    ? checkTarget(item, children, 'XUTY0006', 'insert before/after')
    : checkTarget(item, parents, 'XUTY0005', 'insert into');
  const parent = isBeside ? (updates.parentOf(target) ?? fail('XUDY0029', withoutParent(target))) : target;
  content = contentFor(target, content);
  if (count > 0) {
    if (parent.nodeType !== ELEMENT)
      fail(isBeside ? 'XUDY0030' : 'XUTY0022', 'A document cannot have attributes.');
    const inserted = count === content.length ? content : content.slice(0, count);
    checkAttributeBindings(parent, inserted);
    if (annotationsInUse() && !annotationOf(parent))
      for (const attribute of inserted) annotate(attribute, undefined);
    updates.add(attributes, parent, inserted, at);
    if (inserted === content) return;
    content = content.slice(count);
  }
  if (content.length > 0) updates.add(primitive, target, content, at);
}

export function insertInto(
  updates: PendingUpdates,
  target: Item | null,
  content: XdmNode[],
  at?: Position,
): void {
  insert(updates, into, false, target, content, at);
}

export function insertAsFirst(
  updates: PendingUpdates,
  target: Item | null,
  content: XdmNode[],
  at?: Position,
): void {
  insert(updates, asFirst, false, target, content, at);
}

export function insertAsLast(
  updates: PendingUpdates,
  target: Item | null,
  content: XdmNode[],
  at?: Position,
): void {
  insert(updates, asLast, false, target, content, at);
}

export function insertBefore(
  updates: PendingUpdates,
  target: Item | null,
  content: XdmNode[],
  at?: Position,
): void {
  insert(updates, before, true, target, content, at);
}

export function insertAfter(
  updates: PendingUpdates,
  target: Item | null,
  content: XdmNode[],
  at?: Position,
): void {
  insert(updates, after, true, target, content, at);
}
