import type { LinkedProgram } from '../../instantiate.ts';
import type { Sources } from '../diagnostics.ts';
import type { GivenQuery } from '../given-query.ts';
import type { FileChange } from '../write-files.ts';

/** All that decides what the compiler makes of a query, but for the files that it imports. */
export interface QueryRequest extends GivenQuery {
  readonly validate: 'strict' | 'lax' | undefined;
}

/** All that is wanted from the compiler. It is kept as JSON. */
export interface CompiledQuery {
  /** The entry also exports its `query` object. */
  readonly program: LinkedProgram;
  /** Ready to be shown. */
  readonly warnings: readonly string[];
  readonly variables: readonly DeclaredVariable[];
  /** The local names of the elements that the query looks for in no namespace. */
  readonly unqualifiedNames: readonly string[];
  /** Whether it may read or write a file besides its input. */
  readonly usesFiles: boolean;
}

export interface DeclaredVariable {
  /** The ways to name it. */
  readonly names: readonly string[];
  /** Whether its declaration names an atomic type to cast the values to. */
  readonly isTyped: boolean;
  readonly takesMany: boolean;
}

/** All that it takes to run the query on an input. It is plain data, which can be sent to a worker thread. */
export interface Plan {
  /** The entry also exports its `query` object. */
  readonly program: LinkedProgram;
  readonly sources: Sources;
  readonly variables: readonly GivenVariable[];
  /** The local names of the elements that the query looks for in no namespace. */
  readonly unqualifiedNames: readonly string[];
  /** Whether the result is printed, rather than taken as the new content of the input. */
  readonly printsResult: boolean;
  /** Whether the query may read a file besides its input. */
  readonly readsFiles: boolean;
  readonly matchIndent: boolean;
  readonly validate: 'strict' | 'lax' | undefined;
  readonly localDtd: boolean;
  readonly entities: Readonly<Record<string, string>>;
}

export interface GivenVariable {
  readonly name: string;
  readonly values: readonly string[];
  /** Whether its declaration names an atomic type to cast the values to. */
  readonly isTyped: boolean;
}

export interface Input {
  /** Absolute. */
  readonly path: string;
  /** The same, with symbolic links followed. */
  readonly real: string;
  /** Only standard input has its content here. */
  readonly content?: Uint8Array;
}

/** What came of one input. No file has been written yet. */
export interface Outcome {
  /** The diagnostic, if the query failed. */
  readonly error?: string;
  readonly output: Uint8Array;
  /** Whether the output is a whole document, to which nothing may be added. */
  readonly isExact: boolean;
  readonly changes: readonly ShownChange[];
  readonly warnings: readonly string[];
  /** The real paths of the files that it read or would write, existing or not. */
  readonly touched: readonly string[];
  /** Whether it listed a folder, so that any new file could change the result. */
  readonly hasListed: boolean;
}

export interface ShownChange extends FileChange {
  /** The file as the user or the query named it, which may be a link. */
  readonly shownAs: string;
}

export const standardInputName = '<stdin>';
