// Copy-modify in one pass: the updates are aimed at the originals, and take effect as these are copied.
import {
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type NodeFactory,
  type ParentNode,
  type XdmNode,
} from '../base/dom.ts';
import { keepShape } from '../base/keep-shape.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { copyBaseUri } from '../nodes/base-uri.ts';
import { copyElement, declareInScope } from '../nodes/copy.ts';
import { copyLeaf, createElement, factoryFor } from '../nodes/create.ts';
import { draftDocument, finishDocument } from '../nodes/documents.ts';
import { inheritedNamespaces, setInheritedNamespaces } from '../nodes/namespaces.ts';
import { appendFresh } from '../nodes/slimdom.ts';
import {
  canShareSource,
  factoryOf,
  isDocumentNode,
  isTextPiece,
  isXdmChild,
  parentOf,
  qualifiedNameOf,
  stringValue,
} from '../xdm/accessors.ts';
import { refusePut } from './apply.ts';
import { finalAttributes } from './attributes.ts';
import { applyBindings } from './bindings.ts';
import { contentFor, planFit } from './insertion.ts';
import {
  type PendingUpdate,
  type PendingUpdates,
  type UpdateKind,
  withoutParent,
} from './pending-updates.ts';
import { failAt, FIT_CONTENT, type Plan, planUpdates, type UpdateMode } from './plan.ts';

/** The updates of each node, in the order of the list. An element whose attributes have any is among them. */
type UpdatesByNode = Map<XdmNode, PendingUpdate[]>;

/**
 * The same as `copyOf` for each original and then `applyToCopies`, where each target lies within exactly one
 * original. It is not for `copy-namespaces no-preserve`, where a copy has other namespaces than its original,
 * and it does not revalidate.
 */
export function modifiedCopy(
  updates: PendingUpdates,
  originals: readonly XdmNode[],
  context: DynamicContext,
  mode?: Omit<UpdateMode, 'noPreserve' | 'revalidate'>,
): XdmNode[] {
  const byNode = groupUpdates(updates, originals);
  updates.originals = originals;
  const plan = planUpdates(updates, context, mode, true);
  const copies = originals.map((original) => {
    const copy = new Copier(plan, byNode, factoryFor(context)).copyRoot(original);
    copyBaseUri(original, copy);
    return copy;
  });
  // Duplicate attributes are an error even on an element that is deleted.
  const wasCopied = ({ element }: { element: ElementNode }): boolean => plan.renamed.has(element);
  for (const edit of plan.attributeEdits.values())
    if (!wasCopied(edit)) finalAttributes(plan, edit.element, edit);
  if (plan.bindings) applyBindings([...plan.bindings.values()].filter(wasCopied), plan);
  plan.run(FIT_CONTENT);
  return copies;
}

/** Also raises what the updates would have raised at once, had their list known the originals. */
function groupUpdates(updates: PendingUpdates, originals: readonly XdmNode[]): UpdatesByNode {
  const byNode: UpdatesByNode = new Map();
  for (const update of updates.list) {
    refusePut(update);
    const { primitive, target, at } = update;
    const { kind } = primitive;
    if (originals.includes(target)) {
      if (kind === 'replaceNode') failAt(at, 'XUDY0009', withoutParent(target));
      if (kind === 'insertBefore' || kind === 'insertAfter') failAt(at, 'XUDY0029', withoutParent(target));
    } else if (kind === 'insertAttributes') {
      const root = originals.find((original) => parentOf(original) === target);
      if (root) failAt(at, 'XUDY0029', withoutParent(root));
    }
    const owner = (target as Partial<AttributeNode>).ownerElement;
    if (owner && !byNode.has(owner)) byNode.set(owner, []);
    if (byNode.get(target)?.push(update) === undefined) byNode.set(target, [update]);
  }
  return byNode;
}

class Copier {
  private readonly plan: Plan;
  private readonly byNode: UpdatesByNode;
  private factory: NodeFactory;
  /** The copy that is getting its children. */
  private parent = null as unknown as ParentNode;
  private pendingText = '';

  constructor(plan: Plan, byNode: UpdatesByNode, factory: NodeFactory) {
    this.plan = plan;
    this.byNode = byNode;
    this.factory = factory;
    keepShape(Copier);
  }

