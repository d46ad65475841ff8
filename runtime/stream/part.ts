// A part is what a query sees of a window for the first time. The rest of the window is there for its ancestors' tags,
// and for the writer, which looks at the neighbours of an edit.
import type { XdmNode } from '../base/dom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { SourceAttribute } from '../source/attribute.ts';
import type { SourceText } from '../source/leaves.ts';
import { NO_RECORD, type SourceNode } from '../source/node.ts';
import type { SourceDocument } from '../source/parent.ts';
import { firstSubstitutionAfter } from '../xml/dtd/markup-entities.ts';
import { AFTER, PARENT, RECORD_SIZE, START } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';

/** A step to elements, from the document or from those of the step before. What it leaves out matches any. */
export interface RecordStep {
  readonly isDeep?: boolean;
  readonly namespace?: string;
  readonly local?: string;
}

/** The elements at its end are records: no window ends within one. */
export type RecordPath = readonly RecordStep[];

/**
 * As in any path of generated code, a step is a name in no namespace, or a namespace and a name. Here `*` is any name,
 * and `//` comes before a step to descendants.
 */
export type WrittenPath = readonly (
  string | readonly [namespace: string | null | undefined, local: string]
)[];

export function recordPathOf(steps: WrittenPath): RecordPath {
  return steps.flatMap((step, i) => {
    if (step === '//') return [];
    const [namespace, local] = typeof step === 'string' ? [null, step] : step;
    return {
      isDeep: steps[i - 1] === '//',
      namespace: namespace === null ? '' : namespace,
      local: local === '*' ? undefined : local,
    };
  });
}

/** Gives the records of a window the numbers that they have in another, or in the whole input. */
export class Numbering {
  /** For the ancestors of `first`. */
  private readonly ancestors: ReadonlyMap<number, number>;
  /** From this record on, the two differ by `shift`. Up to the document element they are the same. */
  readonly first: number;
  private readonly shift: number;

  constructor(ancestors: ReadonlyMap<number, number> = new Map(), first = 0, shift = 0) {
    this.ancestors = ancestors;
    this.first = first;
    this.shift = shift;
  }

  of(record: number): number {
    return record >= this.first ? record + this.shift : (this.ancestors.get(record) ?? record);
  }
}

export interface Part {
  readonly document: SourceDocument;
  /** The records from `from` up to `to` are its own, and so is the text from the start of one to that of the other. */
  readonly from: number;
  readonly to: number;
  /** To the numbers in the whole input. */
  readonly numbering: Numbering;
}

export interface StreamContext extends DynamicContext {
  part: Part;
  firstDocument: SourceDocument;
  /** Whether the rest of the input can make no difference. */
  isDone: boolean;
}

/** The document of the first window, of which a query may read the document element's start tag. */
export function firstPart(context: StreamContext): XdmNode {
  return context.firstDocument;
}

export function isInPart({ part }: StreamContext, node: SourceNode | SourceAttribute): boolean {
  const { record } = node instanceof SourceAttribute ? node.owner! : node;
  const { from, to } = part;
  if (record !== NO_RECORD) return record >= from && record < to;
  const { records } = part.document.tree;
  const { start } = node as SourceText;
  return start >= records[from + START] && (to === records[AFTER] || start < records[to + START]);
}

/** The elements from the document element down to a record's parent. */
export function ancestorsOf({ records }: SourceIndex, record: number): number[] {
  const ancestors: number[] = [];
  while ((record = records[record + PARENT]) > 0) ancestors.push(record);
  return ancestors.reverse();
}

/** Whether a record starts in the text of the input, and not in that of an entity. */
export function isSpelledOut({ records, substitutions }: SourceIndex, record: number): boolean {
  const start = records[record + START];
  return !(start >= substitutions[firstSubstitutionAfter(substitutions, start)]?.start);
}

/** The last record within the document element that starts at an offset or before, or else that element. */
export function recordBefore(index: SourceIndex, offset: number): number {
  const { records } = index;
  const root = index.documentElement();
  let low = root / RECORD_SIZE;
  for (let high = records[root + AFTER] / RECORD_SIZE; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (records[middle * RECORD_SIZE + START] <= offset) low = middle;
    else high = middle;
  }
  let record = low * RECORD_SIZE;
  while (record > root && !isSpelledOut(index, record)) record -= RECORD_SIZE;
  return record;
}

/** The last record that starts at an offset or before, and is not within an element at the end of one of the paths. */
export function endOfPart(index: SourceIndex, offset: number, paths: readonly RecordPath[]): number {
  const last = recordBefore(index, offset);
  /** The rest of each path whose beginning has matched. */
  let rests = paths;
  for (const ancestor of ancestorsOf(index, last)) {
    const name = index.nameOf(ancestor);
    const matches = ({ namespace, local }: RecordStep): boolean =>
      (local ?? name.local) === name.local && (namespace ?? name.namespace ?? '') === (name.namespace ?? '');
    const advanced = rests.filter(([step]) => matches(step)).map(restOf);
    if (advanced.some((rest) => rest.length === 0)) return ancestor;
    rests = [...new Set([...rests.filter(([step]) => step.isDeep), ...advanced])];
  }
  return last;
}

const tails = /* @__PURE__ */ new WeakMap<RecordPath, RecordPath>();

/** Always the same object, so that a deep document does not multiply the paths. */
function restOf(path: RecordPath): RecordPath {
  if (!tails.has(path)) tails.set(path, path.slice(1));
  return tails.get(path)!;
}
