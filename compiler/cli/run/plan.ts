import type { LinkedProgram } from '../../instantiate.ts';
import type { FindFormat } from '../flags.ts';
import type { GivenQuery } from '../given-query.ts';
import { displayPath } from '../paths.ts';
import type { FileChange } from '../write-files.ts';

/** All that decides what the compiler makes of a query, but for the files that it imports. */
export interface QueryRequest extends GivenQuery {
  readonly validate: 'strict' | 'lax' | undefined;
}

/** All that is wanted from the compiler. It is kept as JSON. */
export interface CompiledQuery {
  /** The entry exports only its `query` and `streaming` objects. */
  readonly program: LinkedProgram;
  /** Ready to be shown. */
  readonly warnings: readonly string[];
  readonly variables: readonly DeclaredVariable[];
  /** The local names of the elements that the query looks for in no namespace. */
  readonly unqualifiedNames: readonly string[];
  readonly isUpdating: boolean;
  /** The diagnostic of what keeps it from streaming, if anything does. */
  readonly obstacle?: string;
  /** Whether it may read or write a file besides its input. */
  readonly usesFiles: boolean;
  /** Whether it calls `fn:trace`. */
  readonly traces: boolean;
}

export interface DeclaredVariable {
  /** The ways to name it. */
  readonly names: readonly string[];
  /** Whether its declaration names an atomic type to cast the values to. */
  readonly isTyped: boolean;
  readonly takesMany: boolean;
}

/** By prefix, with `''` for the default namespace of elements. */
export type Namespaces = Readonly<Record<string, string>>;

export interface NamespaceSample {
  /** Those of the first input. */
  readonly first: Namespaces;
  /** For the prefixes that an input does not declare. */
  readonly fallback: Namespaces;
}

/** How documents are read. */
export interface Reading {
  readonly localDtd: boolean;
  readonly entities: Readonly<Record<string, string>> | undefined;
}

/** All that it takes to run the queries on an input. It is plain data, which can be sent to a worker thread. */
export interface Plan extends Reading {
  /** Each gets the result of the one before. */
  readonly steps: readonly Step[];
  /** With `--input-namespaces`. */
  readonly sample: NamespaceSample | undefined;
  /** Whether the result is printed, rather than taken as the new content of the input. */
  readonly printsResult: boolean;
  /** For `find`: how the items of the result are printed. */
  readonly listing: Listing | undefined;
  /** Whether a query may use a file besides its input. */
  readonly usesFiles: boolean;
  readonly traces: boolean;
  readonly matchIndent: boolean;
}

/** Only the queries of such a plan have the code for streaming, which doubles the work of compiling a small one. */
export interface StreamingPlan extends Plan {
  /** Why the queries cannot stream, ready to be shown. */
  readonly obstacle: string | undefined;
}

export interface Step {
  readonly request: QueryRequest;
  /** With `--input-namespaces`, it is compiled again for each input's. */
  readonly compiled: CompiledQuery;
  readonly variables: readonly GivenVariable[];
}

export interface GivenVariable extends Pick<DeclaredVariable, 'isTyped'> {
  readonly name: string;
  readonly values: readonly string[];
}

export interface Listing {
  readonly format: FindFormat;
  /** Whether finding anything is a failure. */
  readonly isCheck: boolean;
  /** The columns of the terminal, if the output goes to one. */
  readonly width: number | undefined;
}

export interface Input {
  /** Absolute. */
  readonly path: string;
  /** The same, with symbolic links followed. */
  readonly real: string;
  readonly isStandard?: boolean;
  /** Whether it can be read only once, and has not been read to its end. */
  readonly isPipe?: boolean;
  /** What has been read of a pipe. */
  readonly content?: Uint8Array;
}

/** What came of one input. No file has been written yet. */
export interface Outcome {
  /** The diagnostic, if a query failed. */
  readonly error?: string;
  /** Whether the input is a pipe or too large for a runner, and has not been run. */
  readonly isLeft?: boolean;
  readonly output: Uint8Array;
  /** Whether the output is a whole document, to which nothing may be added. */
  readonly isExact: boolean;
  readonly changes: readonly ShownChange[];
  /** The changes of an input that streamed, which have already been shown or written. */
  readonly streamed?: readonly ChangedFile[];
  readonly warnings: readonly string[];
  /** If the queries use files: the real paths of those that it read or would write, existing or not. */
  readonly touched: readonly string[];
  /** Whether it listed a folder, so that any new file could change the result. */
  readonly hasListed: boolean;
}

export interface ShownChange extends FileChange {
  /** The file as the user or the query named it, which may be a link. */
  readonly shownAs: string;
}

export interface ChangedFile extends Pick<ShownChange, 'path' | 'shownAs'> {
  readonly isNew: boolean;
}

export function changedFiles({ changes, streamed }: Outcome): readonly ChangedFile[] {
  return (
    streamed ?? changes.map(({ path, shownAs, before }) => ({ path, shownAs, isNew: before === undefined }))
  );
}

/** A pipe that ends within so many bytes does not stream, and so prints nothing before it fails. */
export const pipeBytes = 2 ** 20;

export const standardInputName = '<stdin>';

export function nameOfInput({ path, isStandard }: Input): string {
  return isStandard ? standardInputName : displayPath(path);
}

export function failedOutcome(error?: string): Outcome {
  return {
    error,
    output: new Uint8Array(),
    isExact: true,
    changes: [],
    warnings: [],
    touched: [],
    hasListed: false,
  };
}
