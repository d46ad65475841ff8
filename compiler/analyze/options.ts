import type { CompileOptions } from '../options.ts';

/** What analysis needs to know besides the source. */
export interface AnalysisOptions extends CompileOptions {
  readonly readFile: NonNullable<CompileOptions['readFile']>;
  /** Another module of the program imports a schema, so this one may be given typed nodes. */
  readonly typed?: boolean;
  /** Additions to the initial static context, for hosts that supply one. */
  readonly staticContext?: {
    readonly namespaces?: Readonly<Record<string, string>>;
    /** External variables that need no declaration. */
    readonly variables?: readonly string[];
    readonly decimalFormats?: Readonly<Record<string, Record<string, string>>>;
    readonly defaultCollation?: string;
    /** The target namespaces of schemas that need no import. */
    readonly schemas?: readonly string[];
  };
}
