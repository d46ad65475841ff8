import { codepointCollation, type Settings } from '../core/module.ts';
import type { Global, UserFunction } from '../core/tree.ts';
import type { SourceFile, Span } from '../diagnostics/source-file.ts';
import { staticError } from '../diagnostics/static-error.ts';
import { functionNamespace, predeclaredNamespaces } from '../builtins/namespaces.ts';
import type { AnalysisOptions } from './options.ts';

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
