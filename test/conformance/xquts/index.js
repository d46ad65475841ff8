import { bundledRunner } from '../bundled-runner.js';
import { runIsolated } from '../isolation.js';
import { readCases } from './catalog.js';

export default async function runXquts(options) {
  const runner = await bundledRunner(new URL('./run-case.js', import.meta.url));
  return runIsolated(readCases(options), runner, options);
}
