import type { MapKey } from './map-key.ts';

/**
 * A persistent hash table: a change copies one path of 16-way branches and shares the rest. Written out
 * because it takes under 1 KB, where the immutable collection libraries take more than a whole bundle.
 */
export type HashTrie<Value> = Branch<Value> | Leaf<Value> | undefined;

type Branch<Value> = HashTrie<Value>[];

export interface Leaf<Value> {
  readonly hash: number;
  readonly key: MapKey;
  readonly value: Value;
  /** Another key with the same hash. */
  readonly next: Leaf<Value> | undefined;
}

/** Unpredictable, so that no input can be made of colliding keys. No order depends on it. */
let seed: number | undefined;

function hashOf(key: MapKey): number {
  if (typeof key === 'number' && (key | 0) === key) return key;
  const text = String(key);
  let hash = (seed ??= (Math.random() * 2 ** 32) | 0);
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

export function trieGet<Value>(trie: HashTrie<Value>, key: MapKey): Value | undefined {
  if (trie === undefined) return undefined;
  let node: HashTrie<Value> = trie;
  for (let hash = hashOf(key); Array.isArray(node); hash >>>= 4) node = node[hash & 15];
  while (node !== undefined && !Object.is(node.key, key)) node = node.next;
  return node?.value;
}

/** A trie in which the key has this value, or is absent where the value is `undefined`. */
export function trieWith<Value>(
  trie: HashTrie<Value>,
  key: MapKey,
  value: Value | undefined,
): HashTrie<Value> {
  return replace(trie, 0, hashOf(key), key, value);
}

function replace<Value>(
  node: HashTrie<Value>,
  shift: number,
  hash: number,
  key: MapKey,
  value: Value | undefined,
): HashTrie<Value> {
  let branch: Branch<Value>;
  if (Array.isArray(node)) branch = node.slice();
  else if (node !== undefined && node.hash !== hash) {
    branch = new Array<HashTrie<Value>>(16);
    branch[(node.hash >>> shift) & 15] = node;
  } else {
    let others: Leaf<Value> | undefined;
    for (let leaf = node; leaf !== undefined; leaf = leaf.next) {
      if (!Object.is(leaf.key, key)) others = { ...leaf, next: others };
    }
    return value === undefined ? others : { hash, key, value, next: others };
  }
  const slot = (hash >>> shift) & 15;
  branch[slot] = replace(branch[slot], shift + 4, hash, key, value);
  return branch;
}

/** In no particular order. */
export function trieLeaves<Value>(trie: HashTrie<Value>, leaves: Leaf<Value>[] = []): Leaf<Value>[] {
  if (Array.isArray(trie)) for (const child of trie) trieLeaves(child, leaves);
  else for (let leaf = trie; leaf !== undefined; leaf = leaf.next) leaves.push(leaf);
  return leaves;
}
