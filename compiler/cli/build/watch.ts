import { EventEmitter, once } from 'node:events';
import { basename, dirname, extname, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { watch as watchPaths } from 'chokidar';
import { readLocalFile } from '../../host/node.ts';
import { queryExtensions } from '../../query-extensions.ts';
import { describeSystemError } from '../failure.ts';
import { filesAt } from '../find-files.ts';
import type { BuildFlags } from '../flags.ts';
import { isInside, statusOf } from '../paths.ts';
import { counted, type Terminal } from '../terminal.ts';
import { Compilation } from './compilation.ts';
import { report, writeOutputs } from './index.ts';

/** An editor saves in several steps, and chokidar drops a change that comes within 50 ms of another. */
const settlingTime = 80;

/** `xqup build --watch`, which goes on until the process is ended. */
export async function watch(names: readonly string[], flags: BuildFlags, terminal: Terminal): Promise<never> {
  const activity = new EventEmitter();
  for (;;) {
    const compilation = new Compilation(names, flags);
    await writeOutputs(compilation);
    const succeeded = report(compilation, terminal);
    const watcher = watcherOf(names, compilation)
      .on('all', () => activity.emit('change'))
      .on('error', (error) => terminal.say(`xqup: warning: cannot watch: ${describeSystemError(error)}`));
    await new Promise<void>((ready) => watcher.once('ready', () => ready()));
    const { modules, errors } = compilation;
    const result = succeeded
      ? `Built ${counted(modules.size, 'module')}`
      : `Found ${counted(errors.size, 'error')}`;
    terminal.say(`${result}. Watching for changes.`);
    // Comparing contents also catches what changed before the watcher was ready.
    while (!isStale(names, compilation)) {
      await once(activity, 'change');
      await setTimeout(settlingTime);
    }
    await watcher.close();
  }
}

/** Watches folders rather than files, so that it sees a file that is created, or replaced by a rename. */
function watcherOf(names: readonly string[], { read }: Compilation): ReturnType<typeof watchPaths> {
  const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() ?? false;
  const searched = names
    .filter((name) => !statusOf(name)?.isFile())
    .flatMap((name) => filesAt(name, queryExtensions)?.folder ?? []);
  const wanted = new Set([...read.keys(), ...names.map((name) => resolve(name))]);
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

function isStale(names: readonly string[], { entries, read }: Compilation): boolean {
  const current = names.flatMap((name) => filesAt(name, queryExtensions)?.files ?? []);
  if (current.join('\0') !== entries.join('\0')) return true;
  return Array.from(read).some(([path, then]) => {
    const now = readLocalFile(path);
    return then && now ? Buffer.compare(then, now) !== 0 : then !== now;
  });
}
