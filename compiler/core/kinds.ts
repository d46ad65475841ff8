import type { Expression, Of, Shape } from './tree.ts';

export type Kind = Expression['kind'];

/** What few trees hold, and a pass would otherwise have to search every step or call for. */
export type Trait = 'sideways' | 'upward' | 'input' | 'range' | 'reversal' | 'fold' | 'window' | 'constant';

/** No walk looks for these kinds, so they share a bit, and leave enough for the others. */
const unsought: readonly Kind[] = [
  'literal',
  'tuple',
  'field',
  'element',
  'document',
  'leaf',
  'cast',
  'instanceOf',
];

const bits = new Map<Kind | Trait, number>(unsought.map((kind) => [kind, 1]));

/** One of 32 bits. Should there be more kinds than that, two share a bit, and a walk merely skips less. */
export function bitOf(kind: Kind | Trait): number {
  return bits.get(kind) ?? bits.set(kind, 1 << (bits.size - unsought.length + 1)).get(kind)!;
}

/** By axis or by function. */
const holders: Partial<Record<Trait, readonly string[]>> = {
  sideways: ['following', 'following-sibling', 'preceding', 'preceding-sibling', 'op:precedes', 'op:follows'],
  upward: ['parent', 'ancestor', 'ancestor-or-self', 'op:ancestors', 'fn:root', 'op:root', 'op:context-node'],
  input: ['op:context-item', 'op:context-node', 'op:share-context-item', 'op:load-module'],
  range: ['op:to'],
  reversal: ['op:reverse-axis', 'fn:reverse', 'op:last'],
  fold: ['op:fold'],
  window: ['fn:subsequence', 'op:beside'],
};

const traitBits = new Map<string, number>();
for (const [trait, names] of Object.entries(holders))
  for (const name of names) traitBits.set(name, (traitBits.get(name) ?? 0) | bitOf(trait as Trait));

const [literal, constant] = [bitOf('literal'), bitOf('constant')];

/** The bits of a node's own kind and traits, given those of all that is below it. */
export function bitsOf(node: Shape, below: number): number {
  const { kind } = node;
  const traits =
    kind === 'call' ? traitBits.get(node.callee.name) : kind === 'step' && traitBits.get(node.axis);
  const isConstant = below === literal || (below === 0 && kind === 'call');
  return bitOf(kind) | (traits || 0) | (isConstant ? constant : 0);
}

/** A set of kinds, to be tested against `Facts.kinds`. */
export function kindSet(kinds: readonly (Kind | Trait)[]): number {
  return kinds.reduce((set, kind) => set | bitOf(kind), 0);
}

/** False only if no node of the tree is of this kind. */
export function mayHold({ facts }: Expression, kind: Kind | Trait): boolean {
  return (facts.kinds & bitOf(kind)) !== 0;
}

/** The nodes that may have one of these kinds or traits, parents first. It passes over the subtrees that have none. */
export function nodesWith(tree: Expression, ...wanted: (Kind | Trait)[]): Expression[] {
  const set = kindSet(wanted);
  const found: Expression[] = [];
  const search = (node: Expression): void => {
    const { kinds, ownKinds, operands } = node.facts;
    if ((kinds & set) === 0) return;
    if ((ownKinds & set) !== 0) found.push(node);
    for (let i = 0; i < operands.length; i++) search(operands[i]);
  };
  search(tree);
  return found;
}

export function nodesOfKind<Wanted extends Kind>(tree: Expression, ...kinds: Wanted[]): Of<Wanted>[] {
  return nodesWith(tree, ...kinds).filter((node): node is Of<Wanted> => kinds.includes(node.kind as Wanted));
}
