import { UsageError } from '../failure.ts';
import type { RunFlags } from '../flags.ts';
import type { QueryArgument } from '../given-query.ts';
import type { Terminal } from '../terminal.ts';
import { splitArguments } from './arguments.ts';
import { runBatch } from './batch.ts';
import { findInputs, type OpenPipes, standardInput, unsearchedWarning } from './inputs.ts';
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

  const pipes: OpenPipes = new Map();
  try {
    return await runOn(queries, names, pipes, flags, terminal);
  } finally {
    for (const pipe of pipes.values()) pipe.close();
  }
}

async function runOn(
  queries: readonly QueryArgument[],
  names: readonly string[],
  pipes: OpenPipes,
  flags: RunFlags,
  terminal: Terminal,
): Promise<boolean> {
  const report = new Report(terminal, flags);
  let found: Promise<Input[]> | undefined;
  const inputsOnce = (): Promise<Input[]> =>
    (found ??= findInputs(names, flags, () => terminal.streams.stdin, pipes, report));
  const plan = await makePlan(queries, inputsOnce, flags, terminal);
  if (!plan) return false;

  const inputs = await inputsOnce();
  await report.start(inputs);
  const store = flags.inPlace ? new (await import('./store.ts')).Store(Boolean(flags.backup)) : undefined;
  try {
    for await (const outcomes of runBatch(plan, names.length > 0 ? inputs : [undefined], {
      jobs: flags.jobs,
      store,
      report,
      pipes,
    })) {
      await report.add(outcomes);
      if (report.isUnheard) break;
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
