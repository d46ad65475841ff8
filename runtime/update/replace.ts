// The replace expressions of Update 3.0, 5.3.
import {
  ATTRIBUTE,
  type AttributeNode,
  CDATA,
  COMMENT,
  ELEMENT,
  type ElementNode,
  INSTRUCTION,
  NAMESPACE,
  TEXT,
  type XdmNode,
} from '../base/dom.ts';
import { fail, locate, type Position } from '../base/error.ts';
import { commentText, instructionData } from '../nodes/computed-names.ts';
import { valueUnder } from '../nodes/create.ts';
import { factoryOf, isTextPiece } from '../xdm/accessors.ts';
import { annotate, annotationOf } from '../xdm/annotations.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { Item } from '../xdm/item.ts';
import { editAttributes } from './attributes.ts';
import { checkAttributeBindings, planAttributeBindings } from './bindings.ts';
import { planMerge, planRemoval } from './delete.ts';
import { contentFor, insertAll } from './insertion.ts';
import { insertChild, removeChild, setValue } from './journal.ts';
import { checkTarget, type PendingUpdates, type Primitive, withoutParent } from './pending-updates.ts';
import { claim, INSERT_TRAILING, type Plan, REPLACE_VALUES } from './plan.ts';

const replaceable = [ELEMENT, ATTRIBUTE, TEXT, CDATA, COMMENT, INSTRUCTION];

const replacement: Primitive<XdmNode[]> = {
  kind: 'replaceNode',
  plan(plan, target, content, at) {
    claim(plan.replacements, target, content, 'XUDY0016');
    const parent = plan.updates.parentOf(target)!;
    if (target.nodeType === ATTRIBUTE) {
      editAttributes(plan, parent as ElementNode, at);
      planAttributeBindings(plan, parent as ElementNode, content);
      if (content.length > 0) target.treeKind?.standIn(content[0], target);
    } else {
      plan.schedule(INSERT_TRAILING, insertAll, { content, parent, before: target, at });
      planRemoval(plan, target);
    }
  },
};

export function replaceNode(
  updates: PendingUpdates,
  item: Item | null,
  content: XdmNode[],
  at?: Position,
): void {
  try {
    const target = checkTarget(item, replaceable, 'XUTY0008', 'replace');
    const parent = updates.parentOf(target) ?? fail('XUDY0009', withoutParent(target));
    const isAttribute = target.nodeType === ATTRIBUTE;
    for (const node of content) {
      if ((node.nodeType === ATTRIBUTE) !== isAttribute || node.nodeType === NAMESPACE) {
        fail(
          isAttribute ? 'XUTY0011' : 'XUTY0010',
          `Cannot replace ${describeItem(target)} with ${describeItem(node)}.`,
        );
      }
    }
    content = contentFor(parent, content);
    if (isAttribute) {
      checkAttributeBindings(parent, content);
      if (!annotationOf(parent)) for (const attribute of content) annotate(attribute, undefined);
    }
    updates.add(replacement, target, content, at);
  } catch (error) {
    throw locate(error, at);
  }
}

function planValue(plan: Plan, target: XdmNode, value: string): void {
  claim(plan.values, target, value, 'XUDY0017');
  plan.schedule(REPLACE_VALUES, replaceValues, target);
  if (!isTextPiece(target)) return;
  target.treeKind?.checkReplaceable(target);
  if (value === '') planRemoval(plan, target);
  else if (isTextPiece(target.nextSibling)) planRemoval(plan, target.nextSibling);
}

const elementContent: Primitive<string> = { kind: 'replaceElementContent', plan: planValue };
const leafValue: Primitive<string> = { kind: 'replaceValue', plan: planValue };

export function replaceValue(updates: PendingUpdates, item: Item | null, value: string, at?: Position): void {
  try {
    const target = checkTarget(item, replaceable, 'XUTY0008', 'replace value');
    const type = target.nodeType;
    if (type === COMMENT) commentText(value);
    if (type === ATTRIBUTE) value = valueUnder((target as AttributeNode).name, value);
    if (type === INSTRUCTION) value = instructionData(value);
    updates.add(type === ELEMENT ? elementContent : leafValue, target, value, at);
  } catch (error) {
    throw locate(error, at);
  }
}

function replaceValues(targets: XdmNode[], plan: Plan): void {
  const { journal } = plan;
  for (const target of targets) {
    const value = plan.values.get(target)!;
    if (target.nodeType === ELEMENT) {
      while (target.firstChild !== null) removeChild(journal, target.firstChild, target);
      if (value !== '') insertChild(journal, factoryOf(target).createTextNode(value), target, null);
    } else if (target.nodeType === CDATA && target.parentNode !== null && /]]>|\r/.test(value)) {
      // No CDATA section can be written with these in it.
      const text = factoryOf(target).createTextNode(value);
      planMerge(plan, text);
      planMerge(plan, target.nextSibling);
      insertChild(journal, text, target.parentNode, target);
      removeChild(journal, target, target.parentNode);
    } else {
      setValue(journal, target, value);
    }
  }
}
