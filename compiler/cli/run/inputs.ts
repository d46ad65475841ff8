import { basename, extname, resolve } from 'node:path';
import { describeError } from '../diagnostics.ts';
import { attempt, Failure } from '../failure.ts';
import { looksLikeXml } from '../file-kinds.ts';
import { filesAt, filesNamed, type Search } from '../find-files.ts';
import type { InputFlags, RunFlags } from '../flags.ts';
import { unpackedStart } from '../gzip.ts';
import { statusOf } from '../paths.ts';
import { readStart } from '../read-files.ts';
import type { ChunkedInput } from './chunked-input.ts';
import { documentExtensions } from './local-resources.ts';
import { PlainFiles } from './plain-files.ts';
import { type Input, nameOfInput, pipeBytes } from './plan.ts';
import type { Report } from './report.ts';

export const standardInput = '-';

/** Pipes that have been read ahead. They stay on the main thread. */
export type OpenPipes = Map<Input, ChunkedInput>;

/** The files that the arguments stand for, each once. What stands for none is reported. */
export async function findInputs(
  names: readonly string[],
  flags: RunFlags,
  stdin: () => AsyncIterable<Uint8Array>,
  pipes: OpenPipes,
  report: Report,
): Promise<Input[]> {
  const search = await searchFor(flags);
  const inputs = new Map<string, Input>();
  const readAhead = async (input: Input): Promise<Input> => {
    const { ChunkedInput } = await import('./chunked-input.ts');
    const pipe = input.isStandard
      ? new ChunkedInput('standard input', stdin())
      : ChunkedInput.ofFile(nameOfInput(input), input.path);
    const isPipe = !(await pipe.readAhead(pipeBytes));
    const read = { ...input, isPipe, content: pipe.start };
    pipes.set(read, pipe);
    return read;
  };
  const plainFiles = new PlainFiles();
  let hasFailed = false;
  for (const name of names) {
    try {
      if (name === standardInput) {
        const path = resolve(name);
        if (!inputs.has(name)) inputs.set(name, await readAhead({ path, real: path, isStandard: true }));
        continue;
      }
      const plain = plainFiles.inputAt(name);
      if (plain) {
        if (!inputs.has(plain.real) && !search.excludes?.(plain.path, false)) inputs.set(plain.real, plain);
        continue;
      }
      const { files, realPaths, isPipe, warnings } = filesNamed(name, search);
      for (const warning of warnings) report.warn(warning);
      for (const [position, path] of files.entries()) {
        const input = { path, real: realPaths[position], isPipe };
        // A file that two globs match must not be updated twice.
        if (!inputs.has(input.real))
          inputs.set(input.real, isPipe && flags.inputNamespaces ? await readAhead(input) : input);
      }
    } catch (error) {
      hasFailed = true;
      await report.fail(describeError(error), name);
    }
  }
  if (inputs.size === 0 && names.length > 0 && !hasFailed) {
    // A commit hook may name only files that are excluded.
    const searched = names.find((name) => !statusOf(name)?.isFile());
    if (searched === undefined) report.warn('every input is left out by --exclude');
    else await report.fail(describeError(noInputIn(searched, search, flags)), searched);
  }
  return [...inputs.values()];
}

async function searchFor(flags: InputFlags): Promise<Search> {
  const filters =
    flags.include || flags.exclude || flags.gitignore ? await import('./input-filter.ts') : undefined;
  const search: Search = {
    extensions: documentExtensions,
    filterAt: filters && ((folder, isGlob) => filters.inputFilter(folder, isGlob, flags)),
    excludes: flags.exclude && filters!.exclusion(flags),
    noneIn: (name) => noInputIn(name, search, flags),
  };
  return search;
}

function noInputIn(folder: string, search: Search, { include }: InputFlags): Failure {
  if (include) return new Failure(`no file in ${folder} is left by --include ${include.join(' ')}`);
  const { extensions, filterAt } = search;
  if (filterAt && filesAt(folder, { extensions })?.files.length)
    return new Failure(`every input in ${folder} is left out by --exclude or --gitignore`);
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
    .filter(([, paths]) => paths.slice(0, samples).some(isXmlFile))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, 5)
    .map(([pattern]) => `--include '${pattern.replaceAll("'", '?')}'`)
    .join(' ');
}

function isXmlFile(path: string): boolean {
  let isXml = false;
  attempt(() => (isXml = looksLikeXml(unpackedStart(readStart(path, 1024)))));
  return isXml;
}
