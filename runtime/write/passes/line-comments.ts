// With `matchIndent`, a comment at the end of a line stays on the line of its element. What is inserted between the
// two goes behind the comment, and where the element is wrapped, the comment goes along into the wrapper.
import { COMMENT, unrecorded, xmlNamespace } from '../../base/dom.ts';
import { insertSource, removeSource } from '../../source/changes.ts';
import { copySource } from '../../source/copy.ts';
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { INSERTED, NO_RECORD, type SourceNode } from '../../source/node.ts';
import type { SourceParent } from '../../source/parent.ts';
import { marginAfter } from '../../source/spelling.ts';
import { hasLineEnd } from '../deletions.ts';
import { endsGap, formerBetween, isSpace, lengthOf, ROOM, sidesOf, spellingOf } from '../neighbours.ts';
import type { Place, Step } from '../plan.ts';
import { match, originFinder } from './replacements.ts';
import { isInlineCopy } from './shifts.ts';

const deepestWrapper = 4;

/** A line that ended in comments before the edits. */
interface Line {
  /** The element before them, or `null` for the start tag of their parent. */
  readonly owner: SourceNode | null;
  readonly margin: string;
  readonly comments: readonly SourceNode[];
  /** The white space that ended it. */
  readonly end: SourceText;
}

function linesAt(place: Omit<Place, 'start' | 'end'>): Line[] {
  const { former, left } = place;
  const lines: Line[] = [];
  let owner = left === null || left instanceof SourceElement ? left : undefined;
  let margin = '';
  let comments: SourceNode[] = [];
  let room = ROOM;
  former.forEach((node, at) => {
    if (node instanceof SourceElement) {
      [owner, margin, comments, room] = [node, marginAfter(former[at - 1]), [], ROOM];
    } else if (owner === undefined || (room -= lengthOf(node, room)) < 0) {
      owner = undefined;
    } else if (node.nodeType === COMMENT) {
      comments.push(node);
    } else if (!(node instanceof SourceText)) {
      owner = undefined;
    } else if (hasLineEnd(spellingOf(node))) {
      if (comments.length > 0 && sidesOf({ ...place, start: at, end: at }))
        lines.push({ owner, margin, comments, end: node });
      owner = undefined;
    }
  });
  return lines;
}

function isLineSpace(node: SourceNode | null): node is SourceText {
  return node instanceof SourceText && node.given === undefined && /^[ \t]*$/.test(spellingOf(node));
}

/** The inserted nodes that have come right before a comment, or before the space that sets it off. */
function runBefore(comment: SourceNode): SourceNode[] {
  const run: SourceNode[] = [];
  let node = comment.previousSibling;
  if (isLineSpace(node)) node = node.previousSibling;
  for (; node !== null && (node.state & INSERTED) !== 0; node = node.previousSibling) {
    // In content that is rebuilt, the copies of its white space mark off the place.
    if (node instanceof SourceText && !comment.isInPlace()) break;
    run.push(node);
  }
  return run.reverse();
}

function moveBehind(comment: SourceNode, nodes: readonly SourceNode[]): void {
  if (nodes.some((node) => node instanceof SourceText && (node.given !== undefined || !isSpace(node))))
    return;
  const [parent, before] = [comment.parentNode!, comment.nextSibling];
  for (const node of nodes) {
    removeSource(unrecorded, node, parent);
    node.formerNext = comment.isInPlace() ? undefined : comment.formerNext;
    insertSource(unrecorded, node, parent, before);
  }
}

/** Whether the children of a new element will each get a line. */
function isBlock(wrapper: SourceElement): boolean {
  for (let child = wrapper.firstChild; child !== null; child = child.nextSibling) {
    const isInline =
      child instanceof SourceText ? !isSpace(child) || !hasLineEnd(child.data) : isInlineCopy(child);
    if (isInline) return false;
  }
  return wrapper.valueOfAttribute(xmlNamespace, 'space') !== 'preserve';
}

