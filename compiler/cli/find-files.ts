import { readdirSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { describeSystemError, Failure } from './failure.ts';
import { expandBraces, hasWildcard, namePattern } from './glob.ts';
import { absolutePath, child, displayPath, realPath, statusOf } from './paths.ts';

export interface Search {
  /** Those of the files that a folder stands for, in lower case. */
  readonly extensions: readonly string[];
  /** Makes the filter for the folder where a search starts. */
  readonly filterAt?: (folder: string, isGlob: boolean) => Filter;
  /** Whether to leave out a file that is named, or a folder where a search would start. */
  readonly excludes?: (path: string, isFolder: boolean) => boolean;
  /** Says why a folder stands for no file. */
  readonly noneIn?: (folder: string) => Failure;
  /** The real paths of files that count as there, although they have not been written. */
  readonly unwritten?: Iterable<string>;
}

/** Chooses among the entries of one folder. */
export interface Filter {
  /** `isUsual` says whether the entry would be taken without a filter. */
  takes(name: string, isFolder: boolean, isUsual: boolean): boolean;
  within(name: string): Filter;
}

export interface Found {
  /** The folder that was named, the one that holds the file, or the one where a glob's wildcards start. */
  readonly folder: string;
  /** Absolute paths, sorted. */
  readonly files: readonly string[];
  /** The same, with symbolic links followed. */
  readonly realPaths: readonly string[];
  /** Whether the name is that of a pipe or a device. */
  readonly isPipe?: boolean;
  /** About the folders that could not be searched. */
  readonly warnings: readonly string[];
}

/**
 * The files that a name stands for: a file itself, those under a folder, or the matches of a glob. Hidden entries
 * and node_modules are passed over. `undefined` where nothing has that name.
 */
export function filesAt(name: string, search: Search): Found | undefined {
  const walk = new Walk(search);
  const kind = walk.kindOf(name);
  if (kind === 'file') {
    const path = absolutePath(name);
    const files = search.excludes?.(path, false) ? [] : [path];
    return {
      folder: dirname(path),
      files,
      realPaths: files.map(realPath),
      isPipe: statusOf(path)?.isFile() === false,
      warnings: [],
    };
  }
  if (kind === 'folder') {
    walk.folder(absolutePath(name));
    return walk.found(absolutePath(name));
  }
  const [start, rest] = walk.splitAtExisting(name.replaceAll(sep, '/'));
  const patterns = expandBraces(rest);
  if (patterns[0] === rest && !rest.split('/').some(hasWildcard)) return undefined;
  for (const pattern of patterns) walk.glob(start + pattern);
  return walk.found(absolutePath(start));
}

/** The same for an argument, where finding nothing is a mistake. */
export function filesNamed(name: string, search: Search): Found {
  const found = filesAt(name, search);
  if (!found) throw new Failure(`cannot read ${name}: no such file or directory`);
  if (found.files.length > 0) return found;
  if (found.warnings.length > 0) throw new Failure(found.warnings[0]);
  // A filter may leave nothing of one argument among several.
  if (search.filterAt && (statusOf(name) || filesAt(name, { extensions: [] })?.files.length)) return found;
  if (!statusOf(name)) throw new Failure(`no file matches ${name}`);
  throw (
    search.noneIn?.(name) ??
    new Failure(
      `there is no ${search.extensions.join(' or ')} file in ${name}`,
      'Name files of other kinds one by one, or with a glob in quotes.',
    )
  );
}

type Kind = 'file' | 'folder';

/** What one segment of a glob matches. `any` is the last of a folder's, where the extension decides. */
type Step = RegExp | '**' | '..' | 'any';

/** A folder on the way, as it was named and with links followed. */
interface Place {
  readonly path: string;
  readonly real: string;
  readonly filter: Filter | undefined;
  readonly outer: Place | undefined;
}

class Walk {
  private readonly search: Search;
  /** With their real paths. */
  private readonly files = new Map<string, string>();
  private readonly warnings = new Set<string>();
  /** What the unwritten files add to each folder, by its real path. */
  private readonly added = new Map<string, Map<string, Kind>>();

  constructor(search: Search) {
    this.search = search;
    for (const file of search.unwritten ?? []) {
      for (let path = file; path !== dirname(path); path = dirname(path)) {
        const entries = this.added.get(dirname(path)) ?? new Map<string, Kind>();
        this.added.set(dirname(path), entries.set(basename(path), path === file ? 'file' : 'folder'));
      }
    }
  }

  found(folder: string): Found {
    const files = [...this.files.keys()].sort();
    return {
      folder,
      files,
      realPaths: files.map((path) => this.files.get(path)!),
      warnings: [...this.warnings],
    };
  }

  kindOf(name: string): Kind | undefined {
    const status = statusOf(name);
    if (status) return status.isDirectory() ? 'folder' : 'file';
    if (this.added.size === 0) return undefined;
    const real = realPath(name);
    return this.added.get(dirname(real))?.get(basename(real));
  }

  /** What exists is taken literally, so the folders above a glob may have brackets in their names. */
  splitAtExisting(pattern: string): [folder: string, rest: string] {
    let end = 0;
    for (let next; (next = pattern.indexOf('/', end) + 1) > 0; end = next)
      if (/[^/]/.test(pattern.slice(0, next)) && this.kindOf(pattern.slice(0, next)) !== 'folder') break;
    return [pattern.slice(0, end), pattern.slice(end)];
  }

  folder(path: string): void {
    this.start(path, ['**', 'any'], 0);
  }

  glob(pattern: string): void {
    if (this.kindOf(pattern) === 'file') {
      const path = absolutePath(pattern);
      const isTaken = this.search.filterAt?.(dirname(path), true).takes(basename(path), false, true) ?? true;
      if (isTaken && !this.search.excludes?.(path, false)) this.files.set(path, realPath(path));
      return;
    }
    const [start, rest] = this.splitAtExisting(pattern);
    // Only a folder's name can end like this.
    if (/(^|\/)\.{0,2}$/.test(rest)) return;
    const segments = rest.split('/').filter((segment) => segment !== '' && segment !== '.');
    if (segments.at(-1) === '**') segments.push('*');
    const steps = segments.map((each) => (each === '**' || each === '..' ? each : namePattern(each)));
    this.start(absolutePath(start), steps, 0);
  }

  private start(path: string, steps: readonly Step[], at: number): void {
    if (this.search.excludes?.(path, true)) return;
    const filter = this.search.filterAt?.(path, steps.at(-1) !== 'any');
    this.visit({ path, real: realPath(path), filter, outer: undefined }, steps, [at]);
  }

  /** `reached` holds the positions of the steps that this folder's entries may match. */
  private visit(place: Place, steps: readonly Step[], reached: readonly number[]): void {
    const positions = new Set(reached);
    for (const at of positions) {
      if (steps[at] === '**') positions.add(at + 1);
      if (steps[at] === '..') this.start(dirname(place.real), steps, at + 1);
    }
    const last = steps.length - 1;
    const takes = (name: string, isFolder: boolean, isUsual: boolean): boolean =>
      place.filter?.takes(name, isFolder, isUsual) ?? isUsual;
    for (const [name, kind, isLink] of this.entriesOf(place)) {
      const matches = (step: Step): boolean => step instanceof RegExp && step.test(name);
      const isVisible = !name.startsWith('.');
      const path = child(place.path, name);
      const realOf = (): string => (isLink ? realPath(path) : child(place.real, name));
      if (kind === 'file') {
        if (!positions.has(last)) continue;
        const isUsual = steps[last] === 'any' ? isVisible && this.hasExtension(name) : matches(steps[last]);
        if (takes(name, false, isUsual)) this.files.set(path, realOf());
        continue;
      }
      const next = [...positions].flatMap((at) => {
        if (steps[at] === '**') return takes(name, true, isVisible && name !== 'node_modules') ? at : [];
        return at < last && matches(steps[at]) && takes(name, true, name !== 'node_modules') ? at + 1 : [];
      });
      if (next.length === 0) continue;
      const real = realOf();
      if (!isOnTheWay(real, place))
        this.visit({ path, real, filter: place.filter?.within(name), outer: place }, steps, next);
    }
  }

  private hasExtension(name: string): boolean {
    const lowerCase = name.toLowerCase();
    return this.search.extensions.some((extension) => lowerCase.endsWith(extension));
  }

  /** Pipes, devices and broken links are left out. */
  private entriesOf({ path, real }: Place): [name: string, kind: Kind, isLink: boolean][] {
    const added = new Map(this.added.get(real));
    const entries: [string, Kind, boolean][] = [];
    try {
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const isLink = entry.isSymbolicLink();
        const target = isLink ? statusOf(join(path, entry.name)) : entry;
        const kind = target?.isDirectory() ? 'folder' : target?.isFile() ? 'file' : undefined;
        const known = kind ?? (target ? undefined : this.kindOf(join(path, entry.name)));
        if (known) entries.push([entry.name, known, isLink]);
        added.delete(entry.name);
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
        this.warnings.add(`cannot search ${displayPath(path)}: ${describeSystemError(error)}`);
    }
    for (const [name, kind] of added) entries.push([name, kind, false]);
    return entries;
  }
}

/** A link back to such a folder would never end. */
function isOnTheWay(real: string, place: Place | undefined): boolean {
  return place !== undefined && (place.real === real || isOnTheWay(real, place.outer));
}
