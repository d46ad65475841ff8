import type { Expression, Of } from './tree.ts';

export type Kind = Expression['kind'];

const bits = new Map<Kind, number>();

/** One of 32 bits. Should there be more kinds than that, two share a bit, and a walk merely skips less. */
export function bitOf(kind: Kind): number {
  return bits.get(kind) ?? bits.set(kind, 1 << bits.size).get(kind)!;
}

/** A set of kinds, to be tested against `Facts.kinds`. */
export function kindSet(kinds: readonly Kind[]): number {
  return kinds.reduce((set, kind) => set | bitOf(kind), 0);
}

/** False only if no node of the tree is of this kind. */
export function mayHold({ facts }: Expression, kind: Kind): boolean {
  return (facts.kinds & bitOf(kind)) !== 0;
}

/** The nodes of these kinds in a tree, parents first. It passes over the subtrees that have none. */
export function nodesOfKind<Wanted extends Kind>(tree: Expression, ...kinds: Wanted[]): Of<Wanted>[] {
  const set = kindSet(kinds);
  const found: Of<Wanted>[] = [];
  const search = (node: Expression): void => {
    const { facts } = node;
    if ((facts.kinds & set) === 0) return;
    if (kinds.includes(node.kind as Wanted)) found.push(node as Of<Wanted>);
    for (const operand of facts.operands) search(operand);
  };
  search(tree);
  return found;
}
