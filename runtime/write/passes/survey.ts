// A shortcut that changes no result: where a whole text spells something in the plain way, no example of it is sought.
import { isOneText, type SourceTree } from '../../source/tree.ts';
import {
  AFTER,
  ATTRIBUTES,
  CONTENT,
  END,
  NAME,
  NO_NAME,
  RECORD_SIZE,
  SLOT_SIZE,
  START,
  VALUE_END,
  VALUE_START,
} from '../../xml/scan/records.ts';
import type { SourceIndex } from '../../xml/scan/source-index.ts';
import type { Step } from '../plan.ts';

/** A search for an example costs about as much as surveying this many records. */
const recordsPerSearch = 4000;
const deepestStep = 40;

/** Whether each attribute has `="` after its name. */
function hasPlainAttributes({ records, slots, names, text }: SourceIndex): boolean {
  const end = records[records[AFTER] + ATTRIBUTES];
  const hasApostrophe = text.includes("'");
  for (let slot = 0; slot < end; slot += SLOT_SIZE) {
    const start = slots[slot + START];
    const quote = slots[slot + VALUE_START] - 1;
    if (start < 0) continue;
    if (quote !== start + names[slots[slot + NAME]].text.length + 1) return false;
    if (hasApostrophe && text.charCodeAt(quote) !== 0x22) return false;
  }
  return true;
}

/** Whether each attribute has one space before it, and so no tag has several lines of them. */
function hasPlainSpaces({ records, slots, text }: SourceIndex): boolean {
  for (let slot = 0, end = records[records[AFTER] + ATTRIBUTES]; slot < end; slot += SLOT_SIZE) {
    const start = slots[slot + START];
    if (start >= 0 && (text.charCodeAt(start - 1) !== 0x20 || text.charCodeAt(start - 2) <= 0x20))
      return false;
  }
  return true;
}

/** Whether no `/>` has white space before it. It reads only offsets, since the text is far larger. */
function hasPlainEndings({ records, slots, names }: SourceIndex): boolean {
  for (let record = RECORD_SIZE, end = records[AFTER]; record < end; record += RECORD_SIZE) {
    if (records[record + CONTENT] !== records[record + END] || records[record + NAME] === NO_NAME) continue;
    let last = records[record + RECORD_SIZE + ATTRIBUTES] - SLOT_SIZE;
    // Defaults from the DTD are not written.
    while (last >= records[record + ATTRIBUTES] && slots[last + START] < 0) last -= SLOT_SIZE;
    const before =
      last < records[record + ATTRIBUTES]
        ? records[record + START] + names[records[record + NAME]].text.length
        : slots[last + VALUE_END];
    if (before + 3 !== records[record + END]) return false;
  }
  return true;
}

/** Whether the text of a tree is that of its index, as that of a loaded document is until it is edited. */
function isAsRead(tree: SourceTree): boolean {
  return isOneText(tree) || (tree.keeper?.state === 0 && tree.index === tree.index.first);
}

const surveys = /* @__PURE__ */ new WeakMap<SourceIndex, Survey>();

/** A large text may be written in batches, and is surveyed once. A small one should be free to die young. */
export function surveyOf(index: SourceIndex): Survey {
  if (index.records[AFTER] < 20_000 * RECORD_SIZE) return new Survey(index);
  if (!surveys.has(index)) surveys.set(index, new Survey(index));
  return surveys.get(index)!;
}

export class Survey {
  private readonly index: SourceIndex;
  private searches = 0;
  private names: Set<string> | undefined = undefined;
  private attributes: boolean | undefined = undefined;
  private spaces: boolean | undefined = undefined;
  private endings: boolean | undefined = undefined;

  constructor(index: SourceIndex) {
    this.index = index;
  }

  hasPlainAttributes(step: Step, withSpaces: boolean): boolean {
    const { index } = this;
    if (!this.covers(step) || !(this.attributes ??= hasPlainAttributes(index))) return false;
    return !withSpaces || (this.spaces ??= hasPlainSpaces(index));
  }

  hasPlainEndings(step: Step): boolean {
    return this.covers(step) && (this.endings ??= hasPlainEndings(this.index));
  }

  lacksName(step: Step, name: string): boolean {
    if (!this.covers(step)) return false;
    return !(this.names ??= new Set(this.index.names.map(({ text }) => text))).has(name);
  }

  /** Whether the survey pays by now, and its text holds all the examples for a step. */
  private covers(step: Step): boolean {
    const { index } = this;
    if (++this.searches * recordsPerSearch * RECORD_SIZE < index.records[AFTER]) return false;
    for (let depth = 0; depth < deepestStep; depth++) {
      const { node } = step;
      if (node.record >= 0 && (node.index !== index || !isAsRead(node.tree))) return false;
      if (step.parent) {
        step = step.parent;
      } else {
        const above = node.parentNode;
        return above === null ? node.record >= 0 : above.record === 0 && isAsRead(above.tree);
      }
    }
    return false;
  }
}
