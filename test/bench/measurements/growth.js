import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeDifference } from '../agreement.js';
import { measureInProcess } from '../engines/node-process.js';
import { idioms } from '../growth/idioms.js';
import { figure, startTable, verdict } from '../table.js';

const sizes = [2000, 20_000];
const limit = 20;

/** How the time of everyday queries grows with ten times the records. */
export async function measureGrowth({ dir, filter, modes, plan, source, optimize, print }) {
  const generator = new URL('../growth/records.js', import.meta.url).href;
  const own = Object.entries(idioms).map(([name, query]) => ({ name: `own/${name}`, query, generator }));
  const queries = [...queriesIn(join(dir, '../growth')), ...own].filter(
    ({ name }) => filter?.test(name) ?? true,
  );
  if (queries.length === 0) return { results: [], problems: [`growth: no query matches ${filter}`] };
  const job = {
    // There are hundreds of short jobs.
    plan: {
      ...plan,
      warmUp: plan.warmUp / 4,
      batchWarmUp: plan.batchWarmUp / 8,
      sampling: plan.sampling / 4,
    },
    source,
    optimize,
  };
  const printRow = startTable(
    print,
    'Everyday queries: warm median milliseconds, and the growth',
    ['Query', 'Mode', ...sizes.map(figure), 'Growth', 'Limit', 'Verdict'],
    queries.map(({ name }) => name),
  );

  const [results, problems] = [[], []];
  for (const { name, ...subject } of queries) {
    for (const mode of modes) {
      try {
        const milliseconds = [];
        for (const size of sizes) milliseconds.push(await timeOf({ ...job, ...subject, mode, size }));
        const growth = milliseconds[1] / milliseconds[0];
        results.push({ name, mode, milliseconds, growth, isMet: growth <= limit });
        printRow([name, mode, ...[...milliseconds, growth, limit].map(figure), verdict(growth <= limit)]);
      } catch (error) {
        problems.push(`${name}, ${mode}: ${error.message}`);
      }
    }
  }
  return { results, problems };
}

/** The queries of a folder, if it exists. They read the records that its `records.mjs` makes. */
function queriesIn(folder) {
  if (!existsSync(folder)) return [];
  const generator = pathToFileURL(join(folder, 'records.mjs')).href;
  return readdirSync(folder)
    .filter((file) => file.endsWith('.xq'))
    .map((file) => ({
      name: basename(file, '.xq'),
      query: readFileSync(join(folder, file), 'utf8'),
      generator,
    }));
}

async function timeOf(job) {
  const { timing, output } = await measureInProcess(new URL('../growth/run.js', import.meta.url), job);
  if (output.optimized !== output.plain)
    throw new Error(`wrong output ${describeDifference(output.optimized, output.plain)}`);
  return timing.median;
}
