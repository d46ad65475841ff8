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

/** A stretch of a text, and where it begins in the document. */
interface Stretch {
  readonly start: number;
  end: number;
  readonly offset: number;
  readonly line: number;
  readonly lineStart: number;
}

/** The stretches that a document consists of, by their text. Those of one text ascend, since nodes never move. */
class TextMap {
  private readonly stretches = new Map<SourceIndex, { starts: number[]; list: Stretch[] }>();
  private readonly document: SourceDocument;
  private readonly length: number;

  constructor(document: SourceDocument) {
    this.document = document;
    const { original } = document.tree.index;
    let last: Stretch = { start: 0, end: 0, offset: 0, line: 1, lineStart: original[0] === '\ufeff' ? 1 : 0 };
    let lastIndex: SourceIndex | undefined;
    eachStretch(document, (index, start, end) => {
      if (index === lastIndex && start === last.end) last.end = end;
      else if (start < end) {
        last = { ...(lastIndex ? pointIn(lastIndex, last, last.end) : last), start, end };
        if (!this.stretches.has(index)) this.stretches.set(index, { starts: [], list: [] });
        const { starts, list } = this.stretches.get(index)!;
        starts.push(start);
        list.push(last);
        lastIndex = index;
      }
    });
    this.length = pointIn(lastIndex!, last, last.end).offset;
  }

  /** A node that comes from an entity has the place of the reference. A default from the DTD has none. */
  locate(node: XdmNode): Place | null {
    if (node === this.document) return { start: 0, end: this.length, line: 1, column: 1 };
    const spelled = node as SourceNode | SourceAttribute;
    const span = node.treeKind && rootOf(node) === this.document && spanOf(spelled);
    if (!span) return null;
    const { index } = spelled;
    const { starts, list } = this.stretches.get(index)!;
    const stretchAt = (offset: number): Stretch => list[countBelow(starts, offset + 1) - 1];
    const [start, end] = span;
    const entity = index.substitutions[firstSubstitutionAfter(index.substitutions, end)] as
      Substitution | undefined;
    const { offset, line, lineStart } = pointIn(index, stretchAt(start), start);
    const after = pointIn(index, stretchAt(end - 1), entity && entity.start < end ? entity.end : end);
    return { start: offset, end: after.offset, line, column: offset - lineStart + 1 };
  }
}

/** Where an offset of a stretch's text is in the document. */
function pointIn(
  index: SourceIndex,
  stretch: Stretch,
  at: number,
): Pick<Stretch, 'offset' | 'line' | 'lineStart'> {
  const starts = lineStartsOf(index);
  const from = originalOffset(index.substitutions, stretch.start);
  const to = originalOffset(index.substitutions, at);
  const count = countBelow(starts, to + 1);
  const lines = count - countBelow(starts, from + 1);
  const lineStart = lines === 0 ? stretch.lineStart : stretch.offset + starts[count - 1] - from;
  return { offset: stretch.offset + to - from, line: stretch.line + lines, lineStart };
}

/** Those of the documents that never change, or else for each state of a loaded one. */
const maps = /* @__PURE__ */ new WeakMap<object, TextMap>();

/** Where a node is in the text of the document that was read. A copy is nowhere, and so is a node of a DOM. */
export function placeOf(node: XdmNode): Place | null {
  const document = rootOf(node);
  if (!isSourceDocument(document) || document.tree.isCopy) return null;
  const state = document.tree.keeper?.memory ?? document;
  if (!maps.has(state)) maps.set(state, new TextMap(document));
  return maps.get(state)!.locate(node);
}
