import { closeSync, openSync, readSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { describeError } from '../diagnostics.ts';
import { attempt, Failure } from '../failure.ts';
import { looksLikeXml } from '../file-kinds.ts';
import { filesAt, filesNamed, type Search } from '../find-files.ts';
import type { InputFlags } from '../flags.ts';
import type { Terminal } from '../terminal.ts';
import { documentExtensions } from './local-resources.ts';
import type { Input } from './plan.ts';
import type { Report } from './report.ts';

export const standardInput = '-';

/** The files that the arguments stand for, each once. What stands for none is reported. */
export async function findInputs(
  names: readonly string[],
  flags: InputFlags,
  terminal: Terminal,
  report: Report,
): Promise<Input[]> {
  const filters =
    flags.include || flags.exclude || flags.gitignore ? await import('./input-filter.ts') : undefined;
  const search: Search = {
    extensions: documentExtensions,
    filterAt: filters && ((folder, isGlob) => filters.inputFilter(folder, isGlob, flags)),
    realFolders: new Map(),
    noneIn: (name) => noInputIn(name, search, flags),
  };
  const inputs = new Map<string, Input>();
  for (const name of names) {
    if (name === standardInput) {
      const path = resolve(name);
      if (!inputs.has(name)) inputs.set(name, { path, real: path, content: await terminal.readInput() });
      continue;
    }
    try {
      const { files, realPaths, warnings } = filesNamed(name, search);
      for (const warning of warnings) report.warn(warning);
      for (const [position, path] of files.entries()) {
        // A file that two globs match must not be updated twice.
        const real = realPaths[position];
        if (!inputs.has(real)) inputs.set(real, { path, real });
      }
    } catch (error) {
      report.fail(describeError(error));
    }
  }
  return [...inputs.values()];
}

/** So many files of each kind are looked into. */
const samples = 3;

function noInputIn(folder: string, search: Search, { include }: InputFlags): Failure {
  if (include) return new Failure(`no file in ${folder} is left by --include ${include.join(' ')}`);
  const { extensions, filterAt } = search;
  if (filterAt && filesAt(folder, { extensions })?.files.length)
    return new Failure(`every .xml file in ${folder} is left out by --exclude or --gitignore`);
  const byPattern = new Map<string, string[]>();
  for (const path of filesAt(folder, { extensions: [''], filterAt })?.files ?? []) {
    const pattern = extname(path) === '' ? basename(path) : `*${extname(path)}`;
    if (!byPattern.get(pattern)?.push(path)) byPattern.set(pattern, [path]);
  }
  const flags = [...byPattern]
    .filter(([, paths]) => paths.slice(0, samples).some((path) => looksLikeXml(startOf(path))))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, 5)
    .map(([pattern]) => `--include '${pattern}'`);
  return new Failure(
    `there is no .xml file in ${folder}`,
    flags.length > 0
      ? `It has XML under other names. Add: ${flags.join(' ')}`
      : "Choose files of other kinds with a pattern, as in --include '*.svg'.",
  );
}

function startOf(path: string): Uint8Array {
  const start = new Uint8Array(1024);
  let length = 0;
  attempt(() => {
    const descriptor = openSync(path, 'r');
    attempt(() => (length = readSync(descriptor, start)));
    closeSync(descriptor);
  });
  return start.subarray(0, length);
}
