import type { Expression, Of, Shape } from './tree.ts';

export type Kind = Expression['kind'];

/** What few trees hold, and a pass would otherwise have to search every step or call for. */
export type Trait = 'sideways' | 'upward';

const bits = new Map<Kind | Trait, number>();

/** One of 32 bits. Should there be more kinds than that, two share a bit, and a walk merely skips less. */
export function bitOf(kind: Kind | Trait): number {
  return bits.get(kind) ?? bits.set(kind, 1 << bits.size).get(kind)!;
}

/** By axis or by function. */
const traits = new Map<string, Trait>([
  ...['following', 'following-sibling', 'preceding', 'preceding-sibling', 'op:precedes', 'op:follows'].map(
    (name) => [name, 'sideways'] as const,
  ),
  ...['parent', 'ancestor', 'ancestor-or-self', 'op:ancestors', 'fn:root', 'op:root', 'op:context-node'].map(
    (name) => [name, 'upward'] as const,
  ),
]);

/** The bits of a node's own kind and trait. */
export function bitsOf(node: Shape): number {
  const trait =
    node.kind === 'call' ? traits.get(node.callee.name) : node.kind === 'step' && traits.get(node.axis);
  return bitOf(node.kind) | (trait ? bitOf(trait) : 0);
}

/** A set of kinds, to be tested against `Facts.kinds`. */
export function kindSet(kinds: readonly Kind[]): number {
  return kinds.reduce((set, kind) => set | bitOf(kind), 0);
}

/** False only if no node of the tree is of this kind. */
export function mayHold({ facts }: Expression, kind: Kind | Trait): boolean {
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
