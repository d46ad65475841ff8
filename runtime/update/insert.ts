// The insert expressions of Update 3.0, 5.1.
import {
  ATTRIBUTE,
  type AttributeNode,
  CDATA,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  type ElementNode,
  FRAGMENT,
  INSTRUCTION,
  NAMESPACE,
  TEXT,
  type XdmNode,
} from '../base/dom.ts';
import { fail, locate, type Position } from '../base/error.ts';
import { isXdmChild } from '../xdm/accessors.ts';
import { annotate, annotationOf } from '../xdm/annotations.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { Item } from '../xdm/item.ts';
import { addAttributes } from './attributes.ts';
import { checkAttributeBindings, planAttributeBindings } from './bindings.ts';
import { siblingAfter } from './delete.ts';
import { contentFor, insertAll } from './insertion.ts';
import { checkTarget, type PendingUpdates, type Primitive, withoutParent } from './pending-updates.ts';
import { INSERT, INSERT_LEADING, INSERT_TRAILING } from './plan.ts';

type Inserter = Primitive<XdmNode[]>;

const into: Inserter = {
  kind: 'insertInto',
  plan(plan, target, content, at) {
    plan.schedule(INSERT, insertAll, { content, parent: target, before: null, at });
  },
};

const asFirst: Inserter = {
  kind: 'insertIntoAsFirst',
  plan(plan, target, content, at) {
    let before = target.firstChild;
    // The XML declaration and the doctype stay at the start.
    if (target.nodeType === DOCUMENT)
      while (before !== null && !isXdmChild(before)) before = before.nextSibling;
    plan.schedule(INSERT_LEADING, insertAll, { content, parent: target, before, at });
  },
};

const asLast: Inserter = {
  kind: 'insertIntoAsLast',
  plan(plan, target, content, at) {
    plan.schedule(INSERT_TRAILING, insertAll, { content, parent: target, before: null, at });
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
    planAttributeBindings(plan, target as ElementNode, content);
    addAttributes(plan, target as ElementNode, content as AttributeNode[], at);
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
  try {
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
      if (!annotationOf(parent)) for (const attribute of inserted) annotate(attribute, undefined);
      updates.add(attributes, parent, inserted, at);
      if (inserted === content) return;
      content = content.slice(count);
    }
    if (content.length > 0) updates.add(primitive, target, content, at);
  } catch (error) {
    throw locate(error, at);
  }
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
