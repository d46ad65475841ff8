import { readLocalFile } from '#local-files';
import type { XQueryError } from '../runtime/base/error.ts';
import { reportTypeErrors } from './analyze/checks/type-errors.ts';
import type { AnalysisOptions } from './analyze/context/static-context.ts';
import { analyze } from './analyze/index.ts';
import type { CoreModule } from './core/module.ts';
import { queryText, SourceFile } from './diagnostics/source-file.ts';
import { tooDeep } from './diagnostics/static-error.ts';
import { generateDeclarations } from './generate/declarations.ts';
import { asFunctionBody } from './generate/javascript/as-function-body.ts';
import { print, type SourceMap } from './generate/print.ts';
import { generateProgram, type Linkage } from './generate/program.ts';
import { relativePath } from './host/locations.ts';
import { optimize } from './optimize/index.ts';
import { analyzeStreaming, type Verdict } from './stream/index.ts';

/** What the command line and the plugins may set besides the public options. */
export interface PipelineOptions extends Partial<AnalysisOptions> {
  readonly linkage?: Partial<Linkage>;
  /** Generates the body of a function for `instantiate`, which also exports these top-level bindings. */
  readonly asFunction?: { readonly revealed: readonly string[] };
  /** With `false`, no time is spent on finding out whether and how the query streams. */
  readonly streams?: boolean;
  /** Sees the module after analysis, and after each rewrite that changed it. */
  readonly observe?: (phase: string, module: CoreModule) => void;
}

export interface CompiledModule {
  readonly code: string;
  readonly map: SourceMap;
  readonly declarations: string;
  readonly warnings: XQueryError[];
  readonly core: CoreModule;
  /** Of a main module. */
  readonly streaming: Verdict | undefined;
}

export function compileModule(text: string | Uint8Array, options: PipelineOptions = {}): CompiledModule {
  const { filename = 'query.xq', readFile = readLocalFile, observe, asFunction } = options;
  const source = new SourceFile(filename, queryText(text, filename));
  const linkage: Linkage = {
    runtime: 'xqup/internal',
    library: (file) => relativePath(filename, file).replace(/(\.[^./]*)?$/, '.js'),
    ...options.linkage,
  };
  const analyzeLibrary = (file: string): CoreModule =>
    analyze(new SourceFile(file, queryText(readFile(file) ?? '', file)), { ...options, readFile });
  try {
    const analyzed = analyze(source, { ...options, readFile });
    const warnings = reportTypeErrors(analyzed);
    observe?.('analyze', analyzed);
    const { streamed, verdict } =
      analyzed.body && options.streams !== false ? analyzeStreaming(analyzed, analyzeLibrary) : {};
    const core = options.optimize === false ? analyzed : optimize(analyzed, observe);
    const program = generateProgram(
      core,
      linkage,
      streamed && options.optimize !== false ? { ...streamed, module: optimize(streamed.module) } : streamed,
    );
    const printed = print(asFunction ? asFunctionBody(program, asFunction.revealed) : program, source);
    return {
      code: printed.code,
      get map() {
        return printed.map();
      },
      get declarations() {
        return generateDeclarations(core);
      },
      warnings,
      core,
      streaming: verdict,
    };
  } catch (error) {
    throw tooDeep(error, filename);
  }
}
