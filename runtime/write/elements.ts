import type { XdmNode } from '../base/dom.ts';
import { declarationOf } from '../nodes/namespaces.ts';
import { copySource, namespacesAt } from '../source/copy.ts';
import { SourceElement } from '../source/element.ts';
import { type SourceCommentOrInstruction, SourceText } from '../source/leaves.ts';
import {
  EDITED,
  INSERTED,
  NO_RECORD,
  PATCHED,
  type SourceNode,
  TAG_EDITED,
  UNWRITTEN,
} from '../source/node.ts';
import type { SourceParent } from '../source/parent.ts';
import { CONTENT, END, START } from '../xml/scan/source-index.ts';
import { dependsOnOtherDtd, spells, writeCommentOrInstruction, writeText } from './characters.ts';
import type { Indenter, Layout } from './indentation.ts';
import { type Drift, OutputScope } from './scope.ts';
import { Splicer } from './splicer.ts';
import { writeStartTag } from './start-tag.ts';
import { StringSink } from './string-sink.ts';

/** Hears what a writer writes, in order, where that is to be only what the unwritten edits have changed. */
export interface ChangeListener {
  /** A node's own tags or characters. If they are not new, they are written for the namespaces that they declare. */
  markup(node: SourceElement | SourceCommentOrInstruction, isNew: boolean): void;
  /** All that is between two children, as the content of an element of the name `_`. `null` is either end. */
  gap(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): void;
}

interface OpenElement {
  readonly element: SourceElement;
  readonly scopeMark: number;
  readonly drift: Drift;
  /** Whether its tags are written, and whether all that is in it is. */
  readonly hasTags: boolean;
  readonly isWhole: boolean;
  /** The child that was written last. */
  child: SourceNode | null;
  /** Whether that is followed by a changed gap, which has been begun; and the child before this gap. */
  isInGap: boolean;
  left: SourceNode | null;
  /** The layout of that gap, and the next position in it. */
  layout: Layout | undefined;
  position: number;
}

/** Whether a child ends a gap: a run of text and inserted nodes. */
function endsGap(child: SourceNode | null): boolean {
  return child === null || !(child instanceof SourceText || (child.state & INSERTED) !== 0);
}

/** Whether an unwritten edit has changed the gap after a child, whose link to the next one is made. */
function isGapEdited(parent: SourceParent, left: SourceNode | null, next: SourceNode | null): boolean {
  if ((left === null ? parent.formerFirst : left.formerNext) !== undefined) return true;
  return !endsGap(next) && ((next!.state & UNWRITTEN) !== 0 || next!.formerNext !== undefined);
}

/** Writes nodes by copying what is unchanged, and visiting only the rest. */
export class NodeWriter {
  private readonly out: Splicer;
  private readonly scope: OutputScope;
  private readonly indenter: Indenter | undefined;
  private readonly listener: ChangeListener | undefined;
  private readonly open: OpenElement[] = [];

  constructor(out: Splicer, scope: OutputScope, indenter?: Indenter, listener?: ChangeListener) {
    this.out = out;
    this.scope = scope;
    this.indenter = indenter;
    this.listener = listener;
  }

  /** `isInPlace` says that the output has the same surroundings for the node as its source. */
  write(node: SourceNode, isInPlace: boolean): void {
    const { open, out } = this;
    this.visit(node, isInPlace, undefined, this.listener === undefined);
    while (open.length > 0) {
      const current = open[open.length - 1];
      const child = this.nextChild(current);
      if (child === null) this.close(open.pop()!);
      else if (child instanceof SourceText) writeText(out, child);
      else this.visit(child, child.isInPlace(), current.drift, current.isWhole || current.isInGap);
    }
  }

  /** Deals with what comes before the next child that needs a visit, and returns that. */
  private nextChild(current: OpenElement): SourceNode | null {
    const { element, isWhole } = current;
    const { tree } = element;
    const isCopyable = current.drift === undefined && this.out.accepts(tree.index);
    for (;;) {
      if (current.isInGap) return this.nextInGap(current);
      const left = current.child;
      let next = left === null ? element.first : left.next;
      if (next === undefined && isCopyable && !this.indenter?.isNew) {
        // The query never reached these children, so no nodes are made for them.
        next = tree.nextReached(element, left);
        if (isWhole) this.out.copy(tree.index, tree.gapStart(element, left), tree.gapEnd(element, next));
      } else {
        if (next === undefined) next = left === null ? element.firstChild : left.nextSibling;
        if (!(left instanceof SourceText) && (this.indenter?.isNew || isGapEdited(element, left, next))) {
          this.beginGap(current);
          continue;
        }
      }
      current.child = next;
      if (isWhole || next === null || (!(next instanceof SourceText) && (next.isEdited() || !isCopyable)))
        return next;
    }
  }

  private beginGap(current: OpenElement): void {
    current.isInGap = true;
    current.left = current.child;
    current.layout = this.indenter?.layOut(current.left);
    current.position = 0;
    if (!current.isWhole) this.out.add('<_>');
  }

  /** The next node of a changed gap, or else the child that ends it. */
  private nextInGap(current: OpenElement): SourceNode | null {
    const { element, layout, child } = current;
    let next: SourceNode | null;
    if (layout) {
      this.out.addWhitespace(layout.gaps[current.position]);
      if (current.position < layout.children.length) return layout.children[current.position++];
      next = layout.right;
    } else {
      next = child === null ? element.firstChild : child.nextSibling;
      if (!endsGap(next)) return (current.child = next);
    }
    current.isInGap = false;
    if (!current.isWhole) {
      this.out.add('</_>');
      this.listener!.gap(element, current.left, next);
    }
    return (current.child = next);
  }

