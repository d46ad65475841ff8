import { extname, resolve } from 'node:path';
import { queryExtensions } from '../../query-extensions.ts';
import { describeError } from '../diagnostics.ts';
import { UsageError } from '../failure.ts';
import { filesNamed } from '../find-files.ts';
import type { RunFlags } from '../flags.ts';
import { realPath } from '../paths.ts';
import type { Terminal } from '../terminal.ts';
import { runBatch } from './batch.ts';
import { documentExtensions } from './local-resources.ts';
import { makePlan } from './make-plan.ts';
import type { Input } from './plan.ts';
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
  await report.start(inputs);
  const store = flags.inPlace ? new (await import('./store.ts')).Store(Boolean(flags.backup)) : undefined;
  try {
    for await (const outcome of runBatch(
      plan,
      names.length > 0 ? inputs : [undefined],
      flags.jobs ?? 1,
      store,
    )) {
      if (outcome.error === undefined) await report.add(outcome);
      else report.fail(outcome.error);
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
    if (name === standardInput) return standardPath;
    try {
      const { files, warnings } = filesNamed(name, { extensions: documentExtensions });
      for (const warning of warnings) report.warn(warning);
      return files;
    } catch (error) {
      report.fail(describeError(error));
      return [];
    }
  });
  const content = names.includes(standardInput) ? await terminal.readInput() : undefined;
  // A file that two globs match must not be updated twice.
  const inputs = new Map<string, Input>();
  for (const path of paths) {
    const real = realPath(path);
    if (!inputs.has(real))
      inputs.set(real, { path, real, content: path === standardPath ? content : undefined });
  }
  return [...inputs.values()];
}
