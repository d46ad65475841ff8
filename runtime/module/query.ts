import type { Output } from '../nodes/output.ts';
import type { PendingUpdates } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';
import type { ItemType } from '../values/sequence-type.ts';
import type { DynamicContext } from './dynamic-context.ts';
import type { convertContext } from './external-variable.ts';
import type { fromJavaScript } from './from-javascript.ts';
import type { SerializationParameters } from './options.ts';

/** A main module as generated code describes it to the entry points. */
export interface Query {
  /** For errors. */
  readonly file?: string;
  /** A query without a result may get no `output`, and one that is not updating no `updates`. */
  evaluate(context: DynamicContext, output: Output | undefined, updates: PendingUpdates | undefined): void;
  /** Whether it has a schema, by which `evaluate` honours `options.validate`. */
  readonly validates?: boolean;
  readonly updating?: boolean;
  readonly returnsValue?: boolean;
  readonly mode?: UpdateMode;
  /** What the prolog declares, if anything. */
  readonly serialization?: SerializationParameters;

  // The general converter is larger than most queries, so only those that need it name it.

  /** Given where the context item may be something other than a node. */
  readonly convertContext?: typeof convertContext;
  /** The declared type of the context item, for `convertContext`. */
  readonly contextType?: ItemType;
  /** Given where the result may hold a function, also inside a map or array, for JavaScript to call it. */
  readonly convertArgument?: typeof fromJavaScript;
}

export type Variables = Readonly<Record<string, unknown>> | null | undefined;