  copyRoot(root: XdmNode): XdmNode {
    if (isDocumentNode(root)) {
      const draft = draftDocument(this.factory);
      this.factory = factoryOf(draft.fragment);
      this.copyChildren(root, draft.fragment);
      return finishDocument(this.plan.context, draft);
    }
    if (root.nodeType !== ELEMENT) return this.changedLeaf(root);
    const copy = this.changedElement(root as ElementNode);
    declareInScope(root, copy, null);
    this.copyChildren(root, copy);
    return copy;
  }

  private changedLeaf(node: XdmNode): XdmNode {
    return copyLeaf(this.factory, node, this.plan.names.get(node), this.plan.values.get(node));
  }

  private changedElement(element: ElementNode): ElementNode {
    const { plan } = this;
    const name = plan.names.get(element);
    const copy = name
      ? createElement(this.factory, name.namespace || null, String(name))
      : createElement(this.factory, element.namespaceURI, qualifiedNameOf(element));
    for (const attribute of finalAttributes(plan, element, plan.attributeEdits.get(element))) {
      copy.setAttributeNodeNS(this.changedLeaf(attribute) as AttributeNode);
    }
    setInheritedNamespaces(copy, inheritedNamespaces(element));
    plan.renamed.set(element, copy);
    return copy;
  }

  private copyChildren(root: XdmNode, rootCopy: ParentNode): void {
    const { byNode, factory, plan } = this;
    this.parent = rootCopy;
    let source = root;
    let child = this.open(root, byNode.get(root));
    for (;;) {
      if (child === null) {
        const updates = byNode.get(source);
        if (updates && !plan.values.has(source)) {
          this.insert(updates, 'insertInto');
          this.insert(updates, 'insertIntoAsLast');
        }
        this.flushText();
        if (source === root) return;
        this.parent = this.parent.parentNode!;
        if (updates) this.insert(updates, 'insertAfter');
        child = source.nextSibling;
        source = source.parentNode!;
        continue;
      }
      const updates = byNode.get(child);
      if (updates) this.insert(updates, 'insertBefore');
      if (updates?.some(isRemoval)) {
        this.insert(updates, 'replaceNode');
      } else if (child.nodeType === ELEMENT) {
        const element = child as ElementNode;
        const copy = updates ? this.changedElement(element) : copyElement(factory, element);
        this.append(copy);
        this.parent = copy;
        source = element;
        child = this.open(element, updates);
        continue;
      } else if (isXdmChild(child)) {
        if (isTextPiece(child)) this.pendingText += (updates && plan.values.get(child)) ?? stringValue(child);
        else this.append(this.changedLeaf(child));
      }
      if (updates) this.insert(updates, 'insertAfter');
      child = child.nextSibling;
    }
  }

  /** Starts the children of a copy, and returns the first child of the original that is to be copied. */
  private open(source: XdmNode, updates: PendingUpdate[] | undefined): XdmNode | null {
    if (updates === undefined) return source.firstChild;
    const value = this.plan.values.get(source);
    if (value === undefined) this.insert(updates, 'insertIntoAsFirst');
    else this.pendingText = value;
    return value === undefined ? source.firstChild : null;
  }

  private insert(updates: PendingUpdate[], kind: UpdateKind): void {
    for (const { primitive, operand } of updates) {
      if (primitive.kind !== kind) continue;
      for (const node of contentFor(this.parent, operand as XdmNode[])) {
        if (isTextPiece(node)) this.pendingText += node.data;
        else this.append(node);
        planFit(this.plan, node);
      }
    }
  }

  private append(node: XdmNode): void {
    this.flushText();
    appendFresh(this.parent, node);
  }

  private flushText(): void {
    if (this.pendingText === '') return;
    appendFresh(this.parent, this.factory.createTextNode(this.pendingText));
    this.pendingText = '';
  }
}

function isRemoval({ primitive: { kind } }: PendingUpdate): boolean {
  return kind === 'delete' || kind === 'replaceNode';
}

// A copy-modify whose updates may be found on the original. Nodes over source text are still copied first, as
// that costs nothing and keeps their bytes.

export function beginCopy(context: DynamicContext, node: XdmNode): XdmNode {
  return context.sharing && canShareSource(node) ? context.sharing.copyOf(context, node) : node;
}

export function finishCopy(
  updates: PendingUpdates,
  roots: readonly XdmNode[],
  context: DynamicContext,
  mode?: UpdateMode,
): XdmNode[] {
  const finish = context.sharing && canShareSource(roots[0]) ? context.sharing.applyToCopies : modifiedCopy;
  return finish(updates, roots, context, mode);
}
