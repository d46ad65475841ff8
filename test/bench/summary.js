import { program } from 'commander';
import { medianWithRange, merged, readRuns } from './several-runs.js';
import { printTable } from './table.js';

program
  .name('node test/bench/summary.js')
  .description('print each figure of several runs as their median, with their range')
  .argument('<json...>', 'the runs, from `node test/bench/main.js --json`')
  .action((files) => {
    try {
      printSummary(merged(readRuns(files), medianWithRange));
    } catch (error) {
      program.error(`error: ${error.message}`);
    }
  })
  .parse();

function printSummary({ machine, measurement, ...report }) {
  console.log(machine);
  // The workloads' own times are too many for a table. The chart shows their ratios.
  const parts = measurement === 'workloads' ? { means: report.means } : report;
  for (const [title, rows] of Object.entries(parts)) {
    if (title === 'mean') console.log(`\nGeometric mean ${rows}`);
    if (!Array.isArray(rows) || typeof rows[0] !== 'object') continue;
    const headings = [...new Set(rows.flatMap(Object.keys))].filter((key) => key !== 'isMet');
    const cells = rows.map((row) => headings.map((key) => [row[key] ?? ''].flat().join(', ')));
    printTable(console.log, `${measurement}: ${title}`, headings, cells);
  }
}
