import { DOCUMENT, ELEMENT, type ElementNode, type ParentNode, type XdmNode } from '../base/dom.ts';
import type { Position } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import { copyNode } from '../nodes/copy.ts';
import { belongsWith, factoryFor } from '../nodes/create.ts';
import { dropRepeatedDeclarations, fitNamespaces, inheritNoNamespaces } from '../nodes/fit-namespaces.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { addItems, type ConstructionMode } from '../nodes/output.ts';
import { newAttribute } from '../nodes/start-tag.ts';
import { factoryOf } from '../xdm/accessors.ts';
import { annotationOf } from '../xdm/annotations.ts';
import type { Item, Sequence } from '../xdm/item.ts';
import { sequenceOf } from '../xdm/sequence.ts';
import { planMerge } from './delete.ts';
import { holdPlace } from './document-children.ts';
import { insertChild } from './journal.ts';
import { FIT_CONTENT, type Plan } from './plan.ts';
import { setToUntyped } from './types.ts';

export interface Insertion {
  readonly content: XdmNode[];
  readonly parent: ParentNode;
  readonly before: XdmNode | null;
  readonly at: Position | undefined;
}

/** Content is made before its target is known, which may be in another document or another kind of DOM. */
export function contentFor(target: XdmNode, content: XdmNode[]): XdmNode[] {
  let index = 0;
  while (index < content.length && belongsWith(content[index], target)) index++;
  return index === content.length ? content : copiesFor(target, content);
}

function copiesFor(target: XdmNode, content: XdmNode[]): XdmNode[] {
  return content.map((node) =>
    copyNode(factoryOf(target), null, node, { preserveTypes: node.nodeType === ELEMENT }),
  );
}

export function insertAll(insertions: Insertion[], plan: Plan): void {
  for (const { content, parent, before, at } of insertions) {
    for (const node of content) {
      // Fitting would do this later, but then an observer would see it.
      if (node.nodeType === ELEMENT && !plan.mode?.noInherit)
        dropRepeatedDeclarations(node as ElementNode, parent);
      insertChild(
        plan.journal,
        parent.nodeType === DOCUMENT ? holdPlace(plan, node, at) : node,
        parent,
        before,
      );
      planFit(plan, node);
      planMerge(plan, node);
    }
    planMerge(plan, before);
  }
}

export function planFit(plan: Plan, node: XdmNode): void {
  if (node.nodeType === ELEMENT) plan.schedule(FIT_CONTENT, fitContent, node as ElementNode);
}

/** Namespace propagation and upd:setToUntyped. These change only new nodes, so there is nothing to undo. */
function fitContent(elements: ElementNode[], plan: Plan): void {
  for (const element of elements) {
    const parent = element.parentNode;
    if (parent === null) continue;
    if (plan.mode?.noInherit) inheritNoNamespaces(element);
    // Where there is source text, whoever writes it out leaves out what is repeated further down.
    fitNamespaces(
      element,
      !element.treeKind && hasChildElement(element) && inScopeNamespaces(parent).size > 1,
    );
    if (annotationOf(element) && parent.nodeType === ELEMENT && !annotationOf(parent)) setToUntyped(element);
  }
}

function hasChildElement(element: ElementNode): boolean {
  let child = element.firstChild;
  while (child !== null && child.nodeType !== ELEMENT) child = child.nextSibling;
  return child !== null;
}

/**
 * Builds what is inserted or replaces a node: the content of an element that is never made. Attributes may
 * come anywhere, since what is wrong with that, and its error code, depend on the update that gets them.
 */
export class ContentBuilder extends TreeBuilder {
  constructor(context: DynamicContext) {
    super(context);
    this.depth = 1;
  }

  get nodes(): XdmNode[] {
    this.flush();
    // An array that has been pushed to has room for 17, and this one lives until the updates are applied.
    return this.items.slice() as XdmNode[];
  }
}

/** For content that is there already, and only has to be copied. */
export function contentOf(
  context: DynamicContext,
  items: Item | Sequence | null,
  mode?: ConstructionMode,
): XdmNode[] {
  const builder = new ContentBuilder(context);
  addItems(builder, Array.isArray(items) ? items : sequenceOf(items as Item | null), mode);
  return builder.nodes;
}

/** For content that is just one attribute. */
export function constructAttribute(
  context: DynamicContext,
  namespace: string | null,
  name: string,
  value: string,
): XdmNode {
  return newAttribute(factoryFor(context), namespace, name, value);
}
