import { type XdmNode, xmlNamespace } from '../base/dom.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { declarationOf } from '../nodes/namespaces.ts';
import { copySource, namespacesAt } from '../source/copy.ts';
import { SourceElement } from '../source/element.ts';
import { readSource } from '../source/kind.ts';
import { type SourceCommentOrInstruction, SourceText } from '../source/leaves.ts';
import { EDITED, NO_RECORD, PATCHED, type SourceNode, TAG_EDITED, UNWRITTEN } from '../source/node.ts';
import type { SourceParent } from '../source/parent.ts';
import { CONTENT, END, START } from '../xml/scan/records.ts';
import { writeCommentOrInstruction, writeText } from './characters.ts';
import { type Gap, planGap, shiftsLines, spaceIn } from './gaps.ts';
import { endsGap } from './neighbours.ts';
import { Step, type WriteOptions, type WritingPasses } from './plan.ts';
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
  /** Goes on from a child, or for `null` the start, over some that no unwritten edit is in or beside. */
  lastUntouched(parent: SourceParent, child: SourceNode | null): SourceNode | null;
}

interface OpenElement {
  readonly step: Step;
  readonly element: SourceElement;
  readonly scopeMark: number;
  readonly drift: Drift;
  /** Whether its tags are written, and whether all that is in it is. */
  readonly hasTags: boolean;
  readonly isWhole: boolean;
  /** The child that was written last, or that is before the gap. */
  child: SourceNode | null;
  /** The changed gap that is being written, and the next position in it. */
  gap: Gap | undefined;
  position: number;
}

/** Whether an unwritten edit has changed the gap after a child, whose link to the next one is made. */
function isGapEdited(parent: SourceParent, left: SourceNode | null, next: SourceNode | null): boolean {
  if ((left === null ? parent.formerFirst : left.formerNext) !== undefined) return true;
  return !endsGap(next) && ((next!.state & UNWRITTEN) !== 0 || next!.formerNext !== undefined);
}

/** Whether a gap holds more than the text that it had. */
function holdsNew(child: SourceNode | null): boolean {
  for (; !endsGap(child); child = child!.nextSibling) if ((child!.state & UNWRITTEN) !== 0) return true;
  return false;
}

/** Writes nodes by copying what is unchanged, and visiting only the rest. */
export class NodeWriter {
  private readonly out: Splicer;
  private readonly scope: OutputScope;
  private readonly matchIndent: boolean;
  readonly passes: WritingPasses | undefined;
  private readonly noteOpenSpace: WriteOptions['noteOpenSpace'];
  private readonly listener: ChangeListener | undefined;
  private readonly open: OpenElement[] = [];

  constructor(out: Splicer, scope: OutputScope, options: WriteOptions, listener?: ChangeListener) {
    this.out = out;
    this.scope = scope;
    this.matchIndent = options.matchIndent === true;
    this.passes = options.Passes && new options.Passes(out, this.matchIndent);
    this.noteOpenSpace = options.noteOpenSpace;
    this.listener = listener;
    keepShapesOf(sampleWriter);
  }

  /** `isInPlace` says that the output has the same surroundings for the node as its source. */
  write(node: SourceNode, isInPlace: boolean, step = new Step(node, undefined)): void {
    const { open, out } = this;
    this.visit(node, step, isInPlace, undefined, this.listener === undefined);
    while (open.length > 0) {
      const current = open[open.length - 1];
      if (current.gap) {
        this.continueGap(current, current.gap);
        continue;
      }
      const child = this.nextChild(current);
      if (child === undefined) this.beginGap(current);
      else if (!(child instanceof SourceText)) this.advance(current, child);
      else if (shiftsLines(current.step)) out.addWhitespace(spaceIn(current.step, child, out));
      else writeText(out, child);
    }
  }

  /** Deals with what comes before the next child that needs a visit, and returns that; or nothing at a changed gap. */
  private nextChild(current: OpenElement): SourceNode | null | undefined {
    const { element, isWhole } = current;
    const { tree } = element;
    const isCopyable =
      current.drift === undefined && this.out.accepts(tree.index) && !shiftsLines(current.step);
    for (;;) {
      if (!isWhole && isCopyable) current.child = this.listener!.lastUntouched(element, current.child);
      const left = current.child;
      let next = left === null ? element.first : left.next;
      if (next === undefined && isCopyable) {
        // The query never reached these children, so no nodes are made for them.
        next = tree.nextReached(element, left);
        if (isWhole) this.out.copy(tree.index, tree.gapStart(element, left), tree.gapEnd(element, next));
      } else {
        if (next === undefined) next = left === null ? element.firstChild : left.nextSibling;
        if (!(left instanceof SourceText) && isGapEdited(element, left, next)) {
          if (this.matchIndent || !isWhole || holdsNew(next)) return undefined;
        }
      }
      current.child = next;
      if (isWhole || next === null || (!(next instanceof SourceText) && (next.isEdited() || !isCopyable)))
        return next;
    }
  }

  /** Goes on to a child that stays, or to the end. */
  private advance(current: OpenElement, child: SourceNode | null): void {
    if (child === null) this.close(this.open.pop()!);
    else this.visit(child, undefined, true, current, current.isWhole);
  }

  private beginGap(current: OpenElement): void {
    current.gap = planGap(current.step, current.child, this.out, this.matchIndent, this.passes);
    current.position = 0;
    if (this.noteOpenSpace) {
      const last = current.gap.parts.at(-1);
      if (typeof last === 'string') this.noteOpenSpace(current.gap.right, last);
    }
    if (!current.isWhole) this.out.add('<_>');
  }

