// A seam is where the output of one window ends and that of the next begins. The updates before it are applied now,
// and the others wait for the next window. So it must not run through anything that is written as one change.
import { type AttributeNode, xmlNamespace, type XdmNode } from '../base/dom.ts';
import { isWhitespace } from '../base/whitespace.ts';
import { SourceAttribute } from '../source/attribute.ts';
import { SourceElement } from '../source/element.ts';
import { SourceText } from '../source/leaves.ts';
import type { SourceNode } from '../source/node.ts';
import type { SourceParent } from '../source/parent.ts';
import type { SourceTree } from '../source/tree.ts';
import type { PendingUpdate } from '../update/pending-updates.ts';
import { mostSiblings, REACH } from '../write/neighbours.ts';
import { AFTER, END, NAME, NO_NAME, PARENT, PREVIOUS, RECORD_SIZE, START } from '../xml/scan/records.ts';
import { ancestorsOf, isSpelledOut, type Numbering } from './part.ts';

export interface Seam {
  readonly record: number;
  /**
   * Most seams are just after the `<` of a child that stays. Where all are deleted or replaced, it is before one of
   * those, and the next window goes on with the white space that is left there.
   */
  readonly removal: 'delete' | 'replaceNode' | undefined;
  readonly offset: number;
}

/** The node itself, or the element of an attribute, if that is in this tree. */
export function holderIn(tree: SourceTree, target: XdmNode): SourceNode | undefined {
  const holder = target instanceof SourceAttribute ? target.owner : (target as SourceNode);
  return holder?.tree === tree ? holder : undefined;
}

/** Where in the text an update takes effect. */
export function anchorOf({ primitive: { kind }, target }: PendingUpdate, tree: SourceTree): number {
  const holder = holderIn(tree, target)!;
  if (holder instanceof SourceText) return holder.start;
  if (kind === 'insertInto' || kind === 'insertIntoAsLast' || kind === 'insertAfter')
    return tree.records[holder.record + END] - 1;
  return holder.record === 0 ? 0 : tree.records[holder.record + START] + (kind === 'insertBefore' ? 0 : 1);
}

/** Whether it may change how the content of its element is written, by a new prefix or by `xml:space`. */
function affectsContent(
  { namespaceURI, prefix, localName }: AttributeNode,
  element: SourceNode | null,
): boolean {
  if (namespaceURI === xmlNamespace) return localName === 'space';
  for (; namespaceURI && element instanceof SourceElement; element = element.parentNode) {
    const declaration = element.attributes.find(
      (each) => each.prefix === 'xmlns' && each.localName === prefix,
    );
    if (declaration) return declaration.value !== namespaceURI;
  }
  return !!namespaceURI;
}

/** Whether an update of an element, or of one of its attributes, needs both of its tags in one window. */
function spansElement({ primitive: { kind }, target, operand }: PendingUpdate, element: SourceNode): boolean {
  const addsNames = (): boolean => (operand as AttributeNode[]).some((each) => affectsContent(each, element));
  if (kind === 'insertAttributes') return addsNames();
  if (!(target instanceof SourceAttribute)) return !kind.startsWith('insert');
  if (kind === 'rename')
    return !!(operand as { namespace: string }).namespace || affectsContent(target, element);
  return affectsContent(target, element) || (kind === 'replaceNode' && addsNames());
}

/**
 * The last seam before the record `to` and after the offset `written`, if there is one. Among children that go, it
 * looks for one that stays within reach, or else past `mostPassed` of them.
 */
export function findSeam(
  tree: SourceTree,
  updates: readonly PendingUpdate[],
  written: number,
  to: number,
  mostPassed = Infinity,
): Seam | undefined {
  const { index, records } = tree;
  const open = new Set(ancestorsOf(index, to));
  let record = to;
  for (const update of updates) {
    const holder = holderIn(tree, update.target)!;
    if (holder.record < record && open.has(holder.record) && spansElement(update, holder))
      record = holder.record;
  }
  const far = records[record + START] - REACH;
  const removals = new Map<number, Seam['removal']>();
  /** The children that new text comes beside, with whether it takes their place. */
  const filled = new Map<number, boolean>();
  for (const update of updates) {
    const { kind } = update.primitive;
    const target = update.target as SourceNode;
    // Only the children of the open elements are passed on the way.
    const parent = target.record > 0 ? records[target.record + PARENT] : target.parentNode?.record;
    if (parent === undefined || !open.has(parent)) continue;
    if (bringsText(update)) {
      const child = target.record > 0 ? target : (target.previousSibling ?? target.nextSibling);
      if (child) filled.set(child.record, child === target && kind === 'replaceNode');
    }
    if ((kind === 'delete' && !removals.has(target.record)) || kind === 'replaceNode')
      removals.set(target.record, kind);
  }
  let passed = 0;
  for (const root = index.documentElement(); record > root;) {
    const parent = records[record + PARENT];
    record = record === parent + RECORD_SIZE ? parent : records[record + PREVIOUS];
    passed = record === parent ? 0 : passed + 1;
    const start = records[record + START];
    if (record === root || start <= written) break;
    const removal = removals.get(record);
    const isElement = records[record + NAME] !== NO_NAME;
    // A comment at the end of a line belongs with what is before it.
    const isFit = isElement || /[\r\n][ \t]*$/.test(index.text.slice(Math.max(0, start - 200), start));
    const mayCut =
      removal === undefined ||
      ((start < far || passed > mostPassed) && !splitsMixedContent(tree, record, filled));
    if (isFit && mayCut && isSpelledOut(index, record))
      return { record, removal, offset: removal ? start : start + 1 };
  }
  return undefined;
}

/** New text makes mixed content of the changes near it. So each side of a seam must have its own, or neither any. */
function splitsMixedContent(
  { records }: SourceTree,
  record: number,
  filled: ReadonlyMap<number, boolean>,
): boolean {
  if (filled.size === 0 || (filled.get(record) && filled.get(records[record + PREVIOUS]))) return false;
  for (let count = 0, left = record, right = record; count <= mostSiblings; count++) {
    if (filled.has(left) || filled.has(right)) return true;
    left = records[left + PREVIOUS];
    right = records[right + AFTER];
  }
  return false;
}

/** Whether an update puts text beside its target, or in its place. */
function bringsText({ primitive: { kind }, target, operand }: PendingUpdate): boolean {
  if (kind === 'replaceValue') return target instanceof SourceText;
  const isBeside = kind === 'replaceNode' || kind === 'insertBefore' || kind === 'insertAfter';
  return (
    isBeside && (operand as XdmNode[]).some((node) => node instanceof SourceText && !isWhitespace(node.data))
  );
}

/** Finds a node again in the next window. It must be called before any update is applied. */
export function addressOf(target: XdmNode): (tree: SourceTree, numbering: Numbering) => XdmNode {
  const nodeAt = (record: number, tree: SourceTree, numbering: Numbering): SourceParent =>
    (record === 0 ? tree.top : tree.nodeAt(numbering.of(record))) as SourceParent;
  if (target instanceof SourceAttribute) {
    const { record } = target.owner!;
    const { namespaceURI, localName } = target;
    return (...next) =>
      (nodeAt(record, ...next) as SourceElement).getAttributeNodeNS(namespaceURI, localName)!;
  }
  if (!(target instanceof SourceText)) {
    const { record } = target as SourceNode;
    return (...next) => nodeAt(record, ...next);
  }
  const [previous, parent] = [target.previousSibling?.record, target.parentNode!.record];
  return (...next) =>
    previous === undefined ? nodeAt(parent, ...next).firstChild! : nodeAt(previous, ...next).nextSibling!;
}
