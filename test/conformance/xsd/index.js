import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTestSet } from './test-set.js';
import { GroupRunner } from './run-case.js';

/** Runs every `.testSet` of the W3C XML Schema Test Suite under a folder. */
export default async function* runSuite({ dir, filter }) {
  const paths = readdirSync(dir, { recursive: true }).filter((path) => path.endsWith('.testSet'));
  for (const path of paths.sort()) {
    for (const group of readTestSet(join(dir, path))) {
      const runner = new GroupRunner(group);
      for (const testCase of group.cases) {
        const { name, skip } = testCase;
        if (filter && !filter.test(name)) continue;
        yield skip ? { name, status: 'skipped', reason: skip } : { name, ...runner.run(testCase) };
      }
    }
  }
}
