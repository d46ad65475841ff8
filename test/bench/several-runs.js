// What several runs of one measurement say together. A run is what `main.js --json` writes.
import { readFileSync } from 'node:fs';
import { median } from './sampling.js';
import { figure } from './table.js';

export function readRuns(files) {
  const runs = files.map((file) => JSON.parse(readFileSync(file, 'utf8')));
  runs.forEach(({ measurement, problems }, index) => {
    if (measurement !== runs[0].measurement) throw new Error(`${files[index]} is of another measurement.`);
    if (problems.length > 0) throw new Error(`${files[index]} is of a run that failed: ${problems[0]}`);
  });
  return runs;
}

/** Values of one shape as one, with `combine` of the numbers at each place. A run that lacks a number is left out. */
export function merged(values, combine = median) {
  const present = values.filter((value) => value !== undefined && value !== null);
  const [first] = present;
  if (typeof first === 'number') return combine(present);
  if (typeof first !== 'object') return first;
  const at = (key) =>
    merged(
      present.map((value) => value[key]),
      combine,
    );
  if (Array.isArray(first)) return first.map((_, index) => at(index));
  return Object.fromEntries([...new Set(present.flatMap(Object.keys))].map((key) => [key, at(key)]));
}

export function medianWithRange(numbers) {
  const [middle, least, most] = [median(numbers), Math.min(...numbers), Math.max(...numbers)].map(figure);
  return least === most ? middle : `${middle} (${least} to ${most})`;
}

/** Each time as a multiple of xqup's in the same run, so that the median of several runs is one of ratios. */
export function withRelativeTimes(run) {
  const relative = (times) =>
    Object.fromEntries(
      Object.entries(times).map(([engine, timing]) => [
        engine,
        timing.median && times.xqup?.median ? { median: timing.median / times.xqup.median } : {},
      ]),
    );
  const results = run.results.map(({ times, ...rest }) => ({
    ...rest,
    times: Object.fromEntries(Object.entries(times).map(([mode, each]) => [mode, relative(each)])),
  }));
  return { ...run, results };
}
