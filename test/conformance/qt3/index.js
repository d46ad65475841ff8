import { runIsolated } from '../isolation.js';
import { readCases } from './catalog.js';

export default async function runQt3(options) {
  return runIsolated(readCases(options), new URL('./run-case.js', import.meta.url), options);
}
