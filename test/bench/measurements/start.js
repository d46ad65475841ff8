import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeCommand, xqupCommand } from '../commands.js';
import { median } from '../sampling.js';
import { figure, printTable, verdict } from '../table.js';

/** The first few runs fill the cache of the command's own code. */
const warmUps = 4;

/**
 * A tiny edit from start to exit, beside `node -e 0`. NODE_EXTRA_CA_CERTS slows the start of Node itself, and so
 * flatters every ratio: where it is set, the figures are taken both without and with it.
 */
export function measureStart(settings) {
  const environments = { '': { NODE_EXTRA_CA_CERTS: undefined } };
  if (process.env.NODE_EXTRA_CA_CERTS) environments[', with NODE_EXTRA_CA_CERTS'] = {};
  const problems = [];
  const results = Object.entries(environments).flatMap(([remark, env]) => {
    const rows = timeCases(settings, env, problems);
    printTable(
      settings.print,
      `The start${remark}: median milliseconds, then (×) how many times as long as node -e 0`,
      ['Command', 'Time', '× node', 'Target'],
      rows.map(({ name, milliseconds, ratio, target }) => [
        name,
        figure(milliseconds),
        figure(ratio),
        target && `${target} ${verdict(ratio <= target)}`,
      ]),
    );
    return rows.map((row) => ({ ...row, name: row.name + remark }));
  });
  return { results, problems };
}

let newQueries = 0;

function timeCases(settings, env, problems) {
  const { scratch, commandRuns } = settings;
  const file = join(scratch, 'tiny.xml');
  const document = (version) => `<project><version>${version}</version></project>\n`;
  const edit = (version, ...flags) => ({
    command: [
      ...xqupCommand(settings),
      'run',
      '-e',
      `replace value of node //version with "${version}"`,
      file,
      ...flags,
    ],
    expected: flags.length > 0 ? '' : document(version),
  });
  const cases = [
    { name: 'node -e 0', make: () => ({ command: [process.execPath, '-e', '0'], expected: '' }) },
    { name: 'A query that has run before', target: 1.8, make: () => edit('2') },
    { name: 'The same with --in-place', make: () => edit('2', '--in-place') },
    { name: 'A new query', target: 2.5, make: () => edit(`3.${newQueries++}`) },
    { name: 'Without a cache', env: { XQUP_CACHE: 'off' }, make: () => edit('2') },
  ];
  const times = cases.map(() => []);
  // In turns, so that a busy moment slows them all.
  for (let round = 0; round < warmUps + 5 * commandRuns; round++) {
    for (const [index, each] of cases.entries()) {
      writeFileSync(file, document('1'));
      const { command, expected } = each.make();
      const { milliseconds, output } = timeCommand(command, {
        runs: 1,
        scratch,
        env: { ...env, ...each.env },
      });
      if (output !== expected) problems.push(`${each.name}: the output is ${output}`);
      if (round >= warmUps) times[index].push(milliseconds);
    }
  }
  const medians = times.map(median);
  return cases.map(({ name, target }, index) => ({
    name,
    target,
    milliseconds: medians[index],
    ratio: medians[index] / medians[0],
  }));
}
