import type { UpdateMode } from '../../runtime/update/plan.ts';
import type { ItemType, SequenceType } from '../../runtime/xdm/sequence-type.ts';
import type { SourceFile } from '../diagnostics/source-file.ts';
import type { ImportedSchema } from './schema.ts';
import type { Expression, Global, Namespaces, UserFunction } from './tree.ts';

/** What remains of the static context at run time. */
export interface Settings {
  baseUri: string | null;
  defaultCollation: string;
  /** By expanded name, with `''` for the default format. */
  readonly decimalFormats: Record<string, Record<string, string>>;
  /** The parts that differ from the defaults. */
  mode: UpdateMode;
  /** From `declare option output:...`. */
  serialization: unknown;
  /** From `declare option xqup:result`. */
  resultType?: SequenceType;
  /** Nodes may carry schema types. */
  typed: boolean;
  schema?: ImportedSchema;
  /** The prolog's prefixes, after which the generated code names its namespaces. */
  prefixes?: Namespaces;
  /** The names of the elements that its paths look for in no namespace, for the hint about a default one. */
  unqualifiedNames?: readonly string[];
}

/** How a module is called. It is settled before the optimizer, so that no rewrite can change it. */
export interface Usage {
  readonly updating: boolean;
  readonly returnsValue: boolean;
  /** The body can reach an `%xqup:async` function. */
  readonly awaits: boolean;
  /** The types that the context item is required to have, wherever it need not be a node. */
  readonly otherContextTypes: readonly ItemType[];
  /** A library's declarations that may call an external function, and those that may use another module's. */
  readonly reachingExternal: ReadonlySet<Global | UserFunction>;
  readonly reachingImported: ReadonlySet<Global | UserFunction>;
}

/** One module, analyzed. */
export interface CoreModule {
  readonly usage: Usage;
  readonly source: SourceFile;
  readonly settings: Settings;
  readonly documentation: string | undefined;
  /** The files of the library modules that it imports. */
  readonly imports: readonly string[];
  /** The files that were read for its schemas. */
  readonly schemaFiles: readonly string[];
  /** The global variables that are computed on first use. A main module's others are bound in its body. */
  readonly globals: readonly Global[];
  /** All the external variables that it declares. */
  readonly externalVariables: readonly Global[];
  readonly externalFunctions: readonly UserFunction[];
  readonly functions: readonly UserFunction[];
  /** `null` in a library module. */
  readonly body: Expression | null;
}

/** Every tree in a module. */
export function treesOf({ globals, functions, body }: Omit<CoreModule, 'usage'>): Expression[] {
  const trees = [...globals.map(({ value }) => value), ...functions.map((declared) => declared.body), body];
  return trees.filter((tree) => tree !== null);
}

/** Among the constants of a call, stands for the collation with this URI. */
export class CollationName {
  readonly uri: string;

  constructor(uri: string) {
    this.uri = uri;
  }
}

/** Whether a copy has all the namespaces and types of its original. */
export function copiesExactly({ mode, typed }: Settings): boolean {
  return !typed && !mode.noPreserve && !mode.noInherit && !mode.preserveTypes;
}
