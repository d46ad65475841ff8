import { resolve } from 'node:path';
import { xmlNamespace, xmlnsNamespace } from '../../../runtime/base/dom.ts';
import { XQueryError } from '../../../runtime/base/error.ts';
import { indexOfNonXmlChar, isNCName } from '../../../runtime/base/names.ts';
import { closestName } from '../../diagnostics/closest-name.ts';
import { userCache } from '../cache.ts';
import { describeError } from '../diagnostics.ts';
import { Failure, UsageError } from '../failure.ts';
import { type Assignments, printsResults, type RunFlags } from '../flags.ts';
import { givenQuery, type QueryArgument, sourcesOf } from '../given-query.ts';
import type { Terminal } from '../terminal.ts';
import { sampleNamespaces, withNamespaces } from './input-namespaces.ts';
import type {
  CompiledQuery,
  GivenVariable,
  Input,
  NamespaceSample,
  Plan,
  QueryRequest,
  Step,
  StreamingPlan,
} from './plan.ts';
import { compiledQuery } from './query-cache.ts';

/**
 * Compiles the queries and checks the flags against them. Reports a static error, and then gives no plan. Only
 * `--input-namespaces` asks for the inputs.
 */
export async function makePlan(
  given: readonly QueryArgument[],
  inputs: () => Promise<readonly Input[]>,
  flags: RunFlags,
  terminal: Terminal,
): Promise<Plan | undefined> {
  const requests = given.map((argument) => requestFor(argument, flags));
  const entities = Array.from(flags.entity ?? [], ([name, texts]) => [name, entityText(name, texts.at(-1)!)]);
  const reading = {
    localDtd: Boolean(flags.localDtd),
    entities: flags.entity && Object.fromEntries(entities),
  };
  const sample = flags.inputNamespaces ? sampleNamespaces(requests, await inputs(), reading) : undefined;
  const queries: CompiledQuery[] = [];
  try {
    for (const request of requests) queries.push(await compiledForSample(request, sample));
  } catch (error) {
    terminal.say(describeError(error, sourcesOf(requests)) + prefixHint(error, flags));
    return undefined;
  }
  if (flags.format && queries[0].isUpdating)
    throw new Failure(
      'find does not take an updating query',
      'To see what it would change, use xqup run --diff.',
    );
  for (const warning of new Set(queries.flatMap(({ warnings }) => warnings))) terminal.say(warning);
  const values = flags.var ?? new Map();
  checkVariableNames(values, queries, terminal);
  const { isTTY, columns } = terminal.streams.stdout;
  return {
    ...reading,
    steps: queries.map((compiled, index) => ({
      request: requests[index],
      compiled,
      variables: variablesFor(compiled, values),
    })),
    sample,
    printsResult: printsResults(flags),
    listing: flags.format && {
      format: flags.format,
      isCheck: Boolean(flags.check),
      width: isTTY ? columns || 80 : undefined,
    },
    usesFiles: reading.localDtd || queries.some(({ usesFiles }) => usesFiles),
    traces: queries.some(({ traces }) => traces),
    matchIndent: Boolean(flags.matchIndent),
  };
}

/** Compiles the queries again, for an input that is large. */
export async function streamingPlan(plan: Plan): Promise<StreamingPlan> {
  const steps: Step[] = [];
  for (const step of plan.steps) {
    const request = { ...step.request, options: { ...step.request.options, streams: true } };
    steps.push({ ...step, request, compiled: await compiledForSample(request, plan.sample) });
  }
  return { ...plan, steps, obstacle: obstacleToStreaming(steps) };
}

function compiledForSample(
  request: QueryRequest,
  sample: NamespaceSample | undefined,
): Promise<CompiledQuery> {
  const typical = sample ? withNamespaces(request, { ...sample.fallback, ...sample.first }) : request;
  return compiledQuery(typical, userCache());
}

