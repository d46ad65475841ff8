import type { Recorder } from '../base/dom.ts';
import type { SourceElement } from '../source/element.ts';
import type { SourceCommentOrInstruction } from '../source/leaves.ts';
import { type SourceNode, UNWRITTEN } from '../source/node.ts';
import { formerChildAfter, type SourceParent } from '../source/parent.ts';
import { spanOf } from '../source/spelling.ts';
import type { Keeper, SourceTree } from '../source/tree.ts';
import type { ChangeListener } from '../write/elements.ts';
import { endsGap } from '../write/neighbours.ts';
import { firstSubstitutionAfter } from '../xml/dtd/markup-entities.ts';
import { AFTER, RECORD_SIZE } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { Binder, respell } from './rebind.ts';

type Written =
  | { readonly node: SourceElement | SourceCommentOrInstruction; readonly isNew: boolean }
  | { readonly parent: SourceParent; readonly left: SourceNode | null; readonly right: SourceNode | null };

/** Up to this many edited nodes, looking through them is quicker than walking along their siblings. */
const fewTouched = 48;

/** What a commit has written, in order, so that its nodes can be bound to the index of that text. */
export class ChangeList implements ChangeListener {
  /** Whether a change is in or at an entity that holds markup. */
  meetsEntity = false;
  private readonly hasDtd: boolean;
  private readonly keeper: Keeper;
  private readonly written: Written[] = [];
  /** The children that the writer has stopped at. */
  private readonly passed = new Set<SourceNode | null>();

  constructor(keeper: Keeper, hasDtd: boolean) {
    this.keeper = keeper;
    this.hasDtd = hasDtd;
  }

  lastUntouched(parent: SourceParent, child: SourceNode | null): SourceNode | null {
    const { edited, neighbours } = this.keeper;
    if (child === null && parent.formerFirst !== undefined) return null;
    if (edited.length + neighbours.length > fewTouched) return walkUntouched(parent, child);
    this.passed.add(child);
    const last = this.beforeNextStop(parent, child);
    this.passed.add(last);
    return last;
  }

  /** A stop is a child that is edited, or that an edited gap follows. */
  private beforeNextStop(parent: SourceParent, child: SourceNode | null): SourceNode | null {
    const { edited, neighbours } = this.keeper;
    let nearest: SourceNode | undefined;
    let isKnown = true;
    for (let at = 0; at < edited.length + neighbours.length; at++) {
      let stop: SourceNode | null = at < edited.length ? edited[at] : neighbours[at - edited.length];
      if (stop.parent !== parent) continue;
      while (!endsGap(stop)) stop = stop!.previousSibling;
      if (stop === child) return child;
      if (stop === null || this.passed.has(stop)) continue;
      // Only the nodes of one tree have their order in their records.
      isKnown &&= nearest === undefined || nearest.tree === stop.tree;
      if (nearest === undefined || stop.record < nearest.record) nearest = stop;
    }
    if (!isKnown) return walkUntouched(parent, child);
    return nearest === undefined ? parent.lastChild : nearest.previousSibling;
  }

  markup(node: SourceElement | SourceCommentOrInstruction, isNew: boolean): void {
    this.meetsEntity ||= isNew && startsInEntity(node);
    this.written.push({ node, isNew });
  }

  gap(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): void {
    this.meetsEntity ||= this.hasDtd && gapMeetsEntity(parent, left, right);
    this.written.push({ parent, left, right });
  }

  /** Returns the end of the records that it has used. */
  bindTo(tree: SourceTree, recorder: Recorder): number {
    const { index } = tree;
    const binder = new Binder(tree, recorder);
    let record = RECORD_SIZE;
    for (const each of this.written) {
      if ('node' in each) {
        if (each.isNew) respell(recorder, each.node, index, record);
        record += RECORD_SIZE;
      } else {
        binder.bindGap(each.parent, each.left, each.right, record);
        record = index.records[record + AFTER];
      }
    }
    return record;
  }
}

function walkUntouched(parent: SourceParent, child: SourceNode | null): SourceNode | null {
  if (child?.formerNext !== undefined) return child;
  for (;;) {
    const next = parent.tree.nextReached(parent, child);
    if (next === null || (next.state & UNWRITTEN) !== 0 || next.formerNext !== undefined) return child;
    child = next;
  }
}

function overlapsEntity({ substitutions }: SourceIndex, start: number, end: number): boolean {
  return substitutions.length > 0 && substitutions[firstSubstitutionAfter(substitutions, start)]?.start < end;
}

function startsInEntity(node: SourceNode | null): boolean {
  const start = node && spanOf(node)![0];
  return start !== null && overlapsEntity(node!.index, start, start + 1);
}

/** Whether what was between two children, or either of these or their parent, came from an entity with markup. */
function gapMeetsEntity(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): boolean {
  for (
    let node = formerChildAfter(parent, left);
    node !== right && node !== null;
    node = formerChildAfter(parent, node)
  ) {
    if (overlapsEntity(node.index, ...spanOf(node)!)) return true;
  }
  return [parent, left, right].some(startsInEntity);
}
