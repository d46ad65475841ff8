import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeDifference } from '../agreement.js';
import { measureInProcess } from '../engines/node-process.js';
import { idioms } from '../growth/idioms.js';
import { figure, startTable, verdict } from '../table.js';

const sizes = [2000, 20_000];
const limit = 20;

/** How the time of everyday queries grows with ten times the records. */
export async function measureGrowth({ dir, filter, modes, plan, source, optimize, print }) {
  const folder = join(dir, '../growth');
  if (!existsSync(folder))
    return { results: [], problems: [`growth: there is no ${folder}, with the generator of the input`] };
  const given = readdirSync(folder)
    .filter((file) => file.endsWith('.xq'))
    .map((file) => [file.slice(0, -'.xq'.length), readFileSync(join(folder, file), 'utf8')]);
  const own = Object.entries(idioms).map(([name, query]) => [`own/${name}`, query]);
  const queries = [...given, ...own].filter(([name]) => filter?.test(name) ?? true);
  const job = {
    generator: pathToFileURL(join(folder, 'records.mjs')).href,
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
    queries.map(([name]) => name),
  );

  const [results, problems] = [[], []];
  for (const [name, query] of queries) {
    for (const mode of modes) {
      try {
        const milliseconds = [];
        for (const size of sizes) milliseconds.push(await timeOf({ ...job, query, mode, size }));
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

async function timeOf(job) {
  const { timing, output } = await measureInProcess(new URL('../growth/run.js', import.meta.url), job);
  if (output.optimized !== output.plain)
    throw new Error(`wrong output ${describeDifference(output.optimized, output.plain)}`);
  return timing.median;
}
