import { extname } from 'node:path';
import { queryExtensions } from '../../query-extensions.ts';
import { UsageError } from '../failure.ts';
import type { RunFlags } from '../flags.ts';
import { oneWayToGiveQuery } from '../given-query.ts';
import type { Terminal } from '../terminal.ts';
import { runBatch } from './batch.ts';
import { findInputs, standardInput } from './inputs.ts';
import { makePlan } from './make-plan.ts';
import { Report } from './report.ts';

/** `xqup run`. */
export async function run(args: readonly string[], flags: RunFlags, terminal: Terminal): Promise<boolean> {
  const [file, names] = flags.expression === undefined ? [args.at(0), args.slice(1)] : [undefined, args];
  if (flags.backup && !flags.inPlace) throw new UsageError('--backup needs --in-place');
  if (flags.inPlace && names.includes(standardInput))
    throw new UsageError('--in-place cannot write standard input');
  const lateQuery = file !== undefined && !isQueryFile(file) ? names.find(isQueryFile) : undefined;
  if (lateQuery !== undefined)
    throw new UsageError('the query must come before the inputs', `Write: xqup run ${lateQuery} ${file}`);
  if (file === undefined && flags.expression === undefined) throw new UsageError(oneWayToGiveQuery);
  const plan = await makePlan([file === undefined ? { text: flags.expression! } : { file }], flags, terminal);
  if (!plan) return false;

  const report = new Report(terminal, flags);
  const inputs = await findInputs(names, flags, terminal, report);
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
