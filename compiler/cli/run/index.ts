import { extname, resolve } from 'node:path';
import { queryExtensions } from '../../query-extensions.ts';
import { deferringSignals } from '../defer-signals.ts';
import { describeError } from '../diagnostics.ts';
import { UsageError } from '../failure.ts';
import { distinctFiles, filesNamed } from '../find-files.ts';
import type { RunFlags } from '../flags.ts';
import type { Terminal } from '../terminal.ts';
import { writeFiles } from '../write-files.ts';
import { runInTurn, runOnThreads } from './batch.ts';
import { documentExtensions } from './local-resources.ts';
import { makePlan } from './make-plan.ts';
import type { Input, Outcome } from './plan.ts';
import { Report } from './report.ts';

const standardInput = '-';

/** `xqup run`. */
export async function run(args: readonly string[], flags: RunFlags, terminal: Terminal): Promise<boolean> {
  const [file, names] = flags.expression === undefined ? [args.at(0), args.slice(1)] : [undefined, args];
  if (flags.backup && !flags.inPlace) throw new UsageError('--backup needs --in-place');
  if (flags.inPlace && names.includes(standardInput))
    throw new UsageError('--in-place cannot write standard input');
  const lateQuery = file !== undefined && !isQueryFile(file) ? names.find(isQueryFile) : undefined;
  if (lateQuery !== undefined)
    throw new UsageError('the query must come before the inputs', `Write: xqup run ${lateQuery} ${file}`);
  const plan = makePlan(file, flags, terminal);
  if (!plan) return false;

  const report = new Report(terminal, flags);
  const inputs = await findInputs(names, terminal, report);
  const threads = Math.min(flags.jobs ?? 1, inputs.length);
  const outcomes =
    threads > 1
      ? runOnThreads(plan, inputs, threads)
      : runInTurn(plan, names.length > 0 ? inputs : [undefined]);
  if (inputs.length > 1) await report.showProgress(inputs.length);
  const written = new Set<string>();
  try {
    for await (const outcome of outcomes) {
      const error = outcome.error ?? (flags.inPlace ? await store(outcome, flags, written) : undefined);
      if (error === undefined) await report.add(outcome);
      else report.fail(error);
      if (terminal.isClosed && !flags.inPlace) break;
    }
  } finally {
    report.hideProgress();
  }
  return report.finish();
}

function isQueryFile(name: string): boolean {
  return queryExtensions.includes(extname(name));
}

async function findInputs(names: readonly string[], terminal: Terminal, report: Report): Promise<Input[]> {
  const standardPath = resolve(standardInput);
  const paths = names.flatMap((name) => {
    try {
      return name === standardInput ? standardPath : filesNamed(name, documentExtensions).files;
    } catch (error) {
      report.fail(describeError(error));
      return [];
    }
  });
  const content = names.includes(standardInput) ? await terminal.readInput() : undefined;
  // A file that two globs match must not be updated twice.
  return distinctFiles(paths).map((path) => (path === standardPath ? { path, content } : { path }));
}

/** Returns the diagnostic if the files could not be written. A backup is of a file as the batch found it. */
async function store(
  { changes }: Outcome,
  { backup }: RunFlags,
  written: Set<string>,
): Promise<string | undefined> {
  const backsUp = (path: string): boolean => Boolean(backup) && !written.has(path);
  try {
    if (changes.length > 0) await deferringSignals(() => writeFiles(changes, backsUp));
    for (const { path } of changes) written.add(path);
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}
