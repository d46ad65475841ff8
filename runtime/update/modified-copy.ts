// Copy-modify in one pass: the updates are aimed at the originals, and take effect as these are copied. Where new nodes
// share the text of their originals, a copy costs nothing and keeps their bytes, so it is still made first.
import {
  type AttributeNode,
  DOCUMENT,
  ELEMENT,
  type ElementNode,
  type NodeFactory,
  type ParentNode,
  type XdmNode,
} from '../base/dom.ts';
import { locate, type Position } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { appendFresh } from '../base/slimdom.ts';
import { type DynamicContext, forgetTree } from '../context/dynamic-context.ts';
import { copyBaseUri } from '../nodes/base-uri.ts';
import { copyChildren, type CopyEdits, copyOf, declareInScope } from '../nodes/copy.ts';
import { copyLeaf, createElement, factoryFor, setAttribute } from '../nodes/create.ts';
import { draftDocument, finishDocument } from '../nodes/documents.ts';
import { inheritedNamespaces, setInheritedNamespaces } from '../nodes/namespaces.ts';
import { factoryOf, isDocumentNode, isTextPiece, isXdmChild, qualifiedNameOf } from '../xdm/accessors.ts';
import { refusePut } from './apply.ts';
import { finalAttributes } from './attributes.ts';
import { applyBindings } from './bindings.ts';
import { contentFor, type Insertion, planFit } from './insertion.ts';
import type { PendingUpdates } from './pending-updates.ts';
import { FIT_CONTENT, type Plan, planUpdates, REMOVE, type UpdateMode } from './plan.ts';

export function beginCopy(context: DynamicContext, node: XdmNode): XdmNode {
  return factoryFor(context).treeKind ? copyOf(context, node) : node;
}

/** The `original` of the updates is the node that `beginCopy` has given. */
export function finishCopy(
  updates: PendingUpdates,
  context: DynamicContext,
  at: Position,
  mode?: UpdateMode,
): XdmNode {
  const root = updates.original!;
  try {
    updates.list.forEach(refusePut);
    if (!factoryFor(context).treeKind) return modifiedCopy(updates, context, mode);
    // This copy has no types, and is known to hold every target.
    forgetTree(context, root);
    const plan = planUpdates(updates, context, mode, true);
    plan.changeNodes();
    return plan.current(root);
  } catch (error) {
    throw locate(error, at);
  }
}

/**
 * The same as `copyOf` for the `original` of the updates and then `applyToCopy`, where each target lies within it.
 * It is not for `copy-namespaces no-preserve`, where a copy has other namespaces than its original, and it does not
 * revalidate.
 */
export function modifiedCopy(
  updates: PendingUpdates,
  context: DynamicContext,
  mode?: Omit<UpdateMode, 'noPreserve' | 'revalidate'>,
): XdmNode {
  const original = updates.original!;
  const plan = planUpdates(updates, context, mode, true);
  const copy = new PlannedEdits(plan, effectsOf(plan), factoryFor(context)).copyRoot(original);
  copyBaseUri(original, copy);
  // Duplicate attributes are an error even on an element that is deleted.
  const wasCopied = ({ element }: { element: ElementNode }): boolean => plan.renamed.has(element);
  for (const edit of plan.attributeEdits.values())
    if (!wasCopied(edit)) finalAttributes(plan, edit.element, edit);
  if (plan.bindings) applyBindings([...plan.bindings.values()].filter(wasCopied), plan);
  plan.run(FIT_CONTENT);
  return copy;
}

/** What the stages of a plan would do to a node and beside it. */
interface Effect {
  before: Insertion[] | undefined;
  atEnd: Insertion[] | undefined;
  isRemoved: boolean;
}

