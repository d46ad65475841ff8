// What a query computes from one node or one sequence, and would otherwise compute again when it next meets it.
import type { XdmNode } from '../base/dom.ts';
import { keepShape } from '../base/keep-shape.ts';
import { type DynamicContext, remember, rememberForTree } from '../context/dynamic-context.ts';
import { parentOf } from '../xdm/accessors.ts';
import { isNode, type Item, type Sequence } from '../xdm/item.ts';

interface Kept<Value> {
  readonly owner: object;
  readonly value: Value;
  /** For a node: its tree, and what stood for that tree's state. */
  readonly root: XdmNode | null;
  readonly state: object | null;
}

/** So many values are always kept, and so is one with so many items. */
const plenty = 64;

/** Values by the node or sequence that they were computed from. One lasts until its node's tree is changed. */
export class Memory<Value> {
  private readonly context: DynamicContext;
  private readonly kept = new WeakMap<object, Kept<Value>>();
  private last: Kept<Value> | undefined = undefined;
  private offers = 0;

  constructor(context: DynamicContext) {
    this.context = context;
    keepShape(Memory);
  }

  get(owner: object): Value | undefined {
    const kept = this.last?.owner === owner ? this.last : this.kept.get(owner);
    return kept !== undefined && kept.state === this.stateOf(kept.root) ? kept.value : undefined;
  }

  /** Looks only at the value that was set or noted last. */
  getLast(owner: object): Value | undefined {
    return this.last?.owner === owner ? this.get(owner) : undefined;
  }

  /** For nodes of one tree, whose root is looked for only once. */
  setAll(nodes: readonly XdmNode[], valueAt: (index: number) => Value): void {
    if (nodes.length === 0) return;
    const { root, state } = this.note(nodes[0], valueAt(0));
    nodes.forEach((owner, index) => this.kept.set(owner, { owner, value: valueAt(index), root, state }));
  }

  /**
   * Keeping a value for each of a million narrow parents would cost more than it saves. So beyond the last one, only
   * about one offer in eight is taken, in no regular pattern. An owner that keeps coming back is soon among them.
   */
  offer(owner: object, value: Value): void {
    const isLarge =
      typeof value === 'object' && ((value as { length?: number } | null)?.length ?? 0) >= plenty;
    if (++this.offers <= plenty || isLarge || Math.imul(this.offers, 0x9e3779b1) >>> 29 === 0)
      this.kept.set(owner, this.note(owner, value));
    else this.note(owner, value);
  }

  /** Keeps a value until the next one. */
  note(owner: object, value: Value): Kept<Value> {
    const root = isNode(owner as Item) ? this.rootOf(owner as XdmNode) : null;
    return (this.last = { owner, value, root, state: this.stateOf(root) });
  }

  /** Stops at the previous owner, so that going down a deep tree does not climb all of it each time. */
  private rootOf(start: XdmNode): XdmNode {
    let node = start;
    for (let parent = parentOf(node); parent !== null; parent = parent.parentNode) {
      if (parent === this.last?.owner) return this.last.root!;
      node = parent;
    }
    return node;
  }

  private stateOf(root: XdmNode | null): object | null {
    return root && rememberForTree(this.context, root, Memory, Object);
  }
}

function newMemories(): WeakMap<object, Memory<unknown>> {
  return new WeakMap();
}

/** The memory that this call keeps for a function of the query, or for a description. Another `purpose` has others. */
export function memoryOf<Value>(
  context: DynamicContext,
  key: object,
  purpose: object = newMemories,
): Memory<Value> {
  const memories = remember(context, purpose, newMemories);
  let memory = memories.get(key);
  if (memory === undefined) memories.set(key, (memory = new Memory(context)));
  return memory as Memory<Value>;
}

type Compute<Owner, Key, Value> = (owner: Owner, context: DynamicContext, key: Key) => Value;

/**
 * What `compute` gives for an owner, which must be the same each time. A sequence of one item is known by that item.
 * A function that serves several questions has a `key` for each.
 */
export function recall<Owner extends Item | Sequence | null, Value, Key extends object>(
  context: DynamicContext,
  compute: Compute<Owner, Key, Value>,
  owner: Owner,
  key: Key = compute as Key,
): Value {
  const identity: unknown = Array.isArray(owner) && owner.length === 1 ? owner[0] : owner;
  if (typeof identity !== 'object' || identity === null) return compute(owner, context, key);
  const memory = memoryOf<Value>(context, key);
  let value = memory.get(identity);
  if (value === undefined) memory.offer(identity, (value = compute(owner, context, key)));
  return value;
}

/** The same for an index that follows from its owner's tree alone. A loaded document keeps it until it is edited. */
export function recallIndex<Owner extends XdmNode | readonly XdmNode[] | null, Value, Key extends object>(
  context: DynamicContext,
  build: Compute<Owner, Key, Value>,
  owner: Owner,
  key: Key = build as Key,
): Value {
  const node = (Array.isArray(owner) ? (owner.length === 1 ? owner[0] : null) : owner) as XdmNode | null;
  const lasting = node?.treeKind?.lastingMemoryOf(node);
  if (!node || !lasting) return recall(context, build, owner, key);
  let indexes = lasting.get(key) as WeakMap<XdmNode, Value> | undefined;
  if (indexes === undefined) lasting.set(key, (indexes = new WeakMap()));
  let index = indexes.get(node);
  if (index === undefined) indexes.set(node, (index = build(owner, context, key)));
  return index;
}