  private continueGap(current: OpenElement, { parts, right }: Gap): void {
    const { out } = this;
    while (current.position < parts.length) {
      const part = parts[current.position++];
      if (typeof part === 'string') {
        out.addWhitespace(part);
      } else if (part instanceof SourceText) {
        writeText(out, part);
      } else {
        out.addWhitespace(part.lead);
        if (part.write) part.write();
        else if (part.node instanceof SourceText) writeText(out, part.node);
        else return this.visit(part.node, part, false, current, true);
      }
    }
    current.gap = undefined;
    if (!current.isWhole) {
      out.add('</_>');
      this.listener!.gap(current.element, current.child, right);
    }
    this.advance(current, (current.child = right));
  }

  private visit(
    node: SourceNode,
    step: Step | undefined,
    isInPlace: boolean,
    parent: OpenElement | undefined,
    isWhole: boolean,
  ): void {
    const { out, scope, passes } = this;
    if (!(node instanceof SourceElement)) {
      if (!isWhole && !node.isEdited()) return;
      if (!isWhole) this.listener!.markup(node as SourceCommentOrInstruction, true);
      out.shift = undefined;
      return writeCommentOrInstruction(out, node as SourceCommentOrInstruction);
    }
    const { tree, state } = node;
    const model = step?.model?.node as SourceElement | undefined;
    const { index, tag } = model ?? node;
    const { records } = index;
    const isAtHome =
      isInPlace && !(parent && (parent.drift || shiftsLines(parent.step))) && out.accepts(index);
    const isTagKept = isAtHome && (state & TAG_EDITED) === 0;
    if (isTagKept && (state & (isWhole ? PATCHED : EDITED)) === 0 && out.accepts(tree.index)) {
      if (isWhole) out.copy(tree.index, tree.records[node.record + START], tree.records[node.record + END]);
      return;
    }

    step ??= new Step(node, parent!.step);
    if (this.matchIndent) {
      const space = node.valueOfAttribute(xmlNamespace, 'space');
      step.isVerbatim = space === 'preserve' || (space !== 'default' && step.isVerbatim);
      passes?.enter(step);
    }
    out.shift = step.shift;
    const scopeMark = scope.mark();
    let drift: Drift;
    let hasTags = true;
    const wasEmpty = tag === NO_RECORD || index.isEmptyTag(tag);
    // A model of another name may have had an end tag only for the sake of its content.
    const isOther = model !== undefined && model.localName !== node.localName && model.firstChild !== null;
    const isEmpty = (wasEmpty || isOther) && node.firstChild === null;
    if (isTagKept && (isEmpty || !wasEmpty)) {
      index.forEachDeclaration(tag, scope.bind);
      hasTags = isWhole || scope.mark() > scopeMark;
      if (hasTags && !isWhole) this.listener!.markup(node, false);
      if (hasTags) out.copy(index, records[tag + START], records[tag + CONTENT]);
    } else {
      if (!isWhole) this.listener!.markup(node, true);
      const isNew = node.tag === NO_RECORD;
      const around = isInPlace ? parent?.drift : isNew ? undefined : scope.driftAround(node);
      const rest =
        (isAtHome && passes?.writeRenamedTag(node, scope)) ||
        writeStartTag(out, step, scope, this.matchIndent, passes);
      if (!isNew) drift = scope.driftWithin(around, index, tag, scopeMark);
      if (tag === NO_RECORD || (isEmpty && !wasEmpty))
        out.add(passes?.ending(step, isEmpty) ?? (isEmpty ? '/>' : '>'));
      else if (isEmpty || !wasEmpty) out.copyWithinTag(index, rest, records[tag + CONTENT]);
      else out.add('>');
    }
    if (isEmpty) return scope.restore(scopeMark);
    const text = tag === NO_RECORD ? node.firstChild : null;
    if (text instanceof SourceText && text.next === null && text.start === text.end && !step.within) {
      // New text alone in a new element leaves nothing to decide.
      writeText(out, text);
      out.add(`</${node.nameParts.text}>`);
      return scope.restore(scopeMark);
    }
    this.open.push({
      step,
      element: node,
      scopeMark,
      drift,
      hasTags,
      isWhole,
      child: null,
      gap: undefined,
      position: 0,
    });
  }

  private close({ step, element, scopeMark, hasTags }: OpenElement): void {
    const { out } = this;
    const { index, tag } = (step.model?.node as SourceElement | undefined) ?? element;
    const name = element.nameParts.text;
    this.scope.restore(scopeMark);
    if (!hasTags) return;
    if (tag === NO_RECORD || index.isEmptyTag(tag)) return out.add(`</${name}>`);
    const oldName = index.nameOf(tag).text;
    let start = index.contentEnd(tag);
    if (name !== oldName) {
      out.add(`</${name}`);
      start += 2 + oldName.length;
    }
    out.shift = step.shift;
    out.copyWithinTag(index, start, index.records[tag + END]);
  }
}

/**
 * An element as it stands in its source, with its edits, for a place where `inScope` are the namespaces by prefix.
 * Whatever it owes to a DTD is spelled out. An element of a DOM has no source, and neither has one that a query made.
 */
export function sourceMarkupOf(
  node: XdmNode,
  inScope: ReadonlyMap<string, string>,
  Passes?: WriteOptions['Passes'],
): string | undefined {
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
  new NodeWriter(out, new OutputScope(inScope), { Passes }).write(needsMore ? copySource(node) : node, false);
  out.flush();
  return sink.finish();
}

/** What the writing of an edit makes and drops again. */
export function sampleWriter(options: WriteOptions = {}): object {
  const document = readSource('<a/>');
  const out = new Splicer(document.tree, true, new StringSink(''));
  return [new NodeWriter(out, new OutputScope(), options), new Step(document, undefined)];
}
