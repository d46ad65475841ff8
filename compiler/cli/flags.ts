import type { CompileOptions } from '../options.ts';

/** What a repeatable `--flag NAME=VALUE` collects: the values of each name, in order. */
export type Assignments = ReadonlyMap<string, readonly string[]>;

/** The flags that every command has. */
export interface CompileFlags {
  readonly optimize: boolean;
  readonly mixedUpdates?: boolean;
  readonly module?: Assignments;
  readonly schema?: Assignments;
}

export interface BuildFlags extends CompileFlags {
  readonly outDir?: string;
  readonly watch?: boolean;
  readonly declarationsOnly?: boolean;
  readonly commonjs?: boolean;
}

export interface ExplainFlags extends CompileFlags {
  readonly expression?: string;
  readonly js?: boolean;
}

/** Those that choose among the files of folders. */
export interface InputFlags {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly gitignore?: boolean;
}

export const findFormats = ['text', 'values', 'json', 'github'] as const;

export type FindFormat = (typeof findFormats)[number];

/** Those of `run` and of `find`. */
export interface RunFlags extends CompileFlags, InputFlags {
  readonly expression?: readonly string[];
  /** Only `find` has it, and always. */
  readonly format?: FindFormat;
  readonly inputNamespaces?: boolean;
  readonly var?: Assignments;
  readonly namespace?: Assignments;
  readonly inPlace?: boolean;
  readonly backup?: boolean;
  readonly diff?: boolean;
  readonly check?: boolean;
  readonly matchIndent?: boolean;
  readonly validate?: 'strict' | 'lax';
  readonly localDtd?: boolean;
  readonly entity?: Assignments;
  readonly jobs?: number;
}

/** Whether results are printed, rather than taken as the new content of the inputs. */
export function printsResults({ format, inPlace, diff, check }: RunFlags): boolean {
  return format !== undefined || !(inPlace || diff || check);
}

/** `nameOf` gives the name under which the compiler is to know a file. */
export function compileOptions(flags: CompileFlags, nameOf: (path: string) => string): CompileOptions {
  const mapping = (files: Assignments = new Map()): Record<string, string[]> =>
    Object.fromEntries(Array.from(files, ([namespace, paths]) => [namespace, paths.map(nameOf)]));
  const { optimize, mixedUpdates } = flags;
  return { optimize, mixedUpdates, modules: mapping(flags.module), schemas: mapping(flags.schema) };
}
