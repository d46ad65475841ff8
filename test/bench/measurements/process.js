import { spawnSync } from 'node:child_process';
import { describeDifference, outputsAgree } from '../agreement.js';
import { timeCommand, xqupRun } from '../commands.js';
import { geometricMean } from '../sampling.js';
import { figure, startTable, verdict } from '../table.js';

const target = 3;

/** Whole processes from start to exit: `xqup run` beside the `basex` command. Without a filter, on `updates/`. */
export function measureProcess(settings) {
  const { print, scratch, commandRuns: runs } = settings;
  // BaseX writes a configuration file to its home.
  const env = { JAVA_ARGS: `-Dorg.basex.path=${scratch}` };
  if (spawnSync('basex', ['-q1'], { env: { ...process.env, ...env } }).error) {
    return { results: [], problems: ['process: the basex command is not installed'] };
  }
  const workloads = settings.workloads.filter(({ group }) => settings.filter || group === 'updates');
  if (workloads.length === 0)
    return { results: [], problems: ['process: there is no such workload. Choose some with --filter.'] };
  const printRow = startTable(
    print,
    `Whole processes: median milliseconds of ${runs}, then (×) how many times as fast xqup is`,
    ['Workload', 'xqup run', 'basex', '× basex'],
    workloads.map(({ name }) => name),
  );

  const results = [];
  const problems = [];
  for (const workload of workloads) {
    const { name, query, document } = workload;
    try {
      const ours = timeCommand(xqupRun(query, document, settings), { runs, scratch });
      const theirs = timeCommand(basexCommand(workload), { runs, scratch, env });
      if (!outputsAgree(ours.output, theirs.output)) {
        throw new Error(`xqup differs from basex ${describeDifference(ours.output, theirs.output)}`);
      }
      const speedup = theirs.milliseconds / ours.milliseconds;
      results.push({ name, xqup: ours.milliseconds, basex: theirs.milliseconds, speedup });
      printRow([name, ...[ours.milliseconds, theirs.milliseconds, speedup].map(figure)]);
    } catch (error) {
      problems.push(`${name}: ${error.message}`);
    }
  }
  if (results.length === 0) return { results, problems };

  const mean = geometricMean(results.map(({ speedup }) => speedup));
  print(`\nGeometric mean ${figure(mean)}, target ${target}: ${verdict(mean >= target)}`);
  return { results, mean, target, problems };
}

/** After an update, a second query prints the document. */
function basexCommand({ query, document, inPlace }) {
  const options = ['-c', 'SET INTPARSE true', '-c', 'SET CHOP false', '-sindent=no'];
  return ['basex', ...options, '-i', document, query, ...(inPlace ? ['-q', '.'] : [])];
}
