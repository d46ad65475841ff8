import { closeSync, openSync, readSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { describeError } from '../diagnostics.ts';
import { attempt, Failure } from '../failure.ts';
import { looksLikeXml } from '../file-kinds.ts';
import { filesAt, filesNamed, type Search } from '../find-files.ts';
import type { InputFlags } from '../flags.ts';
import { statusOf } from '../paths.ts';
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
  const search = await searchFor(flags);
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

async function searchFor(flags: InputFlags): Promise<Search> {
  const filters =
    flags.include || flags.exclude || flags.gitignore ? await import('./input-filter.ts') : undefined;
  const search: Search = {
    extensions: documentExtensions,
    filterAt: filters && ((folder, isGlob) => filters.inputFilter(folder, isGlob, flags)),
    realFolders: new Map(),
    noneIn: (name) => noInputIn(name, search, flags),
  };
  return search;
}

function noInputIn(folder: string, search: Search, { include }: InputFlags): Failure {
  if (include) return new Failure(`no file in ${folder} is left by --include ${include.join(' ')}`);
  const { extensions, filterAt } = search;
  if (filterAt && filesAt(folder, { extensions })?.files.length)
    return new Failure(`every .xml file in ${folder} is left out by --exclude or --gitignore`);
  const flags = flagsForOtherXml(folder, search);
  return new Failure(
    `there is no .xml file in ${folder}`,
    flags !== ''
      ? `It has XML under other names. Add: ${flags}`
      : "Choose files of other kinds with a pattern, as in --include '*.svg'.",
  );
}

/** For a search that found nothing, where a folder has XML that was not searched. */
export async function unsearchedWarning(
  names: readonly string[],
  flags: InputFlags,
): Promise<string | undefined> {
  if (flags.include) return undefined;
  const search = await searchFor(flags);
  for (const folder of names.filter((name) => statusOf(name)?.isDirectory())) {
    const others = flagsForOtherXml(folder, search);
    if (others !== '')
      return `only the .xml files in ${folder} were searched\n  hint: For the other XML files, add: ${others}`;
  }
  return undefined;
}

/** So many files of each kind are looked into. */
const samples = 3;

/** Those for the commonest kinds. */
function flagsForOtherXml(folder: string, { filterAt }: Search): string {
  const byPattern = new Map<string, string[]>();
  for (const path of filesAt(folder, { extensions: [''], filterAt })?.files ?? []) {
    const pattern = extname(path) === '' ? basename(path) : `*${extname(path)}`;
    if (!byPattern.get(pattern)?.push(path)) byPattern.set(pattern, [path]);
  }
  return [...byPattern]
    .filter(([pattern]) => !documentExtensions.includes(pattern.slice(1).toLowerCase()))
    .filter(([, paths]) => paths.slice(0, samples).some((path) => looksLikeXml(startOf(path))))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, 5)
    .map(([pattern]) => `--include '${pattern.replaceAll("'", '?')}'`)
    .join(' ');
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
