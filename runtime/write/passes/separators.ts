// What a file puts between the siblings around a change.
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { NO_RECORD, type SourceNode } from '../../source/node.ts';
import { marginAfter } from '../../source/spelling.ts';
import type { Side } from '../neighbours.ts';
import type { Change } from '../plan.ts';
import { spelledName } from './examples.ts';

const mostRemoved = 32;
const mostWitnesses = 4;

/** White space with a line end, between two siblings or before the first. */
interface Separator {
  readonly blankLines: number;
  /** The names of the elements on either side, past their comments. */
  readonly above: string | undefined;
  readonly below: string | undefined;
  readonly distance: number;
}

function nameOf(node: SourceNode | undefined): string | undefined {
  return node instanceof SourceElement ? spelledName(node) : undefined;
}

function lineEndsIn({ index: { text }, start, end }: SourceText): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit === 0xa || (unit === 0xd && text.charCodeAt(at + 1) !== 0xa)) count++;
  }
  return count;
}

function hasBlankLine(nodes: readonly SourceNode[]): boolean {
  for (const node of nodes) if (node instanceof SourceText && lineEndsIn(node) > 1) return true;
  return false;
}

export class Separators {
  /** The former siblings in order, and the position of the change among them. */
  private readonly nodes: readonly SourceNode[];
  private readonly position: number;
  private readonly reachesStart: boolean;
  private separators: Separator[] | undefined = undefined;

  constructor({ former, start, end }: Change, [left, right]: [Side, Side]) {
    const removed = former.slice(start, Math.min(end, start + mostRemoved));
    this.nodes = left.nodes.toReversed().concat(removed, removed.length < end - start ? [] : right.nodes);
    this.position = left.nodes.length;
    this.reachesStart = left.room >= 0;
  }

  /** That of the nearest element that starts a line, before the change if there is one; else that of a comment. */
  margin(): string {
    const { nodes, position } = this;
    for (const isWanted of [nameOf, (node?: SourceNode) => node && !(node instanceof SourceText)]) {
      const marginAt = (at: number): string => (isWanted(nodes[at]) ? marginAfter(nodes[at - 1]) : '');
      for (let at = position - 1; at > 0; at--) if (marginAt(at)) return marginAt(at);
      for (let at = position; at < nodes.length; at++) if (marginAt(at)) return marginAt(at);
    }
    return '';
  }

  private read(): Separator[] {
    const { nodes, position } = this;
    const before: Separator[] = [];
    const after: Separator[] = [];
    let above: string | undefined;
    // Only the first line end after an element counts: what follows a comment on its own line belongs to that.
    let isOpen = this.reachesStart;
    let found = -1;
    let lineEnds = 0;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (node instanceof SourceElement) {
        const below = spelledName(node);
        const distance = Math.abs(found - position);
        if (found >= 0)
          (found <= position ? before : after).push({ blankLines: lineEnds - 1, above, below, distance });
        above = below;
        isOpen = true;
        found = -1;
      } else if (isOpen && node instanceof SourceText && (lineEnds = lineEndsIn(node)) > 0) {
        isOpen = false;
        found = at;
      }
    }
    const nearestFirst: Separator[] = [];
    for (const separator of after) {
      while (before.length > 0 && before[before.length - 1].distance <= separator.distance)
        nearestFirst.push(before.pop()!);
      nearestFirst.push(separator);
    }
    while (before.length > 0) nearestFirst.push(before.pop()!);
    return nearestFirst;
  }

  /** How many blank lines all the nearest siblings have between them; for a new element its namesakes, if there are such. */
  blankLines({ nameParts: { text: name }, tag }: SourceElement): number {
    const all = (this.separators ??= hasBlankLine(this.nodes) ? this.read() : []);
    if (all.length === 0) return 0;
    const between = all.filter(({ above }) => above !== undefined);
    const namesakes = between.filter(({ above, below }) => above === name && below === name);
    const areLikest = namesakes.length > 0 && (tag === NO_RECORD || between.length === 1);
    const witnesses = areLikest ? namesakes : between.length > 1 ? between : all;
    const counts = witnesses.slice(0, mostWitnesses).map(({ blankLines }) => blankLines);
    return counts.length === 0 ? 0 : Math.min(...counts);
  }
}
