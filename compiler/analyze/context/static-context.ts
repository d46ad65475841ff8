import { XQueryError } from '../../../runtime/base/error.ts';
import { resolveUri } from '../../../runtime/base/uri.ts';
import { resolveCollation } from '../../../runtime/collations/index.ts';
import { functionNamespace, predeclaredNamespaces } from '../../builtins/namespaces.ts';
import { codepointCollation, type Settings, CollationName } from '../../core/module.ts';
import type { Global, UserFunction } from '../../core/tree.ts';
import type { SourceFile, Span } from '../../diagnostics/source-file.ts';
import { staticError } from '../../diagnostics/static-error.ts';
import type { CompileOptions } from '../../options.ts';
import type * as ast from '../../parse/ast/index.ts';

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

/** A module as far as its importers need it: parsed, with its prolog read, and its expressions not. */
export interface Header {
  readonly syntax: ast.Module;
  readonly context: StaticContext;
  readonly functions: ReadonlyMap<UserFunction, ast.FunctionDeclaration>;
  readonly globals: ReadonlyMap<Global, ast.VariableDeclaration | null>;
}

/** The static context that a module's prolog sets up (XQuery 2.1.1). */
export class StaticContext {
  readonly source: SourceFile;
  readonly options: AnalysisOptions;
  readonly settings: Settings;
  readonly namespaces: Map<string, string>;
  /** By expanded name; those of imported modules too. */
  readonly globals = new Map<string, Global>();
  /** By expanded name, in all arities; those of imported modules too. */
  readonly functions = new Map<string, UserFunction[]>();
  /** What imported modules keep to themselves, by expanded name. Only messages mention these. */
  readonly hidden = new Set<string>();
  /** The files of the modules that `fn:load-xquery-module` may load. */
  readonly loadedFiles = new Set<string>();
  /** `null` in a main module. */
  targetNamespace: string | null = null;
  defaultFunctionNamespace = functionNamespace;
  preserveBoundarySpace = false;
  emptyGreatest = false;

  constructor(source: SourceFile, options: AnalysisOptions) {
    const given = options.staticContext;
    this.source = source;
    this.options = options;
    this.namespaces = new Map([...predeclaredNamespaces, ...Object.entries(given?.namespaces ?? {})]);
    this.settings = {
      baseUri: options.baseUri ?? null,
      defaultCollation: given?.defaultCollation ?? codepointCollation,
      decimalFormats: { ...given?.decimalFormats },
      mode: {},
      serialization: undefined,
      typed: options.typed ?? false,
    };
  }

  fail(code: string, description: string, span: Span, hint?: string): never {
    throw staticError(code, description, this.source, span, hint);
  }
}

/** Runs a check that the runtime owns, and reports its error at a place in the query. */
export function checkedAt<Result>(span: Span, context: StaticContext, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return context.fail(error.code, error.description, span, error.hint);
  }
}

/** The absolute URI of a collation that a query names in a literal, which must be a known one. */
export function knownCollation(name: ast.StringLiteral, code: string, module: StaticContext): string {
  const { baseUri } = module.settings;
  try {
    const uri = baseUri === null ? name.value : resolveUri(name.value, baseUri);
    if (!module.options.collations?.includes(uri)) resolveCollation(uri, null);
    return uri;
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return module.fail(code, `the collation ${name.value} is not known`, name);
  }
}

/** The collation of a clause, or `undefined` for that of code points. */
export function staticCollation(
  name: ast.StringLiteral | null,
  module: StaticContext,
): CollationName | undefined {
  const uri = name ? knownCollation(name, 'XQST0076', module) : module.settings.defaultCollation;
  return uri === codepointCollation ? undefined : new CollationName(uri);
}
