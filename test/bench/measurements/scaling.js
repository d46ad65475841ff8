import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeDifference } from '../agreement.js';
import { timeCommand, xqupRun } from '../commands.js';
import { repeatRecords } from '../repeat-records.js';
import { runWorkload } from '../run-workload.js';
import { figure, startTable, verdict } from '../table.js';
import { workloadsNamed } from '../workloads.js';

const equalityJoins = ['updates/join', 'queries/xmark-08', 'queries/xmark-09', 'queries/xmark-10'];

/** Each changes a record by what is in its own repetition, so the output at one size predicts the others. */
const recordEdits = [
  'updates/delete-subtrees',
  'updates/rename-many',
  'updates/join',
  'copies/whole-document',
];

/** An update on each `<a>x</a>` of a wide parent, and what it leaves of one. */
const siblingEdits = [
  { name: 'siblings/insert', update: 'insert node <b/> before $a', leaves: '<b/><a>x</a>' },
  { name: 'siblings/delete', update: 'delete node $a', leaves: '' },
  { name: 'siblings/rename', update: 'rename node $a as "b"', leaves: '<b>x</b>' },
  { name: 'siblings/replace-value', update: 'replace value of node $a with "y"', leaves: '<a>y</a>' },
];

/** Time counts as linear while it grows by at most half as much again as the input. */
const growthLimit = (factor) => 1.5 * factor;
const megabyte = 1e6;
const memoryLimit = (fileBytes) => 100 * megabyte + 6 * fileBytes;

/** How xqup's time and memory grow with the document. */
export async function measureScaling(settings) {
  const problems = [];
  const section = async (title, headings, cases, measure) => {
    if (cases.length === 0) return [];
    const names = cases.map(({ name }) => name);
    const printRow = startTable(settings.print, title, ['Workload', ...headings, 'Verdict'], names);
    const results = [];
    for (const each of cases) {
      try {
        for await (const { cells, ...result } of measure(each, settings)) {
          printRow([each.name, ...cells, verdict(result.isMet)]);
          results.push({ name: each.name, ...result });
        }
      } catch (error) {
        problems.push(`${each.name}: ${error.message}`);
      }
    }
    return results;
  };

  return {
    joins: await section(
      'Equality joins at 1, 3 and 10 times the document: warm median milliseconds, and the growth from 1 to 10',
      ['Mode', 'At 1', 'At 3', 'At 10', 'Growth', 'Limit'],
      workloadsNamed(settings.workloads, equalityJoins),
      joinGrowth,
    ),
    runs: await section(
      '`xqup run` on larger documents, with the growth from one size to the next',
      ['Size', 'File MB', 'ms', 'Growth', 'Limit', 'Peak MB', 'Limit MB'],
      workloadsNamed(settings.workloads, recordEdits),
      runGrowth,
    ),
    siblings: await section(
      '`xqup run` with one update on each of many siblings: milliseconds',
      ['100,000', '1,000,000', 'Growth', 'Limit', 'Peak MB'],
      siblingEdits.filter(({ name }) => settings.filter?.test(name) ?? true),
      siblingGrowth,
    ),
    problems,
  };
}

function repeatedDocument({ document }, times, scratch) {
  const file = join(scratch, 'repeated.xml');
  writeFileSync(file, repeatRecords(readFileSync(document, 'utf8'), times));
  return file;
}

async function* joinGrowth(workload, settings) {
  const onXqup = {
    ...settings,
    engines: settings.installed.filter(({ name }) => name === 'xqup'),
    // Its nested loops would take many minutes to check the large document.
    peers: settings.peers.filter(({ name }) => name !== 'fontoxpath'),
  };
  const plan = { ...settings.plan, timeout: 300_000 };
  const runs = [];
  // The size in between tells growth that is more than linear from that of leaving the processor's cache.
  for (const size of [1, 3, 10]) {
    const document = repeatedDocument(workload, size, settings.scratch);
    runs.push(await runWorkload({ ...workload, document }, { ...onXqup, plan }));
  }
  const problems = runs.flatMap((run) => run.problems);
  if (problems.length > 0) throw new Error(problems.join('; '));

  for (const mode of settings.modes) {
    const milliseconds = runs.map(({ times }) => times[mode].xqup.median);
    const growth = milliseconds[2] / milliseconds[0];
    const cells = [mode, ...[...milliseconds, growth, growthLimit(10)].map(figure)];
    yield { mode, milliseconds, growth, isMet: growth <= growthLimit(10), cells };
  }
}

function timeRun(query, document, settings) {
  const runs = Math.min(settings.commandRuns, 3);
  return timeCommand(xqupRun(query, document, settings, true), { runs, scratch: settings.scratch });
}

function requireOutput({ output }, expected) {
  if (output.trim() !== expected.trim())
    throw new Error(`wrong output ${describeDifference(output, expected)}`);
}

function* runGrowth(workload, settings) {
  let first;
  let previous;
  for (const size of [1, 10, 30]) {
    const document = repeatedDocument(workload, size, settings.scratch);
    const run = timeRun(workload.query, document, settings);
    first ??= run;
    requireOutput(run, repeatRecords(first.output, size));

    const { milliseconds, peakBytes } = run;
    const fileBytes = statSync(document).size;
    previous ??= { size, milliseconds };
    const growth = milliseconds / previous.milliseconds;
    const limit = growthLimit(size / previous.size);
    previous = { size, milliseconds };
    const isMet = growth <= limit && peakBytes <= memoryLimit(fileBytes);
    const memory = [peakBytes, memoryLimit(fileBytes)].map((bytes) => bytes / megabyte);
    const figures = [fileBytes / megabyte, milliseconds, growth, limit, ...memory].map(figure);
    yield { size, fileBytes, milliseconds, growth, peakBytes, isMet, cells: [`${size}×`, ...figures] };
  }
}

function* siblingGrowth({ update, leaves }, settings) {
  const [query, document] = ['siblings.xq', 'siblings.xml'].map((name) => join(settings.scratch, name));
  writeFileSync(query, `for $a in /list/a return ${update}`);
  const runs = [100_000, 1_000_000].map((count) => {
    const list = (sibling) => `<list>${`${sibling}\n`.repeat(count)}</list>`;
    writeFileSync(document, list('<a>x</a>'));
    const run = timeRun(query, document, settings);
    requireOutput(run, list(leaves));
    return run;
  });
  const milliseconds = runs.map((run) => run.milliseconds);
  const { peakBytes } = runs[1];
  const growth = milliseconds[1] / milliseconds[0];
  const cells = [...milliseconds, growth, growthLimit(10), peakBytes / megabyte].map(figure);
  yield { milliseconds, growth, peakBytes, isMet: growth <= growthLimit(10), cells };
}