/** The copies among the inserted nodes and in their wrappers, by their originals. The outermost counts. */
function copiesIn(
  inserted: SourceNode[],
  olds: readonly SourceNode[],
): Map<SourceNode | undefined, SourceNode> {
  const originOf = originFinder(olds);
  const copies = new Map<SourceNode | undefined, SourceNode>();
  for (let depth = 0; depth <= deepestWrapper; depth++) {
    const inner: SourceNode[] = [];
    for (const node of inserted) {
      if (!copies.has(originOf(node))) copies.set(originOf(node), node);
      if (!(node instanceof SourceElement && node.tag === NO_RECORD)) continue;
      for (let child = node.firstChild; child !== null; child = child.nextSibling) inner.push(child);
    }
    inserted = inner;
  }
  return copies;
}

/** It moves the nodes in the tree, so that those of a loaded document are in the order of its text. */
export class LineComments {
  /** Those that have been dealt with, together with an earlier gap. */
  private readonly passed = new Set<SourceNode | null>();
  private readonly blocks = new Map<SourceElement, boolean>();

  /** Deals with the gap after a child, and with those that only comments divide from it. */
  keep({ node, model, isVerbatim }: Step, left: SourceNode | null): void {
    const element = node as SourceParent;
    const spelled = (model?.node ?? node) as SourceParent;
    if (isVerbatim || spelled.tag < 0 || this.passed.has(left)) return;
    const first = left === null ? element.firstChild : left.nextSibling;
    let right = first;
    while (!endsGap(right) && right!.nodeType !== COMMENT) right = right!.nextSibling;
    if (right?.nodeType !== COMMENT) return;
    const inserted: SourceNode[] = [];
    for (right = first; !endsGap(right) || right?.nodeType === COMMENT; right = right!.nextSibling) {
      if (!right!.isInPlace()) inserted.push(right!);
      else if (right!.nodeType === COMMENT) this.passed.add(right);
    }
    if (inserted.length === 0) return;

    const former = formerBetween(spelled, left, right);
    const lines = linesAt({ element, left, right, former });
    if (inserted.some(({ nodeType }) => nodeType === COMMENT)) {
      // They may come from an element that is unwrapped.
      for (const old of former.filter((each) => each instanceof SourceElement)) {
        const inner = { element: old, left: null, right: null, former: formerBetween(old, null, null) };
        for (const line of linesAt(inner)) if (line.owner) lines.push(line);
      }
    }
    if (lines.length === 0) return;
    const copies = copiesIn(
      inserted,
      lines.flatMap(({ owner, comments }) => (owner ? [owner, ...comments] : comments)),
    );
    for (const line of lines) {
      const comments = line.comments.map((old) => (old.parent === element ? old : copies.get(old)));
      const isWhole = comments.every((each): each is SourceNode => each?.parent === element);
      if (isWhole && (line.end.parent !== null || !comments[0].isInPlace()))
        this.keepLine(line, comments, left, copies.get(line.owner!));
    }
  }

  private keepLine(
    { owner, margin }: Line,
    comments: readonly SourceNode[],
    left: SourceNode | null,
    copy: SourceNode | undefined,
  ): void {
    const parent = comments[0].parentNode!;
    const run = runBefore(comments[0]);
    if (owner === left) {
      if (run.length > 0 && run[0].previousSibling === left) moveBehind(comments.at(-1)!, run);
      return;
    }
    let top = copy;
    while (top && top.parent !== parent) top = top.parent ?? undefined;
    const heir =
      top && run.includes(top) ? copy : ([...match(run, [{ node: owner!, margin }]).keys()][0] ?? copy);
    if (heir === undefined) return;
    if (heir.parent === parent) {
      if (run.includes(heir)) moveBehind(comments.at(-1)!, run.slice(run.indexOf(heir) + 1));
      return;
    }
    if (margin === '') return;
    for (let above = heir.parent as SourceElement; above !== parent; above = above.parent as SourceElement) {
      if (!this.blocks.has(above)) this.blocks.set(above, isBlock(above));
      if (!this.blocks.get(above)) return;
    }
    const before = heir.nextSibling;
    for (const comment of comments) {
      insertSource(unrecorded, copySource(comment), heir.parent!, before);
      removeSource(unrecorded, comment, parent);
    }
  }
}
