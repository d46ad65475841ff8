import { extname } from 'node:path';
import { queryExtensions } from '../../query-extensions.ts';
import { UsageError } from '../failure.ts';
import type { RunFlags } from '../flags.ts';
import { oneWayToGiveQuery, type QueryArgument } from '../given-query.ts';
import type { Terminal } from '../terminal.ts';
import { runBatch } from './batch.ts';
import { findInputs, standardInput, unsearchedWarning } from './inputs.ts';
import { makePlan } from './make-plan.ts';
import type { Input } from './plan.ts';
import { Report } from './report.ts';

/** `xqup run`, and with a `format` `xqup find`. */
export async function run(args: readonly string[], flags: RunFlags, terminal: Terminal): Promise<boolean> {
  const { queries, names } = splitArguments(args, flags);
  if (flags.backup && !flags.inPlace) throw new UsageError('--backup needs --in-place');
  if (flags.inPlace && names.includes(standardInput))
    throw new UsageError('--in-place cannot write standard input');
  const { include, exclude, gitignore, inputNamespaces } = flags;
  const [idle] =
    Object.entries({ include, exclude, gitignore, 'input-namespaces': inputNamespaces }).find(
      ([, given]) => given,
    ) ?? [];
  if (idle && names.length === 0)
    throw new UsageError(`--${idle} needs an input`, 'Name a folder, such as ".".');

  const report = new Report(terminal, flags);
  let found: Promise<Input[]> | undefined;
  const inputsOnce = (): Promise<Input[]> => (found ??= findInputs(names, flags, terminal, report));
  const plan = await makePlan(queries, inputsOnce, flags, terminal);
  if (!plan) return false;

  const inputs = await inputsOnce();
  await report.start(inputs);
  const store = flags.inPlace ? new (await import('./store.ts')).Store(Boolean(flags.backup)) : undefined;
  let position = 0;
  try {
    for await (const outcome of runBatch(
      plan,
      names.length > 0 ? inputs : [undefined],
      flags.jobs ?? 1,
      store,
    )) {
      const input = inputs.at(position++);
      if (outcome.error === undefined) await report.add(outcome, input);
      else report.fail(outcome.error);
      if (terminal.isClosed && !flags.inPlace) break;
    }
  } finally {
    report.hideProgress();
  }
  // A script or a check expects silence, and the look at other files takes time.
  if (flags.format && !flags.check && report.isEmpty && terminal.streams.stderr.isTTY) {
    const warning = await unsearchedWarning(names, flags);
    if (warning !== undefined) report.warn(warning);
  }
  return report.finish();
}

/** The first argument is a query whatever its name, and so are those after it that are named like one. */
function splitArguments(
  args: readonly string[],
  { expression: texts = [], format }: RunFlags,
): { queries: QueryArgument[]; names: readonly string[] } {
  let count = texts.length > 0 ? 0 : 1;
  while (count > 0 && count < args.length && isQueryFile(args[count - 1]) && isQueryFile(args[count]))
    count++;
  const [files, names] = [args.slice(0, count), args.slice(count)];
  const late = names.find(isQueryFile);
  if (args.length < count || (late !== undefined && texts.length > 0))
    throw new UsageError(oneWayToGiveQuery);
  if (late !== undefined) {
    const ordered = [...args.filter(isQueryFile), ...args.filter((name) => !isQueryFile(name))];
    const shown = ordered.length > 6 ? [...ordered.slice(0, 5), '...'] : ordered;
    throw new UsageError(
      'the query must come before the inputs',
      `Write: xqup ${format ? 'find' : 'run'} ${shown.join(' ')}`,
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

function isQueryFile(name: string): boolean {
  return queryExtensions.includes(extname(name));
}
