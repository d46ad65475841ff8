import { EventEmitter, once } from 'node:events';
import { basename, dirname, extname, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { watch as watchPaths } from 'chokidar';
import { queryExtensions } from '../../query-extensions.ts';
import { deferringSignals } from '../defer-signals.ts';
import { describeSystemError } from '../failure.ts';
import { filesAt } from '../find-files.ts';
import type { BuildFlags } from '../flags.ts';
import { absolutePath, isInside, statusOf } from '../paths.ts';
import { hasAnyChanged } from '../read-files.ts';
import { counted, type Terminal } from '../terminal.ts';
import { Compilation } from './compilation.ts';
import { report, writeOutputs } from './index.ts';

/** An editor saves in several steps, and a checkout changes several files. */
const settlingTime = 80;

/** What one pass over the queries depended on, and what came of it. */
interface Round extends Pick<Compilation, 'entries' | 'read'> {
  readonly summary: string;
}

/** `xqup build --watch`. */
export function watch(names: readonly string[], flags: BuildFlags, terminal: Terminal): Promise<never> {
  return repeatOnChange(names, terminal, async () => {
    const compilation = new Compilation(names, flags);
    await deferringSignals(() => writeOutputs(compilation));
    const { entries, read, modules, errors } = compilation;
    const summary = report(compilation, terminal)
      ? `Built ${counted(modules.size, 'module')}`
      : `Found ${counted(errors.size, 'error')}`;
    return { entries, read, summary };
  });
}

/** Goes on until the process is ended. */
export async function repeatOnChange(
  names: readonly string[],
  terminal: Terminal,
  pass: () => Promise<Round>,
): Promise<never> {
  const activity = new EventEmitter();
  for (;;) {
    const round = await pass();
    const watcher = watcherOf(names, round)
      .on('all', () => activity.emit('change'))
      .on('error', (error) => terminal.say(`xqup: warning: cannot watch: ${describeSystemError(error)}`));
    await new Promise<void>((ready) => watcher.once('ready', () => ready()));
    terminal.say(`${round.summary}. Watching for changes.`);
    // Comparing contents also catches what changed before the watcher was ready.
    while (!isStale(names, round)) {
      await once(activity, 'change');
      await setTimeout(settlingTime);
    }
    await watcher.close();
  }
}

/** Watches folders rather than files, so that it sees a file that is created, or replaced by a rename. */
function watcherOf(names: readonly string[], { read }: Round): ReturnType<typeof watchPaths> {
  const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() ?? false;
  const searched = names
    .filter((name) => !statusOf(name)?.isFile())
    .flatMap((name) => filesAt(name, { extensions: queryExtensions })?.folder ?? []);
  const wanted = new Set([...read.keys(), ...names.map(absolutePath)]);
  const folders = new Set(searched);
  for (let path of [...wanted]) {
    while (!isFolder(path) && path !== dirname(path)) wanted.add((path = dirname(path)));
    folders.add(path);
  }
  const isSearched = (path: string): boolean =>
    searched.some((folder) => isInside(folder, path)) &&
    !/^(\.|node_modules$)/.test(basename(path)) &&
    (queryExtensions.includes(extname(path).toLowerCase()) || isFolder(path));
  const ignored = (path: string): boolean => {
    const absolute = resolve(path);
    return !(wanted.has(absolute) || folders.has(absolute) || isSearched(absolute));
  };
  return watchPaths([...folders], { ignored, ignoreInitial: true });
}

function isStale(names: readonly string[], { entries, read }: Round): boolean {
  const current = names.flatMap((name) => filesAt(name, { extensions: queryExtensions })?.files ?? []);
  return current.join('\0') !== entries.join('\0') || hasAnyChanged(read);
}
