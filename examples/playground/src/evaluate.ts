import { load } from 'xqup';
import { parseXml, XQueryError } from 'xqup/runtime';
// The public `compile` stops at the first error, and does not tell which rewrites fired.
import { examine } from '../../../compiler/analyze/examine.ts';
import type { CoreModule } from '../../../compiler/core/module.ts';
import { printModule } from '../../../compiler/core/print.ts';
import { SourceFile } from '../../../compiler/diagnostics/source-file.ts';
import { missingRevalidation, missingSchemaImport } from '../../../compiler/missing-declarations.ts';
import { compileModule } from '../../../compiler/pipeline.ts';
import { compileSchemaModule } from '../../../compiler/schema-module.ts';
import { optionsOf } from './answer.ts';
import type { Compilation, Outcome, Problem, Rewrite } from './outcome.ts';
import { problemOf, problemsIn, problemWithFix, staticProblem } from './problems.ts';
import { parseDocument, type QueryModule, runQuery } from './run-query.ts';
import { fileNames, type Sources } from './sources.ts';

/** Compiles the query and runs it. `log` receives the lines of the trace. */
export async function evaluate(sources: Sources, log: (line: string) => void): Promise<Outcome> {
  const problems = unimportedSchema(sources);
  let compilation: Compilation | undefined;
  const { errors, warnings, source } = examine(sources.query, optionsOf(sources));
  problems.unshift(...errors.map((error) => staticProblem(error, 'error', source)));
  problems.push(...warnings.map((warning) => staticProblem(warning, 'warning', source)));
  // The query does not get to read the document, whose errors should show all the same.
  if (errors.length > 0)
    return {
      problems: [...problems, ...(sources.document.trim() ? problemsIn(() => parseDocument(sources)) : [])],
    };
  try {
    const compiled = compile(sources);
    const { core } = compiled;
    compilation = compiled.compilation;
    if (compilation.kind === 'library' || problems.some(({ severity }) => severity === 'error'))
      return { problems, compilation };
    if (core.usage.awaits) {
      const description = 'The query calls an asynchronous function, which the playground cannot supply';
      return { problems: [{ severity: 'error', description }, ...problems], compilation };
    }
    const run = runQuery(await load<QueryModule>(sources.query, optionsOf(sources)), core, sources, log);
    const unchecked = sources.validate && missingRevalidation(core, 'strict');
    if (unchecked) problems.push(problemWithFix(unchecked, 'warning'));
    return { problems, compilation, run };
  } catch (error) {
    return { problems: [problemOf(error), ...problems], compilation };
  }
}

function compile(sources: Sources): { compilation: Compilation; core: CoreModule } {
  const phases: [name: string, tree: string][] = [];
  const start = performance.now();
  const { code, core } = compileModule(sources.query, {
    ...optionsOf(sources),
    observe: (name, module) => phases.push([name, printModule(module)]),
  });
  const milliseconds = performance.now() - start;

  const rewrites = phases
    .slice(1)
    .map(([name, after], index): Rewrite => ({ name, before: phases[index][1], after }));
  const kind = core.body === null ? 'library' : core.usage.updating ? 'updating' : 'simple';
  return { compilation: { code, rewrites, kind, milliseconds }, core };
}

/** For a schema that the query does not import: its own faults, and the line to add. Validate cannot do without. */
function unimportedSchema(sources: Sources): Problem[] {
  const { query, schema, validate } = sources;
  if (!validate && !schema.trim()) return [];
  const namespace = unlessMalformed(() => parseXml(schema).documentElement!.getAttribute('targetNamespace'));
  const missing = unlessMalformed(() =>
    missingSchemaImport(new SourceFile(fileNames.query, query), namespace ?? '', fileNames.schema),
  );
  if (!missing) return [];
  if (!schema.trim()) {
    const hint = 'Paste or open one in the Schema pane, or turn Validate off.';
    return [{ severity: 'error', description: 'Validate is on, but there is no schema', hint }];
  }
  return [
    ...problemsIn(() => compileSchemaModule([fileNames.schema], optionsOf(sources)), 'warning'),
    problemWithFix(missing, validate ? 'error' : 'warning'),
  ];
}

/** Compiling reports a malformed query or schema. */
function unlessMalformed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof XQueryError) return undefined;
    throw error;
  }
}
