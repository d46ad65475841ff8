import * as b from '../core/build.ts';
import type { CoreModule } from '../core/module.ts';
import { withoutUnused } from '../core/reachability.ts';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { markAwaits, reportUnawaitable } from './awaits.ts';
import { Bodies } from './bodies.ts';
import { reportCircularVariables } from './checks/circular-variables.ts';
import type { SourceIndex } from './context/scope.ts';
import type { AnalysisOptions, Header } from './context/static-context.ts';
import { localizeGlobals } from './localize-globals.ts';
import { importModules, readHeader } from './prolog/imports.ts';
import { readResultType } from './prolog/result-type.ts';
import { readOutputOptions } from './prolog/settings.ts';
import { usageOf } from './usage.ts';

/** Parses a module, resolves its names, checks its updates, and lowers it to the core tree. */
export function analyze(source: SourceFile, options: AnalysisOptions): CoreModule {
  return finish(lowerModule(readHeader(source, options)));
}

export interface Lowered {
  /** With all that is unused, and with every global variable in its place. */
  readonly whole: Omit<CoreModule, 'usage'>;
  readonly libraries: readonly Header[];
  readonly hasPrelude: boolean;
}

export function lowerModule(header: Header, index?: SourceIndex): Lowered {
  const { syntax, context } = header;
  const libraries = importModules(header);
  readOutputOptions(syntax, context);
  readResultType(syntax, context);
  const bodies = new Bodies(header, index);
  const body = bodies.lowerAll();
  const prelude = bodies.prelude(libraries);
  reportCircularVariables(bodies.globals, context);
  const functions = [...header.functions.keys()];
  const importedFiles = libraries.map((library) => library.context.source.name);
  const whole = {
    source: context.source,
    settings: context.settings,
    documentation: syntax.documentation ?? undefined,
    imports: [...new Set([...importedFiles, ...context.loadedFiles])],
    schemaFiles: context.settings.schema?.files ?? [],
    globals: bodies.globals,
    externalVariables: [...header.globals.keys()].filter(({ external }) => external),
    externalFunctions: functions.filter(({ external }) => external),
    functions,
    body: body && prelude ? b.sequence(body.at, [prelude, body]) : body,
  };
  context.settings.prefixes = context.namespaces;
  context.settings.unqualifiedNames = [...context.unqualifiedNames];
  const marked = markAwaits(whole, libraries, context);
  const lowered = { whole: marked ?? whole, libraries, hasPrelude: prelude !== null };
  // A function item may use a global variable that waits, once that is bound around the body.
  if (marked) reportUnawaitable(finish(lowered), context);
  return lowered;
}

export function finish({ whole, hasPrelude }: Lowered): CoreModule {
  const used = withoutUnused(whole);
  const module = { ...used, usage: usageOf(used) };
  // A binding around the body would be evaluated before the prelude.
  return hasPrelude ? module : localizeGlobals(module);
}
