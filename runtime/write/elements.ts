import { ELEMENT, TEXT } from '../base/dom.ts';
import type { SourceRemark } from '../source/comment-or-instruction.ts';
import type { SourceElement } from '../source/element.ts';
import type { SourceNode } from '../source/node.ts';
import type { SourceText } from '../source/text.ts';
import { AFTER, CONTENT, END, RECORD_SIZE, START } from '../xml/scan/source-index.ts';
import { dependsOnOtherDtd, spells, writeRemark, writeText } from './characters.ts';
import type { Indenter, Layout } from './indentation.ts';
import { type Drift, OutputScope } from './scope.ts';
import { Splicer } from './splicer.ts';
import { writeStartTag } from './start-tag.ts';
import { StringSink } from './string-sink.ts';

interface OpenElement {
  readonly element: SourceElement;
  readonly scopeMark: number;
  readonly drift: Drift;
  /** Whether its unchanged children can be copied from the source. */
  readonly isCopyable: boolean;
  readonly layout: Layout | undefined;
  /** The child that was written last, or the next position in the layout. */
  child: SourceNode | null;
  position: number;
}

/** Writes nodes by copying what is unchanged, and visiting only the rest. */
export class NodeWriter {
  private readonly out: Splicer;
  private readonly scope: OutputScope;
  private readonly indenter: Indenter | undefined;
  private readonly open: OpenElement[] = [];

  constructor(out: Splicer, scope: OutputScope, indenter?: Indenter) {
    this.out = out;
    this.scope = scope;
    this.indenter = indenter;
  }

  /** `isInPlace` says that the output has the same surroundings for the node as its source. */
  write(node: SourceNode, isInPlace: boolean): void {
    const { open, out } = this;
    this.visit(node, isInPlace, undefined, isInPlace);
    while (open.length > 0) {
      const current = open[open.length - 1];
      const child = current.layout ? this.nextInLayout(current, current.layout) : this.nextChild(current);
      if (child === null) this.close(open.pop()!);
      else if (child.nodeType === TEXT) writeText(out, child as SourceText);
      else this.visit(child, child.isInPlace(), current.drift, current.isCopyable);
    }
  }

  private nextInLayout(current: OpenElement, { gaps, children }: Layout): SourceNode | null {
    this.out.addWhitespace(gaps[current.position]);
    return children[current.position++] ?? null;
  }

  /** Copies the children that the query never reached, without making nodes for them. */
  private nextChild(current: OpenElement): SourceNode | null {
    const { element, child } = current;
    const linked = child === null ? element.first : child.next;
    if (linked !== undefined) return (current.child = linked);
    if (!current.isCopyable) return (current.child = child === null ? element.firstChild : child.nextSibling);
    const { tree, record } = element;
    const next = tree.nextReached(element, child);
    const start = child === null ? tree.records[record + CONTENT] : tree.records[child.record + END];
    this.out.copy(
      tree.index,
      start,
      next === null ? tree.index.contentEnd(record) : tree.records[next.record + START],
    );
    return (current.child = next);
  }

  private visit(node: SourceNode, isInPlace: boolean, parentDrift: Drift, isParentCopyable: boolean): void {
    const { out, scope } = this;
    if (node.nodeType !== ELEMENT) return writeRemark(out, node as SourceRemark);
    const element = node as SourceElement;
    const { record, tree } = element;
    const { index, records } = tree;
    const isTagKept = !element.isTagChanged && isInPlace && isParentCopyable;
    if (isTagKept && !element.isChanged)
      return out.copy(index, records[record + START], records[record + END]);

    const scopeMark = scope.mark();
    let drift: Drift;
    const isEmpty = (record < 0 || index.isEmptyTag(record)) && element.firstChild === null;
    if (isTagKept && !index.isEmptyTag(record)) {
      index.forEachDeclaration(record, scope.bind);
      out.copy(index, records[record + START], records[record + CONTENT]);
    } else if (record < 0) {
      writeStartTag(out, element, scope);
      out.add(isEmpty ? '/>' : '>');
    } else {
      const around = isInPlace ? parentDrift : scope.driftAround(index, record);
      const rest = writeStartTag(out, element, scope, this.indenter !== undefined);
      drift = scope.driftWithin(around, index, record, scopeMark);
      if (isEmpty || !index.isEmptyTag(record)) out.copyWithinTag(index, rest, records[record + CONTENT]);
      else out.add('>');
    }
    if (isEmpty) return scope.restore(scopeMark);

    const isCopyable = record >= 0 && drift === undefined && out.accepts(index);
    const layout = this.indenter?.enter(element, isInPlace);
    const current: OpenElement = { element, scopeMark, drift, isCopyable, layout, child: null, position: 0 };
    if (record >= 0 && this.hasSameText(element)) {
      out.copy(index, records[record + CONTENT], index.contentEnd(record));
      this.close(current);
    } else {
      this.open.push(current);
    }
  }

  /** Whether an element's content was replaced by the text that it had. */
  private hasSameText({ first, last, tree, record }: SourceElement): boolean {
    if (first !== last || first?.nodeType !== TEXT || tree.records[record + AFTER] !== record + RECORD_SIZE)
      return false;
    const { given } = first as SourceText;
    if (given === undefined) return false;
    const start = tree.records[record + CONTENT];
    const end = tree.index.contentEnd(record);
    return spells(tree.index, start, end, given) && !dependsOnOtherDtd(this.out, tree.index, start, end);
  }

  private close({ element, scopeMark }: OpenElement): void {
    const { out } = this;
    const { record, tree, name } = element;
    const { index } = tree;
    this.scope.restore(scopeMark);
    this.indenter?.leave();
    if (record < 0 || index.isEmptyTag(record)) return out.add(`</${name}>`);
    const oldName = index.nameOf(record).text;
    let start = index.contentEnd(record);
    if (name !== oldName) {
      out.add(`</${name}`);
      start += 2 + oldName.length;
    }
    out.copyWithinTag(index, start, tree.records[record + END]);
  }
}

/** An element on its own, for a place where these namespaces are in scope and there is no DTD. */
export function writeElement(element: SourceElement, inScope: ReadonlyMap<string, string>): string {
  const { index, records } = element.tree;
  if (
    !element.isChanged &&
    !element.isTagChanged &&
    !index.needsDtd &&
    !index.declaresNamespaces &&
    !inScope.get('')
  ) {
    return index.text.slice(records[element.record + START], records[element.record + END]);
  }
  const sink = new StringSink(index.original);
  const out = new Splicer(index, false, sink);
  new NodeWriter(out, new OutputScope(inScope)).write(element, false);
  out.flush();
  return sink.finish();
}
