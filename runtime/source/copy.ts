// Copies that share the text of their originals. One of a subtree without edits takes constant time.
import {
  createDeclaration,
  declarationOf,
  inheritedNamespaces,
  inScopeNamespaces,
} from '../nodes/namespaces.ts';
import { PARENT, RECORD_SIZE } from '../xml/scan/records.ts';
import type { SourceAttribute } from './attribute.ts';
import { SourceElement } from './element.ts';
import { type SourceCommentOrInstruction, SourceText } from './leaves.ts';
import {
  CHILDREN_EDITED,
  INSERTED,
  NO_RECORD,
  PATCHED,
  type SourceNode,
  TAG_EDITED,
  WAS_LAST,
} from './node.ts';
import { link, SourceParent } from './parent.ts';
import { leadOf, marginOf, trailOf } from './spelling.ts';
import { isOneText, sourcelessTree, SourceTree } from './tree.ts';

/** The namespaces that an element has by inheritance or by itself, but for `xml`. */
export function namespacesAt(element: SourceElement): [prefix: string, uri: string][] {
  const { tree } = element;
  if (tree.isPristine && !tree.index.declaresNamespaces && !inheritedNamespaces(element)) return [];
  return [...inScopeNamespaces(element)].filter(([prefix]) => prefix !== 'xml');
}

/** The namespaces that were declared around a node where it was spelled, with `''` for none. */
export function spelledAround(node: SourceNode): Map<string, string> {
  const bindings = new Map<string, string>();
  const bind = (prefix: string, uri: string): void => {
    if (!bindings.has(prefix)) bindings.set(prefix, uri);
  };
  while (!node.tree.isPristine && node.isInPlace()) {
    const parent = node.parentNode!;
    if (parent.tag > 0) parent.index.forEachDeclaration(parent.tag, bind);
    node = parent;
  }
  const { around, index, records, root } = node.tree;
  if (index.declaresNamespaces && node.record >= 0) {
    // Below its root, the records of a copy hold.
    const last = around ? root : RECORD_SIZE;
    for (let above = records[node.record + PARENT]; above >= last; above = records[above + PARENT]) {
      index.forEachDeclaration(above, bind);
    }
  }
  around?.forEach((uri, prefix) => bind(prefix, uri));
  return bindings;
}

/** A copy without its edited children. It is in `tree`, or else is the root of a tree of its own. */
function copyNode(node: SourceNode, tree: SourceTree | undefined): SourceNode {
  let { record } = node;
  if (tree === undefined && record !== NO_RECORD && node instanceof SourceParent) {
    tree = new SourceTree(node.tree.index, record);
    tree.isCopy = true;
    tree.isOfLoaded = !isOneText(node.tree);
    tree.isPristine = (node.state & PATCHED) === 0;
    if (!node.isInPlace() && node.tree.root === record) {
      tree.around = node.tree.around;
      tree.margin = node.tree.margin;
      tree.trail = node.tree.trail;
    } else if (!node.tree.isPristine || node.tree.around) {
      tree.around = spelledAround(node);
      tree.margin = marginOf(node);
      tree.trail = trailOf(node);
    }
  } else if (tree === undefined) {
    record = NO_RECORD;
  }
  const copy = node.copyInto(tree ?? sourcelessTree(), record);
  copy.state = node.state;
  if (record !== NO_RECORD) tree!.register(copy);
  return copy;
}

function copyRoot(node: SourceNode): SourceNode {
  const copy = copyNode(node, undefined);
  copy.parent = copy.previous = copy.next = null;
  copy.state &= ~INSERTED;
  return copy;
}

/** Copies the children that have been reached, and those that unwritten edits have removed. */
function copyChildren(parent: SourceParent, copy: SourceParent, pending: SourceNode[]): void {
  const { tree } = parent;
  const copies =
    (parent.state & CHILDREN_EDITED) !== 0 && parent.tag !== NO_RECORD && new Map<SourceNode, SourceNode>();
  const note = (child: SourceNode, childCopy: SourceNode): void => {
    if (copies) copies.set(child, childCopy);
    if ((child.state & PATCHED) !== 0 && child instanceof SourceParent) pending.push(child, childCopy);
  };
  for (let left: SourceNode | null = null, leftCopy: SourceNode | null = null; ;) {
    const isLinked = (left === null ? parent.first : left.next) !== undefined;
    const child: SourceNode | null = tree.nextReached(parent, left);
    const isOwn =
      child?.tree === tree && child.record > 0 && tree.records[child.record + PARENT] === parent.record;
    const childCopy: SourceNode | null = child && copyNode(child, isOwn ? copy.tree : undefined);
    if (isLinked) link(copy, leftCopy, childCopy);
    if (child === null || childCopy === null) break;
    childCopy.parent = copy;
    childCopy.tree.isPristine = false;
    note(child, childCopy);
    left = child;
    leftCopy = childCopy;
  }
  if (!copies) return;
  const copyFormer = (former: SourceNode | null | undefined): SourceNode | null | undefined => {
    if (former && !copies.has(former)) note(former, copyRoot(former));
    return former && copies.get(former);
  };
  copy.formerFirst = copyFormer(parent.formerFirst);
  // This also meets the entries that it adds.
  for (const [child, childCopy] of copies) childCopy.formerNext = copyFormer(child.formerNext);
}

function copyText(text: SourceText): SourceText {
  const copy = text.copyInto(sourcelessTree());
  copy.state = text.state & ~INSERTED;
  if (text.isInPlace())
    copy.state = text.nextSibling === null ? copy.state | WAS_LAST : copy.state & ~WAS_LAST;
  return copy;
}

/** A parentless deep copy. It visits only patched nodes, and the children that were reached of them. */
export function copySource(root: SourceNode): SourceNode {
  if (root instanceof SourceText) return copyText(root);
  const copy = copyRoot(root);
  if ((root.state & PATCHED) !== 0 && root instanceof SourceParent) {
    for (const pending: SourceNode[] = [root, copy]; pending.length > 0;) {
      const parentCopy = pending.pop() as SourceParent;
      copyChildren(pending.pop() as SourceParent, parentCopy, pending);
    }
  }
  if (root instanceof SourceElement) {
    const element = copy as SourceElement;
    for (const [prefix, uri] of namespacesAt(root)) {
      if (declarationOf(element, prefix)) continue;
      // This is no edit: the writer looks closely at whatever is out of its place.
      element.addAttribute(createDeclaration(element, prefix, uri) as SourceAttribute);
      element.state |= TAG_EDITED;
    }
  } else if (root.isInPlace() && root.parentNode instanceof SourceElement) {
    (copy as SourceCommentOrInstruction).lead = leadOf(root);
  }
  return copy;
}
