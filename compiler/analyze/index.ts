import type { CoreModule } from '../core/module.ts';
import { withoutUnused } from '../core/reachability.ts';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { Bodies } from './bodies.ts';
import { importModules, readHeader } from './imports.ts';
import { localizeGlobals } from './localize-globals.ts';
import type { AnalysisOptions } from './options.ts';
import { readOutputOptions } from './output-options.ts';

/** Parses a module, resolves its names, checks its updates, and lowers it to the core tree. */
export function analyze(source: SourceFile, options: AnalysisOptions): CoreModule {
  const header = readHeader(source, options);
  const { syntax, context } = header;
  const imports = importModules(header);
  readOutputOptions(syntax, context);
  const bodies = new Bodies(header);
  const body = bodies.lowerAll();
  const functions = [...header.functions.keys()];
  return localizeGlobals(
    withoutUnused({
      source,
      settings: context.settings,
      documentation: syntax.documentation ?? undefined,
      imports,
      schemaFiles: context.settings.schema?.files ?? [],
      globals: bodies.globals,
      externalVariables: [...header.globals.keys()].filter(({ external }) => external),
      externalFunctions: functions.filter(({ external }) => external),
      functions,
      body,
    }),
  );
}
