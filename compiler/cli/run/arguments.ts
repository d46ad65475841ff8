import { extname } from 'node:path';
import { XQueryError } from '../../../runtime/base/error.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { queryExtensions } from '../../query-extensions.ts';
import { attempt, UsageError } from '../failure.ts';
import { looksLikeQuery } from '../file-kinds.ts';
import type { RunFlags } from '../flags.ts';
import { oneWayToGiveQuery, type QueryArgument } from '../given-query.ts';
import { statusOf } from '../paths.ts';
import { readFile, readStart } from '../read-files.ts';

/**
 * With `-e`, every argument is an input. Otherwise the first is a query, and so are those after it that are named like
 * one and are not XML. A slip is refused here, before the other queries have changed any file.
 */
export function splitArguments(
  args: readonly string[],
  { expression: texts = [], format }: RunFlags,
): { queries: QueryArgument[]; names: readonly string[] } {
  if (texts.length === 0 && args.length === 0) throw new UsageError(oneWayToGiveQuery);
  let count = texts.length > 0 ? 0 : 1;
  while (count > 0 && count < args.length && hasQueryName(args[0]) && isQueryFile(args[count])) count++;
  const [files, names] = [args.slice(0, count), args.slice(count)];
  const late = count === 0 ? undefined : names.find(isQueryFile);
  if (late !== undefined) {
    const command = format ? 'find' : 'run';
    throw new UsageError(
      'the query must come before the inputs',
      `Write: xqup ${command} ${late} ${hasQueryName(args[0]) ? '...' : args[0]}`,
    );
  }
  if (names.length > 1 && holdsQuery(names[0])) {
    throw new UsageError(
      `${names[0]} looks like a query, but stands among the inputs`,
      count === 0
        ? 'Give all the queries with -e, or all as files.'
        : `To run it after ${args[0]}, name both with one of: ${queryExtensions.join(' ')}`,
    );
  }
  if (format && files.length + texts.length > 1)
    throw new UsageError('find takes one query', 'Join them with a comma.');
  const expressions = texts.map((text, index) => ({
    text,
    number: texts.length > 1 ? index + 1 : undefined,
  }));
  return { queries: [...files.map((file) => ({ file })), ...expressions], names };
}

function hasQueryName(name: string): boolean {
  return queryExtensions.includes(extname(name));
}

function isQueryFile(name: string): boolean {
  return hasQueryName(name) && !isXmlFile(name);
}

function isXmlFile(name: string): boolean {
  try {
    if (!statusOf(name)?.isFile()) return false;
    readSource(readFile(name), {});
    return true;
  } catch (error) {
    // `--entity` may supply it.
    return error instanceof XQueryError && /\bentity\b/.test(error.description);
  }
}

function holdsQuery(name: string): boolean {
  let isQuery = false;
  if (statusOf(name)?.isFile()) attempt(() => (isQuery = looksLikeQuery(readStart(name, 1024))));
  return isQuery;
}