function requestFor(argument: QueryArgument, flags: RunFlags): QueryRequest {
  const query = givenQuery(argument, flags, (path) => resolve(path));
  // A one-line expression need not declare its variables.
  const variables = 'text' in argument ? [...(flags.var?.keys() ?? [])].filter(isNCName) : [];
  const staticContext = { variables, namespaces: givenNamespaces(flags.namespace ?? new Map()) };
  return { ...query, options: { ...query.options, staticContext, streams: false }, validate: flags.validate };
}

function obstacleToStreaming(steps: readonly Step[]): string | undefined {
  const queries = steps.map(({ compiled }) => compiled);
  if (steps[0].request.validate) return '  hint: --validate needs the whole document.';
  if (queries.length > 1 && queries.some(({ usesFiles }) => usesFiles))
    return '  hint: Several queries stream together only if none uses another file. Run them one by one.';
  return queries.find(({ obstacle }) => obstacle !== undefined)?.obstacle;
}

function prefixHint(error: unknown, { inputNamespaces }: RunFlags): string {
  // Any other hint has a better cause, such as a module of another engine.
  const isMissing =
    error instanceof XQueryError &&
    error.code === 'XPST0081' &&
    /^(Add to the prolog|did you mean)/i.test(error.hint ?? '');
  if (!isMissing) return '';
  return inputNamespaces
    ? "\n  hint: No input's root element declares it. Bind it with -N PREFIX=URI."
    : '\n  hint: On the command line, bind it with -N PREFIX=URI, or pass --input-namespaces.';
}

function givenNamespaces(given: Assignments): Record<string, string> {
  for (const [prefix, uris] of given) {
    if (prefix !== '' && !isNCName(prefix))
      throw new UsageError(`"${prefix}" cannot be a prefix`, 'Write -N prefix=uri.');
    if (new Set(uris).size > 1) throw new UsageError(`-N gives the prefix "${prefix}" two namespaces`);
    if (prefix !== '' && uris[0] === '') throw new UsageError(`-N ${prefix}= needs a namespace`);
    if (prefix === 'xmlns' || uris[0] === xmlnsNamespace || (prefix === 'xml') !== (uris[0] === xmlNamespace))
      throw new UsageError('-N cannot change the prefixes xml and xmlns, or give their namespaces to others');
  }
  return Object.fromEntries(Array.from(given, ([prefix, [uri]]) => [prefix, uri]));
}

function variablesFor({ variables }: CompiledQuery, given: Assignments): GivenVariable[] {
  return Array.from(given).flatMap(([name, values]) => {
    const variable = variables.findLast(({ names }) => names.includes(name));
    if (variable && values.length > 1 && !variable.takesMany)
      throw new UsageError(`--var ${name} is given ${values.length} times, but $${name} takes one value`);
    return variable ? { name, values, isTyped: variable.isTyped } : [];
  });
}

/** After a slip in a name, a query would edit files with the variable's default. */
function checkVariableNames(given: Assignments, queries: readonly CompiledQuery[], terminal: Terminal): void {
  const declared = queries.flatMap(({ variables }) => variables).flatMap(({ names }) => names);
  const unset = declared.filter((name) => !given.has(name));
  for (const name of given.keys()) {
    if (declared.includes(name)) continue;
    const message = `${queries.length > 1 ? 'the queries declare' : 'the query declares'} no external variable $${name}`;
    const meant =
      unset.find((other) => other.endsWith(`:${name}`) || name === `$${other}`) ?? closestName(name, unset);
    if (meant !== undefined) throw new UsageError(message, `Did you mean --var ${meant}=...?`);
    terminal.say(`xqup: warning: ${message}`);
  }
}

/** Character references stand for what is hard to type, as in `nbsp=&#160;`. */
function entityText(name: string, text: string): string {
  if (!isNCName(name))
    throw new UsageError(`"${name}" is not the name of an entity`, 'Leave out "&" and ";".');
  return text.replace(/&#(\d+|x[\da-fA-F]+);/g, (reference, digits: string) => {
    const codePoint = Number(`0${digits}`);
    if (codePoint > 0x10ffff || indexOfNonXmlChar(String.fromCodePoint(codePoint)) >= 0) {
      throw new UsageError(`XML has no character ${reference}`);
    }
    return String.fromCodePoint(codePoint);
  });
}
