import { type Options, parseXml, type Prepared, serialize, type XmlNode, XQueryError } from 'xqup/runtime';
// The public `compile` does not tell which rewrites fired.
import { printModule } from '../../../compiler/core/print.ts';
import { compileModule } from '../../../compiler/pipeline.ts';
import { compileSchemaModule } from '../../../compiler/schema-module.ts';
import { listUpdates } from './list-updates.ts';
import type { Compilation, Outcome, Problem, Rewrite, Run } from './outcome.ts';
import { fileNames, panes, type Sources } from './sources.ts';

export interface QueryModule {
  prepare(context: XmlNode | null, variables: undefined, options: Options): Prepared;
  transform(xml: string, variables: undefined, options: Options): string;
}

const timeout = 2000;
const mostTraces = 100;

/** Compiles the query and runs it. `load` imports the generated code. */
export async function evaluate(
  sources: Sources,
  load: (code: string) => Promise<QueryModule>,
): Promise<Outcome> {
  const problems: Problem[] = [];
  let compilation: Compilation | undefined;
  try {
    compilation = compile(sources, problems);
    if (compilation.kind === 'library') return { problems, compilation };
    return { problems, compilation, run: run(await load(compilation.code), sources, compilation) };
  } catch (error) {
    problems.unshift(problemOf(error));
    // The query did not get to read the document, whose errors should show all the same.
    if (!compilation && sources.document.trim()) problems.push(...problemsIn(() => parse(sources)));
    return { problems, compilation };
  }
}

function compile({ query, schema, optimize, mixedUpdates }: Sources, problems: Problem[]): Compilation {
  const readFile = (path: string): string | undefined =>
    path === fileNames.schema && schema.trim() ? schema : undefined;
  const phases: [name: string, tree: string][] = [];
  const start = performance.now();
  const { code, warnings, core } = compileModule(query, {
    filename: fileNames.query,
    optimize,
    mixedUpdates,
    readFile,
    observe: (name, module) => phases.push([name, printModule(module)]),
  });
  const milliseconds = performance.now() - start;

  problems.push(...warnings.map((warning) => problemOf(warning, 'warning')));
  if (schema.trim() && core.schemaFiles.length === 0)
    problems.push(...problemsIn(() => compileSchemaModule([fileNames.schema], { readFile }), 'warning'));
  const rewrites = phases
    .slice(1)
    .map(([name, after], index): Rewrite => ({ name, before: phases[index][1], after }));
  const kind = core.body === null ? 'library' : core.body.facts.updating ? 'updating' : 'simple';
  return { code, rewrites, kind, milliseconds };
}

function run(module: QueryModule, sources: Sources, { kind }: Compilation): Run {
  const xml = sources.document.trim() && sources.document;
  const options: Options = {
    timeout,
    baseUri: fileNames.document,
    matchIndent: sources.matchIndent,
    validate: sources.validate ? 'strict' : undefined,
    // A put shows among the updates, and stores nothing.
    put() {},
  };
  const traces: string[] = [];
  const trace: Options['trace'] = (value, label) => {
    if (traces.length >= mostTraces) return;
    const text = serialize(value, { method: 'adaptive', 'item-separator': ', ' });
    traces.push(label ? `${label} ${text}` : text);
  };
  const start = performance.now();
  const output = module.transform(xml, undefined, { ...options, trace });
  const milliseconds = performance.now() - start;

  // `transform` keeps its updates to itself, so `prepare` finds them again on a tree.
  let updates: Run['updates'] = { listed: [], count: 0 };
  try {
    if (kind === 'updating')
      updates = listUpdates(
        module.prepare(xml ? parse(sources) : null, undefined, { ...options, trace() {} }).updates,
      );
  } catch (error) {
    updates = problemOf(error).description;
  }
  const isEdit = xml !== '' && (kind === 'updating' || isEditOf(xml, output));
  return { output, isEdit, traces, updates, milliseconds };
}

function parse({ document }: Sources): XmlNode {
  return parseXml(document, { baseUri: fileNames.document });
}

/** Whether the output keeps most lines of the input, as a copy-modify of the whole document does. */
function isEditOf(input: string, output: string): boolean {
  const kept = new Set(output.split('\n'));
  const lines = input.split('\n').filter(Boolean);
  return output !== input && lines.filter((line) => kept.has(line)).length > lines.length / 2;
}

function problemsIn(task: () => unknown, severity?: Problem['severity']): Problem[] {
  try {
    task();
    return [];
  } catch (error) {
    return [problemOf(error, severity)];
  }
}

function problemOf(error: unknown, severity: Problem['severity'] = 'error'): Problem {
  if (!(error instanceof XQueryError)) return { severity, code: 'Failed', description: String(error) };
  const { code, description, hint, file, line, column = 1 } = error;
  const pane = panes.find((each) => fileNames[each] === file);
  return { severity, code, description, hint, place: pane && line ? { pane, line, column } : undefined };
}
