import { dirname, join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { readLocalFile } from '../../host/node.ts';
import type { Filter } from '../find-files.ts';
import type { InputFlags } from '../flags.ts';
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
    const exception = `!/${(this.way + name).replace(/[\\*?[\] ]/g, '\\$&')}/`;
    return new Rules(Rules.of([]).patterns.add(this.patterns).add(exception), this.way).within(name);
  }
}

interface Choice {
  readonly included: Rules | undefined;
  /** The hidden folders, and node_modules, that `--include` spells out. */
  readonly wanted: ReadonlySet<string>;
  readonly excluded: Rules;
  /** Those of the `.gitignore` files, the nearest first. */
  readonly ignored: readonly Rules[] | undefined;
}

/** The filter of `--include`, `--exclude` and `--gitignore` for a search that starts at this folder. */
export function inputFilter(folder: string, isGlob: boolean, flags: InputFlags): Filter {
  // A glob says by itself what it includes.
  const include = isGlob ? undefined : flags.include;
  return filterOf(folder, {
    included: include && Rules.of(anchoredAt(folder, include)),
    wanted: new Set(
      include?.flatMap((pattern) => (pattern.startsWith('!') ? [] : pattern.split('/').slice(0, -1))),
    ),
    excluded: Rules.of(anchoredAt(folder, flags.exclude ?? [])),
    ignored: flags.gitignore ? ignoredIn(realPath(folder)) : undefined,
  });
}

function filterOf(folder: string, { included, wanted, excluded, ignored }: Choice): Filter {
  return {
    takes(name, isFolder, isUsual) {
      const isIncluded = isFolder
        ? isUsual || wanted.has(name)
        : included
          ? included.match(name, false)
          : isUsual;
      if (!isIncluded || excluded.match(name, isFolder)) return false;
      return !ignored?.map((rules) => rules.match(name, isFolder)).find((verdict) => verdict !== undefined);
    },
    within: (name) =>
      filterOf(join(folder, name), {
        included: included?.within(name),
        wanted,
        excluded: excluded.within(name),
        ignored:
          ignored &&
          withOwnRules(
            join(folder, name),
            ignored.map((rules) => rules.despite(name)),
          ),
      }),
  };
}

/** A pattern with a slash starts at the folder. One that the shell has completed starts with the way there. */
function anchoredAt(folder: string, patterns: readonly string[]): string[] {
  const way = `${portablePath('.', folder)}/`.replace(/^\/$/, '');
  return patterns.flatMap((pattern) => {
    const [, sign, dot, rest] = /^(!?)(\.\/)?(.*)$/s.exec(pattern)!;
    const isFromHere = rest.startsWith(way) && rest !== way && (way !== '' || dot !== undefined);
    // In a file, this would start a comment.
    const own = dot ? `${sign}/${rest}` : pattern.replace(/^#/, '\\#');
    return isFromHere ? [own, `${sign}/${rest.slice(way.length)}`] : own;
  });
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

function withOwnRules(folder: string, outer: readonly Rules[]): Rules[] {
  const rulesIn = (file: string): Rules[] => {
    const path = join(folder, file);
    const bytes = statusOf(path)?.isFile() ? readLocalFile(path) : undefined;
    return bytes ? [Rules.of(new TextDecoder().decode(bytes))] : [];
  };
  return [...rulesIn('.gitignore'), ...(isRepository(folder) ? rulesIn('.git/info/exclude') : outer)];
}
