import { XQueryError } from '../../../runtime/base/error.ts';
import { codepointCollationUri, functionNamespace } from '../../../runtime/base/standard-uris.ts';
import { resolveUri } from '../../../runtime/base/uri.ts';
import { resolveCollation } from '../../../runtime/collations/index.ts';
import { predeclaredNamespaces } from '../../builtins/namespaces.ts';
import { type Settings, CollationName } from '../../core/module.ts';
import type { Global, UserFunction } from '../../core/tree.ts';
import type { SourceFile, Span } from '../../diagnostics/source-file.ts';
import { type Hint, staticError } from '../../diagnostics/static-error.ts';
import type { CompileOptions } from '../../options.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Findings } from './findings.ts';
import type { QName } from '../../../runtime/xdm/qname.ts';

/** What analysis needs to know besides the source. */
export interface AnalysisOptions extends CompileOptions {
  readonly readFile: NonNullable<CompileOptions['readFile']>;
  /** Another module of the program imports a schema, so this one may be given typed nodes. */
  readonly typed?: boolean;
  /** Without it, the first error is thrown. */
  readonly findings?: Findings;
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

const consequence = new XQueryError('XPST0008', 'this follows from an earlier error');

/** The static context that a module's prolog sets up (XQuery 2.1.1). */
export class StaticContext {
  readonly source: SourceFile;
  readonly options: AnalysisOptions;
  readonly settings: Settings;
  /** For the setting of that name. */
  readonly unqualifiedNames = new Set<string>();
  readonly namespaces: Map<string, string>;
  /** By expanded name; those of imported modules too. */
  readonly globals = new Map<string, Global>();
  /** By expanded name, in all arities; those of imported modules too. */
  readonly functions = new Map<string, UserFunction[]>();
  /** What imported modules keep to themselves, by expanded name. Only messages mention these. */
  readonly hidden = new Set<string>();
  /** The files of the modules that `fn:load-xquery-module` may load. */
  readonly loadedFiles = new Set<string>();
  /** The namespaces that a prefix or an EQName in the module names. */
  readonly usedNamespaces = new Set<string>();
  /** The places of syntax errors, and of the expressions that analysis gave up on. */
  readonly damage: Span[] = [];
  readonly syntaxErrors: Span[] = [];
  /** The text that the parser passed over. */
  readonly unread: Span[] = [];
  /** Where a declaration of any kind can be inserted. */
  insertionPoint = 0;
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
      defaultCollation: given?.defaultCollation ?? codepointCollationUri,
      decimalFormats: { ...given?.decimalFormats },
      mode: {},
      serialization: undefined,
      typed: options.typed ?? false,
    };
  }

  /** Gives up on the enclosing `attempt`. */
  fail(code: string, description: string, span: Span, hint?: Hint): never {
    throw staticError(code, description, this.source, span, hint);
  }

  /** For an error that analysis can go on from. It returns only where errors are collected. */
  report(code: string, description: string, span: Span, hint?: Hint): void {
    const { findings } = this.options;
    if (!findings) this.fail(code, description, span, hint);
    findings.add(staticError(code, description, this.source, span, hint));
  }

  /** Where errors are collected, there is no result if the analysis of this part fails. */
  attempt<Result>(span: Span, analyze: () => Result): Result | undefined {
    const { findings } = this.options;
    if (!findings) return analyze();
    try {
      return analyze();
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
      if (error !== consequence) findings.add(error);
      this.damage.push(span);
      return undefined;
    }
  }

  /** An attempt to read other files. If it fails, nothing is known of their namespaces. */
  attemptImport<Result>(span: Span, namespaces: readonly string[], load: () => Result): Result | undefined {
    const { findings } = this.options;
    const known = findings?.errors.length;
    const result = this.attempt(span, load);
    for (const error of findings?.errors.slice(known) ?? []) findings!.imports.set(error, span);
    if (result === undefined) namespaces.forEach((namespace) => findings!.unreadNamespaces.add(namespace));
    return result;
  }

  /** Gives up in silence on a name that is not found, if an earlier error may be the reason. */
  excuse(name: QName, sigil = ''): void {
    if (this.options.findings?.excuses(name, sigil)) this.giveUp();
  }

  /** As `fail`, for the consequence of an error that is already reported. */
  giveUp(): never {
    throw consequence;
  }

  /** Whether a part holds an error, so that its form or type is not what was meant. */
  isDamaged({ start, end }: Span): boolean {
    return this.damage.some((span) => span.start <= end && span.end >= start);
  }
}

/** Runs a check that the runtime owns, and reports its error at a place in the query. */
export function checkedAt<Result>(
  span: Span,
  context: StaticContext,
  check: () => Result,
): Result | undefined {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    context.report(error.code, error.description, span, error.hint);
    return undefined;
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
    module.report(code, `the collation ${name.value} is not known`, name);
    return codepointCollationUri;
  }
}

/** The collation of a clause, or `undefined` for that of code points. */
export function staticCollation(
  name: ast.StringLiteral | null,
  module: StaticContext,
): CollationName | undefined {
  const uri = name ? knownCollation(name, 'XQST0076', module) : module.settings.defaultCollation;
  return uri === codepointCollationUri ? undefined : new CollationName(uri);
}
