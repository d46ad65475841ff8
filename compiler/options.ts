/** How `compile` reads a query, and where it finds what the query imports. */
export interface CompileOptions {
  /** The query's path. Errors and the source map name it, and relative imports start from it. */
  readonly filename?: string;
  /** The static base URI. Without one, relative URIs reach the caller's `documents` as they are written. */
  readonly baseUri?: string;
  /** `false` leaves out the optimizer's rewrites. */
  readonly optimize?: boolean;
  /** Follows Update 3.0, where one expression may both update and return a value. */
  readonly mixedUpdates?: boolean;
  /** The files of library modules, by namespace. They take the place of an import's `at`. */
  readonly modules?: Readonly<Record<string, string | readonly string[]>>;
  /** The files of schemas, by target namespace. They take the place of an import's `at`. */
  readonly schemas?: Readonly<Record<string, string | readonly string[]>>;
  /** The URIs of collations that callers will supply, which a prolog or a clause may then name. */
  readonly collations?: readonly string[];
  /** Reads an imported file, or returns `undefined` if there is none. In Node the default reads local files. */
  readonly readFile?: (path: string) => string | Uint8Array | undefined;
}
