import type { copyOf } from '../nodes/copy.ts';
import type { NodeFactory } from '../nodes/dom.ts';
import type { applyToCopies } from '../update/apply.ts';
import type { Item } from '../values/item.ts';
import type { Budget } from './budget.ts';
import type { Options } from './options.ts';

/** All that belongs to one call of a compiled module (XQuery 2.1.2). The focus is not here. */
export interface DynamicContext {
  /** The initial context item, or `null` where it is absent. */
  readonly item: Item | null;
  /** The caller's external variables, not yet converted. */
  readonly variables: Readonly<Record<string, unknown>>;
  readonly options: Options;
  /** Where new nodes come from. */
  factory(): NodeFactory;
  /** Parses XML text into the kind of tree that this call works on. Set by `transform` only. */
  readonly parse?: (xml: string | Uint8Array, uri: string | undefined) => Item;
  /** Copy-modify on nodes over source text. Set by `transform` only, so that other bundles can do without. */
  readonly sharing?: { readonly copyOf: typeof copyOf; readonly applyToCopies: typeof applyToCopies };
  readonly budget: Budget;
  /** What stays the same throughout the call: global variables, loaded documents, the current time. */
  readonly memory: Map<unknown, unknown>;
}

/** Computes a value the first time that a call asks for it under this key. */
export function remember<Value>(context: DynamicContext, key: unknown, compute: () => Value): Value {
  if (!context.memory.has(key)) context.memory.set(key, compute());
  return context.memory.get(key) as Value;
}
