import { runIsolated } from '../isolation.js';
import { readCases } from './catalog.js';

export default async function runXquts(options) {
  return runIsolated(readCases(options), new URL('./run-case.js', import.meta.url), options);
}