/** Any target has one, and so has the element of an attribute that is. */
function effectsOf({ updates, stages }: Plan): Map<XdmNode, Effect> {
  const effects = new Map<XdmNode, Effect>();
  const effectOn = (node: XdmNode): Effect => {
    let effect = effects.get(node);
    if (!effect) effects.set(node, (effect = { before: undefined, atEnd: undefined, isRemoved: false }));
    return effect;
  };
  for (const { target } of updates.list) effectOn((target as Partial<AttributeNode>).ownerElement ?? target);
  for (let stage = 0; stage < REMOVE; stage++) {
    for (const insertion of (stages[stage]?.jobs ?? []) as Insertion[]) {
      const { before, parent } = insertion;
      (before ? (effectOn(before).before ??= []) : (effectOn(parent).atEnd ??= [])).push(insertion);
    }
  }
  for (const node of (stages[REMOVE]?.jobs ?? []) as XdmNode[]) effectOn(node).isRemoved = true;
  return effects;
}

class PlannedEdits implements CopyEdits {
  private readonly plan: Plan;
  private readonly effects: Map<XdmNode, Effect>;
  private factory: NodeFactory;
  private pendingText = '';
  /** That on the element that `advance` has returned. */
  private effect: Effect | undefined = undefined;

  constructor(plan: Plan, effects: Map<XdmNode, Effect>, factory: NodeFactory) {
    this.plan = plan;
    this.effects = effects;
    this.factory = factory;
    keepShape(PlannedEdits);
  }

  copyRoot(root: XdmNode): XdmNode {
    if (root.nodeType !== ELEMENT && !isDocumentNode(root)) return this.changedLeaf(root);
    const draft = root.nodeType === ELEMENT ? undefined : draftDocument(this.factory);
    if (draft) this.factory = factoryOf(draft.fragment);
    const copy = draft?.fragment ?? this.copyTag(root as ElementNode);
    if (!draft) declareInScope(root, copy as ElementNode, null);
    copyChildren(this.factory, root, copy, undefined, this);
    return draft ? finishDocument(this.plan.context, draft) : copy;
  }

  private changedLeaf(node: XdmNode): XdmNode {
    return copyLeaf(this.factory, node, this.plan.names.get(node), this.plan.values.get(node));
  }

  changedElement(element: ElementNode): ElementNode | undefined {
    return this.effect && this.copyTag(element);
  }

  private copyTag(element: ElementNode): ElementNode {
    const { plan } = this;
    const name = plan.names.get(element);
    const copy = name
      ? createElement(this.factory, name.namespace || null, String(name))
      : createElement(this.factory, element.namespaceURI, qualifiedNameOf(element));
    for (const attribute of finalAttributes(plan, element, plan.attributeEdits.get(element))) {
      setAttribute(copy, this.changedLeaf(attribute) as AttributeNode);
    }
    setInheritedNamespaces(copy, inheritedNamespaces(element));
    plan.renamed.set(element, copy);
    return copy;
  }

  advance(parent: XdmNode, child: XdmNode | null, copy: ParentNode): ElementNode | null {
    const { effects, plan } = this;
    const content = plan.values.size > 0 ? plan.values.get(parent) : undefined;
    if (content !== undefined) {
      this.pendingText = content;
      this.append(copy, null);
      return null;
    }
    for (; child !== null; child = child.nextSibling) {
      const effect = (this.effect = effects.get(child));
      if (effect?.before) this.insert(copy, effect.before);
      if (effect?.isRemoved) continue;
      if (child.nodeType === ELEMENT) break;
      if (!isTextPiece(child)) {
        if (isXdmChild(child)) this.append(copy, this.changedLeaf(child));
      } else if (parent.nodeType !== DOCUMENT) {
        this.pendingText += (effect && plan.values.get(child)) ?? child.data;
      }
    }
    if (child === null) this.insert(copy, effects.get(parent)?.atEnd);
    this.append(copy, null);
    return child as ElementNode | null;
  }

  private insert(copy: ParentNode, insertions: Insertion[] | undefined): void {
    if (insertions === undefined) return;
    for (const { content } of insertions) {
      for (const node of contentFor(copy, content)) {
        if (isTextPiece(node)) this.pendingText += node.data;
        else this.append(copy, node);
        planFit(this.plan, node);
      }
    }
  }

  /** Appends the text that is waiting, and then the node if there is one. */
  private append(copy: ParentNode, node: XdmNode | null): void {
    if (this.pendingText !== '') appendFresh(copy, this.factory.createTextNode(this.pendingText));
    this.pendingText = '';
    if (node !== null) appendFresh(copy, node);
  }
}
