import { externalNames } from '../../analyze/bodies.ts';
import { childrenOf } from '../../core/children.ts';
import { type CoreModule, treesOf } from '../../core/module.ts';
import { readLocalFile } from '../../host/node.ts';
import { linkProgram } from '../../link-program.ts';
import { missingRevalidation, missingSchemaImport } from '../../missing-declarations.ts';
import { mayBeMany } from '../../types/static-type.ts';
import { describeRemark, describeWarning } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { sourcesOf } from '../given-query.ts';
import type { CompiledQuery, QueryRequest } from './plan.ts';

/** `read` gets each file that the compiler asks for. Throws for a static error. */
export function compileQuery(
  request: QueryRequest,
  read: Map<string, Uint8Array | undefined>,
): CompiledQuery {
  const { source, options, validate } = request;
  const readFile = (path: string): Uint8Array | undefined =>
    read.has(path) ? read.get(path) : read.set(path, readLocalFile(path)).get(path);
  // `transform` tells too little for writing files, so a job calls what is behind it.
  const { modules: linked, program } = linkProgram(
    source,
    { ...options, readFile, linkage: { isBare: true } },
    ['query', 'streaming'],
  );
  const modules = linked.map(({ core }) => core);
  if (modules[0].body === null)
    throw new Failure(`${request.shownAs} is a library module`, 'Run a query that imports it.');
  const [{ streaming }] = linked;
  const expressions = modules.flatMap(treesOf);
  for (const expression of expressions) for (const child of childrenOf(expression)) expressions.push(child);
  const calls = (name: RegExp): boolean =>
    expressions.some((each) => each.kind === 'call' && name.test(each.callee.name));
  return {
    program,
    warnings: [
      ...linked
        .flatMap(({ warnings }) => warnings)
        .map((warning) => describeWarning(warning, sourcesOf([request]))),
      ...(validate ? validationWarnings(modules[0], validate, request.shownAs) : []),
    ],
    variables: modules
      .flatMap(({ externalVariables }) => externalVariables)
      .map(({ name, declaredType }) => ({
        names: externalNames(name, false),
        isTyped: declaredType?.item.kind === 'atomic',
        takesMany: !declaredType || mayBeMany(declaredType),
      })),
    unqualifiedNames: [...new Set(modules.flatMap(({ settings }) => settings.unqualifiedNames ?? []))],
    isUpdating: modules[0].usage.updating,
    obstacle:
      streaming && 'obstacle' in streaming
        ? describeRemark(streaming.obstacle, sourcesOf([request]))
        : undefined,
    usesFiles: calls(/^fn:(doc|json-doc|unparsed-text|(uri-)?collection|put)\b/),
    traces: calls(/^fn:trace$/),
  };
}

function validationWarnings(module: CoreModule, mode: 'strict' | 'lax', name: string): string[] {
  const noSchema = missingSchemaImport(module.source);
  if (noSchema)
    throw new Failure(`--validate needs a schema, but ${noSchema.description}: ${name}`, noSchema.hint);
  const unchecked = missingRevalidation(module, mode);
  return unchecked ? [`xqup: warning: ${unchecked.description}\n  hint: ${unchecked.hint}`] : [];
}
