// What a file puts between the siblings around a change.
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { NO_RECORD, type SourceNode } from '../../source/node.ts';
import { marginAfter } from '../../source/spelling.ts';
import { hasLineEnd, linesOf } from '../deletions.ts';
import { type Side, spellingOf } from '../neighbours.ts';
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

export class Separators {
  /** The former siblings in order, and the position of the change among them. */
  private readonly nodes: readonly SourceNode[];
  private readonly position: number;
  private readonly reachesStart: boolean;
  private separators: Separator[] | undefined = undefined;

  constructor({ former, start, end }: Change, [left, right]: [Side, Side]) {
    const removed = former.slice(start, Math.min(end, start + mostRemoved));
    this.nodes = [
      ...left.nodes.toReversed(),
      ...removed,
      ...(removed.length < end - start ? [] : right.nodes),
    ];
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
    const separators: Separator[] = [];
    let above: string | undefined;
    // Only the first line end after an element counts: what follows a comment on its own line belongs to that.
    let isOpen = this.reachesStart;
    nodes.forEach((node, at) => {
      if (node instanceof SourceElement) [above, isOpen] = [nameOf(node), true];
      if (!(node instanceof SourceText) || !isOpen || !hasLineEnd(spellingOf(node))) return;
      isOpen = false;
      const below = nameOf(nodes.find((each, later) => later > at && each instanceof SourceElement));
      const blankLines = linesOf(spellingOf(node))[1].match(/\r\n?|\n/g)?.length ?? 0;
      if (below) separators.push({ blankLines, above, below, distance: Math.abs(at - position) });
    });
    return separators.sort((a, b) => a.distance - b.distance);
  }

  /** How many blank lines all the nearest siblings have between them; for a new element its namesakes, if there are such. */
  blankLines({ nameParts: { text: name }, tag }: SourceElement): number {
    const all = (this.separators ??= this.read());
    const between = all.filter(({ above }) => above !== undefined);
    const namesakes = between.filter(({ above, below }) => above === name && below === name);
    const areLikest = namesakes.length > 0 && (tag === NO_RECORD || between.length === 1);
    const witnesses = areLikest ? namesakes : between.length > 1 ? between : all;
    const counts = witnesses.slice(0, mostWitnesses).map(({ blankLines }) => blankLines);
    return counts.length === 0 ? 0 : Math.min(...counts);
  }
}
