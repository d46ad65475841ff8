import { basename, dirname, join, resolve } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { readLocalFile } from '../../host/node.ts';
import type { Filter } from '../find-files.ts';
import type { InputFlags } from '../flags.ts';
import { expandBraces } from '../glob.ts';
import { isInside, portablePath, realPath, statusOf } from '../paths.ts';

/** Patterns as in a `.gitignore`, and the way from the folder that they are about to the one being searched. */
class Rules {
  private readonly patterns: Ignore;
  private readonly way: string;

  constructor(patterns: Ignore, way = '') {
    this.patterns = patterns;
    this.way = way;
  }

  static of(lines: string | readonly string[]): Rules {
    return new Rules(ignore({ ignoreCase: false, allowRelativePaths: true }).add(lines));
  }

  /** `false` where a pattern with `!` decides, and `undefined` where none does. */
  match(name: string, isFolder: boolean): boolean | undefined {
    const { ignored, unignored } = this.patterns.test(this.way + name + (isFolder ? '/' : ''));
    return ignored || (unignored ? false : undefined);
  }

  within(name: string): Rules {
    return new Rules(this.patterns, `${this.way}${name}/`);
  }

  /** For a folder that is searched in spite of these patterns, which would otherwise match all that is in it. */
  despite(name: string): Rules {
    if (!this.match(name, true)) return this.within(name);
    const exception = `!/${literally(this.way + name)}/`;
    return new Rules(Rules.of([]).patterns.add(this.patterns).add(exception), this.way).within(name);
  }
}

function literally(path: string): string {
  return path.replace(/[\\*?[\] ]/g, '\\$&');
}

interface Choice {
  readonly included: Rules | undefined;
  /** Then `--include` only narrows what the glob matches. */
  readonly isGlob: boolean;
  /** The hidden folders, and node_modules, that `--include` spells out. */
  readonly wanted: ReadonlySet<string>;
  /** As seen from the folder where the search started, and from the current one. */
  readonly excluded: readonly Rules[];
  /** Those of the `.gitignore` files, the nearest first. */
  readonly ignored: readonly Rules[] | undefined;
}

/** The filter of `--include`, `--exclude` and `--gitignore` for a search that starts at this folder. */
export function inputFilter(
  folder: string,
  isGlob: boolean,
  { include, exclude = [], gitignore }: InputFlags,
): Filter {
  const real = realPath(folder);
  const way = isInside('.', real) ? portablePath('.', real) : '';
  const spelledOut = include
    ?.flatMap(expandBraces)
    .flatMap((pattern) => (pattern.startsWith('!') ? [] : pattern.split('/').slice(0, -1)));
  return filterOf(folder, {
    included: include && rulesAt(real, include),
    isGlob,
    wanted: new Set(isGlob ? [] : spelledOut),
    excluded: [rulesAt(real, exclude), ...(way === '' ? [] : [rulesAt(process.cwd(), exclude).within(way)])],
    ignored: gitignore ? ignoredIn(real) : undefined,
  });
}

/** Tells whether `--exclude` covers what an argument names, or where a glob starts. A shell's `*` names everything. */
export function exclusion({ exclude = [] }: InputFlags): (path: string, isFolder: boolean) => boolean {
  const here = process.cwd();
  const fromHere = rulesAt(here, exclude);
  const named = exclude
    .filter((pattern) => statusOf(pattern))
    .map(realPath)
    .filter((path) => !isInside(path, here));
  return (path, isFolder) => {
    const [folder, name] = [realPath(dirname(path)), basename(path)];
    if (isInside(here, folder))
      return Boolean(fromHere.match(portablePath(here, join(folder, name)), isFolder));
    if (isInside(realPath(path), here)) return false;
    return (
      named.some((each) => isInside(each, folder)) || Boolean(rulesAt(folder, exclude).match(name, isFolder))
    );
  };
}

function filterOf(folder: string, choice: Choice): Filter {
  const { included, isGlob, wanted, excluded, ignored } = choice;
  const includes = (name: string, isUsual: boolean): boolean =>
    included ? (isUsual || !isGlob) && included.match(name, false) === true : isUsual;
  return {
    takes(name, isFolder, isUsual) {
      if (!(isFolder ? isUsual || wanted.has(name) : includes(name, isUsual))) return false;
      if (excluded.some((rules) => rules.match(name, isFolder))) return false;
      return !ignored?.map((rules) => rules.match(name, isFolder)).find((verdict) => verdict !== undefined);
    },
    within(name) {
      const inner = join(folder, name);
      const outer = ignored?.map((rules) => rules.despite(name));
      return filterOf(inner, {
        ...choice,
        included: included?.within(name),
        excluded: excluded.map((rules) => rules.within(name)),
        ignored: outer && withOwnRules(inner, outer),
      });
    },
  };
}

/** A pattern with a slash starts at this real folder. It may also start with a path, as the shell completes it. */
function rulesAt(folder: string, patterns: readonly string[]): Rules {
  const lines = patterns
    .flatMap((pattern) => [...new Set([pattern, ...expandBraces(pattern)])])
    .flatMap((pattern) => {
      const [, sign, rest] = /^(!?)(.*)$/s.exec(pattern)!;
      // In a file, `#` would start a comment.
      const own = sign + rest.replace(/^\.\//, '/').replace(/^#/, '\\#');
      const asPaths = Array.from(rest.matchAll(/(?<=.)\/(?=.)/gs), ({ index }) => [
        rest.slice(0, index),
        rest.slice(index),
      ])
        .filter(([start]) => statusOf(start)?.isDirectory() && isInside(folder, realPath(start)))
        .map(([start, end]) => {
          const way = portablePath(folder, realPath(start));
          return `${sign}${way && `/${literally(way)}`}${statusOf(rest) ? literally(end) : end}`;
        });
      return [own, ...asPaths];
    });
  return Rules.of(lines);
}

function isRepository(folder: string): boolean {
  return statusOf(join(folder, '.git')) !== undefined;
}

/** The rules from the top of the repository down to this folder. Outside of one, the top is the current folder. */
function ignoredIn(folder: string): Rules[] {
  let top = folder;
  while (!isRepository(top) && top !== dirname(top)) top = dirname(top);
  if (!isRepository(top)) top = isInside('.', folder) ? process.cwd() : folder;
  let rules = withOwnRules(top, []);
  for (const name of portablePath(top, folder).split('/').filter(Boolean))
    rules = withOwnRules(
      (top = join(top, name)),
      rules.map((each) => each.despite(name)),
    );
  return rules;
}

function textAt(path: string): string | undefined {
  const bytes = statusOf(path)?.isFile() ? readLocalFile(path) : undefined;
  return bytes && new TextDecoder().decode(bytes);
}

/** In a linked worktree or a submodule, `.git` is a file that leads to it. */
function gitFolderOf(top: string): string {
  const own = resolve(
    top,
    textAt(join(top, '.git'))
      ?.replace(/^gitdir:/, '')
      .trim() ?? '.git',
  );
  return resolve(own, textAt(join(own, 'commondir'))?.trim() ?? '.');
}

function withOwnRules(folder: string, outer: readonly Rules[]): Rules[] {
  const rulesIn = (path: string): Rules[] => {
    const text = textAt(path);
    return text === undefined ? [] : [Rules.of(text)];
  };
  const weaker = isRepository(folder) ? rulesIn(join(gitFolderOf(folder), 'info/exclude')) : outer;
  return [...rulesIn(join(folder, '.gitignore')), ...weaker];
}
