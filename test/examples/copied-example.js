import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { builtPackage } from '../built-package.js';

export const examples = join(import.meta.dirname, '../../examples');

/** Copies an example into a project that has the package installed, as a user would, and builds these queries. */
export async function copiedExample(name, ...queries) {
  const { project, command } = await builtPackage();
  const folder = mkdtempSync(join(project, `${name}-`));
  cpSync(join(examples, name), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const xqup = (...args) => node(command, ...args);
  if (queries.length > 0) {
    const { status, stderr } = xqup('build', ...queries);
    expect(status, stderr).to.equal(0);
  }
  return { folder, node, xqup };
}
