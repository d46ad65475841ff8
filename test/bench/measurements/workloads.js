import { engineLabels } from '../engines/index.js';
import { groupMeans, losses, speedup } from '../ratios.js';
import { runWorkload } from '../run-workload.js';
import { figure, printTable, startTable, verdict } from '../table.js';

/** Every workload on every engine. The engines take turns within a workload, so a slow minute slows them alike. */
export async function measureWorkloads(settings) {
  const { workloads, engines, modes, print } = settings;
  const peers = engines.map(({ name }) => name).filter((name) => name !== 'xqup');
  const problems = [];
  const notes = [];
  const results = [];

  for (const [index, workload] of workloads.entries()) {
    settings.progress(`[${index + 1}/${workloads.length}] ${workload.name}`);
    const { times, checkedBy, ...outcome } = await runWorkload(workload, settings);
    results.push({ name: workload.name, group: workload.group, checkedBy, times });
    problems.push(...outcome.problems);
    notes.push(...outcome.notes);
  }

  for (const mode of modes) printTimes(print, results, mode, engines);
  const means = groupMeans(results, modes, peers);
  if (means.length > 0) printMeans(print, means, results, modes);
  return { results, means, problems, notes };
}

function printTimes(print, results, mode, engines) {
  const timed = engines
    .map(({ name }) => name)
    .filter((name) => results.some(({ times }) => times[mode][name]));
  const peers = timed.includes('xqup') ? timed.filter((name) => name !== 'xqup') : [];
  const printRow = startTable(
    print,
    `In ${mode} mode: median milliseconds, then (×) how many times as fast xqup is`,
    [
      'Workload',
      ...timed.map((name) => engineLabels[name]),
      ...peers.map((name) => `× ${engineLabels[name]}`),
    ],
    results.map(({ name }) => name),
  );
  for (const result of results) {
    const times = timed.map((name) => result.times[mode][name]);
    const ratios = peers.map((peer) => speedup(result, mode, peer));
    printRow([
      result.name,
      ...times.map((timing) => timing && (timing.fault ?? figure(timing.median))),
      ...ratios.map((ratio) => ratio && figure(ratio)),
    ]);
  }
}

function printMeans(print, means, results, modes) {
  printTable(
    print,
    'Geometric means of how many times as fast xqup is (0.769 is within 1.3 of the time)',
    ['Mode and groups', 'Beside peer', 'Workloads', 'Mean', 'Target', 'Verdict'],
    means.map(({ mode, groups, peer, counted, of, mean, target }) => [
      `${mode}: ${groups.join(', ')}`,
      engineLabels[peer],
      `${counted} of ${of}`,
      figure(mean),
      target && figure(target),
      target && verdict(mean >= target),
    ]),
  );
  print('');
  for (const peer of new Set(means.map(({ peer }) => peer))) {
    print(`Slower than ${engineLabels[peer]}: ${losses(results, modes, peer).join(', ') || 'none'}`);
  }
}
