// Where nodes are in the text of their document.
import type { XdmNode } from '../base/dom.ts';
import type { Place } from '../context/public-nodes.ts';
import { rootOf } from '../xdm/accessors.ts';
import { firstSubstitutionAfter, originalOffset, type Substitution } from '../xml/dtd/markup-entities.ts';
import { countBelow, type SourceIndex } from '../xml/scan/source-index.ts';
import type { SourceAttribute } from './attribute.ts';
import type { SourceNode } from './node.ts';
import { isSourceDocument, type SourceDocument } from './parent.ts';
import { eachStretch, spanOf } from './spelling.ts';

const lineTables = /* @__PURE__ */ new WeakMap<SourceIndex, number[]>();

/** The offsets in `original` at which the lines after the first start. */
function lineStartsOf(index: SourceIndex): number[] {
  let starts = lineTables.get(index);
  if (starts === undefined) {
    lineTables.set(index, (starts = []));
    for (const ends = /\r\n?|\n/g; ends.test(index.original);) starts.push(ends.lastIndex);
  }
  return starts;
}

/** A place in the document, with its line and the offset at which that starts. */
interface Point {
  readonly offset: number;
  readonly line: number;
  readonly lineStart: number;
}

/** The stretches that a document has of one text: where each starts there, and in the document. They ascend. */
class Stretches {
  readonly index: SourceIndex;
  readonly starts: number[] = [];
  readonly points: Point[] = [];
  private readonly lineStarts: readonly number[];

  constructor(index: SourceIndex) {
    this.index = index;
    this.lineStarts = lineStartsOf(index);
  }

  /** Where an offset is in the document, going from the start of the stretch that holds `within`. */
  pointAt(offset: number, within = offset): Point {
    const { lineStarts, starts } = this;
    const stretch =
      within >= starts[starts.length - 1] ? starts.length - 1 : countBelow(starts, within + 1) - 1;
    const point = this.points[stretch];
    const from = originalOffset(this.index.substitutions, starts[stretch]);
    const to = originalOffset(this.index.substitutions, offset);
    const count = countBelow(lineStarts, to + 1);
    const lines = count - countBelow(lineStarts, from + 1);
    const lineStart = lines === 0 ? point.lineStart : point.offset + lineStarts[count - 1] - from;
    return { offset: point.offset + to - from, line: point.line + lines, lineStart };
  }
}

/** Where each stretch of a document's text is in it. */
class TextMap {
  private readonly stretches = new Map<SourceIndex, Stretches>();
  private readonly document: SourceDocument;
  private readonly length: number;

  constructor(document: SourceDocument) {
    this.document = document;
    const lineStart = document.tree.index.original[0] === '\ufeff' ? 1 : 0;
    let last: Stretches | undefined;
    let lastEnd = 0;
    eachStretch(document, (index, start, end) => {
      if (start === end) return;
      if (index !== last?.index || start !== lastEnd) {
        const point = last?.pointAt(lastEnd) ?? { offset: 0, line: 1, lineStart };
        last = this.stretches.get(index);
        if (last === undefined) this.stretches.set(index, (last = new Stretches(index)));
        last.starts.push(start);
        last.points.push(point);
      }
      lastEnd = end;
    });
    this.length = last!.pointAt(lastEnd).offset;
  }

  /** A node that comes from an entity has the place of the reference. A default from the DTD has none. */
  locate(node: XdmNode): Place | null {
    if (node === this.document) return { start: 0, end: this.length, line: 1, column: 1 };
    const spelled = node as SourceNode | SourceAttribute;
    const span = node.treeKind && rootOf(node) === this.document && spanOf(spelled);
    if (!span) return null;
    const { index } = spelled;
    const stretches = this.stretches.get(index)!;
    const [start, end] = span;
    const entity = index.substitutions[firstSubstitutionAfter(index.substitutions, end)] as
      Substitution | undefined;
    const { offset, line, lineStart } = stretches.pointAt(start);
    const after = stretches.pointAt(entity && entity.start < end ? entity.end : end, end - 1);
    return { start: offset, end: after.offset, line, column: offset - lineStart + 1 };
  }
}

/** Those of the documents that never change, or else for each state of a loaded one. */
const maps = /* @__PURE__ */ new WeakMap<object, TextMap>();

/** Where a node is in the text of the document that was read. A copy is nowhere, and so is a node of a DOM. */
export function placeOf(node: XdmNode): Place | null {
  const document = rootOf(node);
  if (!isSourceDocument(document) || document.tree.isCopy) return null;
  const state = document.tree.keeper?.memory ?? document;
  if (!maps.has(state)) maps.set(state, new TextMap(document));
  const place = maps.get(state)!.locate(node);
  return place && (document.index.placeInInput?.(place) ?? place);
}