  private visit(node: SourceNode, isInPlace: boolean, parentDrift: Drift, isWhole: boolean): void {
    const { out, scope } = this;
    if (!(node instanceof SourceElement)) {
      if (!isWhole && !node.isEdited()) return;
      if (!isWhole) this.listener!.markup(node as SourceCommentOrInstruction, true);
      return writeCommentOrInstruction(out, node as SourceCommentOrInstruction);
    }
    const { index, tag, tree, state } = node;
    const { records } = index;
    const isTagKept =
      (state & TAG_EDITED) === 0 && isInPlace && parentDrift === undefined && out.accepts(index);
    if (
      isTagKept &&
      (state & (isWhole ? PATCHED : EDITED)) === 0 &&
      out.accepts(tree.index) &&
      !this.indenter?.isWithinNew
    ) {
      if (isWhole) out.copy(tree.index, tree.records[node.record + START], tree.records[node.record + END]);
      return;
    }

    const scopeMark = scope.mark();
    let drift: Drift;
    let hasTags = true;
    const isEmpty = (tag === NO_RECORD || index.isEmptyTag(tag)) && node.firstChild === null;
    if (isTagKept && (isEmpty || !index.isEmptyTag(tag))) {
      index.forEachDeclaration(tag, scope.bind);
      hasTags = isWhole || scope.mark() > scopeMark;
      if (hasTags && !isWhole) this.listener!.markup(node, false);
      if (hasTags) out.copy(index, records[tag + START], records[tag + CONTENT]);
    } else if (tag === NO_RECORD) {
      writeStartTag(out, node, scope);
      out.add(isEmpty ? '/>' : '>');
    } else {
      if (!isWhole) this.listener!.markup(node, true);
      const around = isInPlace ? parentDrift : scope.driftAround(node);
      const rest = writeStartTag(out, node, scope, this.indenter !== undefined);
      drift = scope.driftWithin(around, index, tag, scopeMark);
      if (isEmpty || !index.isEmptyTag(tag)) out.copyWithinTag(index, rest, records[tag + CONTENT]);
      else out.add('>');
    }
    if (isEmpty) return scope.restore(scopeMark);

    this.indenter?.enter(node, isInPlace);
    const current: OpenElement = {
      element: node,
      scopeMark,
      drift,
      hasTags,
      isWhole,
      child: null,
      isInGap: false,
      left: null,
      layout: undefined,
      position: 0,
    };
    const same = this.formerTextIfSame(node);
    if (same === undefined) return void this.open.push(current);
    if (!isWhole) out.add('<_>');
    out.copy(same.index, same.start, same.end);
    if (!isWhole) out.add('</_>');
    if (!isWhole) this.listener!.gap(node, null, null);
    this.close(current);
  }

  /** The text that an element had, if its content was replaced by the same. */
  private formerTextIfSame({ first, last, formerFirst: former }: SourceElement): SourceText | undefined {
    if (!(former instanceof SourceText && first instanceof SourceText) || first !== last) return undefined;
    const { index, start, end } = former;
    const isSame =
      former.formerNext === null && first.given !== undefined && spells(index, start, end, first.given);
    return isSame && !dependsOnOtherDtd(this.out, index, start, end) ? former : undefined;
  }

  private close({ element, scopeMark, hasTags }: OpenElement): void {
    const { out } = this;
    const { index, tag } = element;
    const name = element.nameParts.text;
    this.scope.restore(scopeMark);
    this.indenter?.leave();
    if (!hasTags) return;
    if (tag === NO_RECORD || index.isEmptyTag(tag)) return out.add(`</${name}>`);
    const oldName = index.nameOf(tag).text;
    let start = index.contentEnd(tag);
    if (name !== oldName) {
      out.add(`</${name}`);
      start += 2 + oldName.length;
    }
    out.copyWithinTag(index, start, index.records[tag + END]);
  }
}

/**
 * An element as it stands in its source, with its edits, for a place where `inScope` are the namespaces by prefix.
 * Whatever it owes to a DTD is spelled out. An element of a DOM has no source, and neither has one that a query made.
 */
export function sourceMarkupOf(node: XdmNode, inScope: ReadonlyMap<string, string>): string | undefined {
  if (!(node instanceof SourceElement) || node.tag === NO_RECORD) return undefined;
  const { tree, record } = node;
  const { index, records } = tree;
  const isPlain = !index.needsDtd && !index.declaresNamespaces && !inScope.get('');
  const inherited = node.parent === null ? [] : namespacesAt(node);
  if (isPlain && inherited.length === 0 && (node.state & (PATCHED | TAG_EDITED)) === 0) {
    return index.text.slice(records[record + START], records[record + END]);
  }
  // A copy declares what the element inherits.
  const needsMore = inherited.some(
    ([prefix, uri]) => inScope.get(prefix) !== uri && !declarationOf(node, prefix),
  );
  const sink = new StringSink('');
  const out = new Splicer(tree, false, sink);
  new NodeWriter(out, new OutputScope(inScope)).write(needsMore ? copySource(node) : node, false);
  out.flush();
  return sink.finish();
}
