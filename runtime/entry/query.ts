import type { SerializationParameters } from '../context/options.ts';
import type { convertContext } from '../interop/externals.ts';
import type { fromJavaScript } from '../interop/from-javascript.ts';
import type { toJavaScript } from '../interop/to-javascript.ts';
import type { Evaluation } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';
import type { ItemType, SequenceType } from '../xdm/sequence-type.ts';

/** A main module as generated code describes it to the entry points. */
export interface Query {
  /** For errors. */
  readonly file?: string;
  readonly evaluate: Evaluation;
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
  /** Given where the result has a declared type, or may hold more than nodes and atomic values. */
  readonly convertResult?: typeof toJavaScript;
  /** The type for `convertResult`. */
  readonly resultType?: SequenceType;
  /** Given where the result may hold a function, also inside a map or array, for JavaScript to call it. */
  readonly convertArgument?: typeof fromJavaScript;
}

export type Variables = Readonly<Record<string, unknown>> | null | undefined;
