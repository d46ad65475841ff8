import { resolve } from 'node:path';
import { xmlNamespace, xmlnsNamespace } from '../../../runtime/base/dom.ts';
import { indexOfNonXmlChar, isNCName } from '../../../runtime/base/names.ts';
import { closestName } from '../../diagnostics/closest-name.ts';
import { userCache } from '../cache.ts';
import { describeError } from '../diagnostics.ts';
import { UsageError } from '../failure.ts';
import type { Assignments, RunFlags } from '../flags.ts';
import { givenQuery, type QueryArgument, sourcesOf } from '../given-query.ts';
import type { Terminal } from '../terminal.ts';
import type { CompiledQuery, GivenVariable, Plan, QueryRequest } from './plan.ts';
import { compiledQuery } from './query-cache.ts';

/** Compiles the queries and checks the flags against them. Reports a static error, and then gives no plan. */
export async function makePlan(
  given: readonly QueryArgument[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<Plan | undefined> {
  const namespaces = givenNamespaces(flags.namespace ?? new Map());
  const requests = given.map((argument): QueryRequest => {
    const query = givenQuery(argument, flags, (path) => resolve(path));
    // A one-line expression need not declare its variables.
    const variables = 'text' in argument ? [...(flags.var?.keys() ?? [])].filter(isNCName) : [];
    return {
      ...query,
      options: { ...query.options, staticContext: { variables, namespaces } },
      validate: flags.validate,
    };
  });
  const sources = sourcesOf(requests);
  const queries: CompiledQuery[] = [];
  try {
    for (const request of requests) queries.push(await compiledQuery(request, userCache()));
  } catch (error) {
    terminal.say(describeError(error, sources));
    return undefined;
  }
  for (const warning of new Set(queries.flatMap(({ warnings }) => warnings))) terminal.say(warning);
  return {
    program: queries[0].program,
    sources,
    variables: givenVariables(flags.var ?? new Map(), queries[0], terminal),
    unqualifiedNames: queries[0].unqualifiedNames,
    printsResult: !(flags.inPlace || flags.diff || flags.check),
    readsFiles: Boolean(flags.localDtd) || queries.some(({ usesFiles }) => usesFiles),
    matchIndent: Boolean(flags.matchIndent),
    validate: flags.validate,
    localDtd: Boolean(flags.localDtd),
    entities: Object.fromEntries(
      Array.from(flags.entity ?? [], ([name, texts]) => [name, entityText(name, texts.at(-1)!)]),
    ),
  };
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

function givenVariables(
  given: Assignments,
  { variables }: CompiledQuery,
  terminal: Terminal,
): GivenVariable[] {
  const declared = new Map(
    variables.flatMap((variable) => variable.names.map((name) => [name, variable] as const)),
  );
  return Array.from(given).flatMap(([name, values]) => {
    const variable = declared.get(name);
    if (variable && values.length > 1 && !variable.takesMany)
      throw new UsageError(`--var ${name} is given ${values.length} times, but $${name} takes one value`);
    if (variable) return { name, values, isTyped: variable.isTyped };
    // After a slip in the name, the query would edit files with the variable's default.
    const message = `the query declares no external variable $${name}`;
    const unset = [...declared.keys()].filter((other) => !given.has(other));
    const meant =
      unset.find((other) => other.endsWith(`:${name}`) || name === `$${other}`) ?? closestName(name, unset);
    if (meant !== undefined) throw new UsageError(message, `Did you mean --var ${meant}=...?`);
    terminal.say(`xqup: warning: ${message}`);
    return [];
  });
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
