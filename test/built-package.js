import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildCommand, buildForBundlers, buildForNode } from '../build.js';

const root = dirname(import.meta.dirname);
let building;

async function build() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'xqup-test-')));
  process.on('exit', () => rmSync(project, { recursive: true, force: true }));
  // The tests neither use nor fill the user's cache.
  process.env.XQUP_CACHE = join(project, 'cache');
  const installed = join(project, 'node_modules/xqup');
  const dist = join(installed, 'dist');
  await Promise.all([buildForNode(dist), buildCommand(dist), buildForBundlers(dist)]);
  copyFileSync(join(root, 'package.json'), join(installed, 'package.json'));
  for (const name of Object.keys(JSON.parse(readFileSync(join(root, 'package.json'))).dependencies)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), link, 'junction');
  }
  return { project, command: join(dist, 'command/xqup.cjs') };
}

/**
 * Builds the present sources, once and without type declarations, into the node_modules of a temporary project.
 * Gives that project's folder, and the script of the `xqup` command.
 */
export function builtPackage() {
  return (building ??= build());
}
