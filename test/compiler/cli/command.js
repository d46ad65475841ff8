import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { main } from '../../../compiler/cli/entry/main.ts';

/** Runs each test of a suite in a new, empty current folder. */
export function inEmptyFolders(parent = tmpdir) {
  let home;
  let folder;
  beforeEach(async () => {
    home = process.cwd();
    folder = realpathSync(mkdtempSync(join(await parent(), 'xqup-')));
    process.chdir(folder);
  });
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true, force: true });
  });
}

export function create(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

export const read = (path) => readFileSync(path, 'utf8');

export const listing = (folder = '.') => readdirSync(folder, { recursive: true }).sort();

function collector(isTTY) {
  const chunks = [];
  const write = (chunk, _encoding, done) => done(void chunks.push(chunk));
  return Object.assign(new Writable({ write }), { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** Runs a command line in this process. `terminal` names the streams that are terminals. */
export async function xqup(args, { stdin = '', terminal = [] } = {}) {
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => collector(terminal.includes(name)));
  const status = await main(args, { stdin: Readable.from([Buffer.from(stdin)]), stdout, stderr });
  return {
    status,
    bytes: stdout.bytes(),
    stdout: stdout.bytes().toString(),
    stderr: stderr.bytes().toString(),
  };
}

export const library = (name, declarations, imports = '') =>
  `module namespace ${name} = "urn:${name}"; ${imports} ${declarations}`;

export const importing = (name, location) =>
  `import module namespace ${name} = "urn:${name}"${location ? ` at "${location}"` : ''};`;
