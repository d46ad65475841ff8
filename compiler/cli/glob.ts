// The syntax of globs: `*`, `**`, `?`, `[...]`, `{a,b}` and a backslash before a sign. The libraries also give a meaning to
// parentheses, `|`, `!`, quotes and `..` in braces, which are all found in the names of files.

/** The patterns that `{a,b}` stands for. Braces without a comma or a partner are ordinary characters. */
export function expandBraces(pattern: string): string[] {
  const open: number[][] = [];
  for (const { 0: token, index } of pattern.matchAll(/\\[^\w/]|\[[!^]?[^/][^/\]]*\]|[{,}]/g)) {
    if (token === '{') open.push([index]);
    else if (token === ',') open.at(-1)?.push(index);
    else if (token === '}' && open.length > 0) {
      const marks = [...open.pop()!, index];
      if (marks.length === 2) continue;
      const [before, after] = [pattern.slice(0, marks[0]), pattern.slice(index + 1)];
      const choices = marks.slice(1).map((end, at) => pattern.slice(marks[at] + 1, end));
      return [...new Set(choices.flatMap((choice) => expandBraces(before + choice + after)))];
    }
  }
  return [pattern];
}

/** A function, since making it takes long. */
const wildcard = (): RegExp =>
  /\\[^\p{L}\p{N}_]|\*+|\?|\[([!^]?)((?:\[:[a-z]+:\]|[^])(?:\[:[a-z]+:\]|[^\]])*)\]/u;

export function hasWildcard(segment: string): boolean {
  return wildcard().test(segment);
}

const namedClasses = new Map([
  ['[:alnum:]', '\\p{L}\\p{Nd}'],
  ['[:alpha:]', '\\p{L}'],
  ['[:digit:]', '0-9'],
  ['[:lower:]', '\\p{Ll}'],
  ['[:space:]', '\\s'],
  ['[:upper:]', '\\p{Lu}'],
  ['[:xdigit:]', '0-9A-Fa-f'],
]);

/** Matches the names that one segment of a path stands for. A hidden name needs its dot written out. */
export function namePattern(segment: string): RegExp {
  const tokens = new RegExp(`${wildcard().source}|[^]`, 'gu');
  const source = segment.replace(tokens, (token, negation?: string, members?: string) => {
    if (members !== undefined) return `[${negation ? '^' : ''}${classMembers(members)}]`;
    if (token.length > 1 && token.startsWith('\\')) return escaped(token.slice(1));
    return token.startsWith('*') ? '[^]*' : token === '?' ? '[^]' : escaped(token);
  });
  return new RegExp(`^${segment.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'u');
}

function classMembers(members: string): string {
  return members.replace(/\[:[a-z]+:\]|([^])-([^])|[^]/gu, (token, first?: string, last?: string) => {
    if (!first || !last) return namedClasses.get(token) ?? (token.startsWith('[:') ? '' : escaped(token));
    return first.codePointAt(0)! <= last.codePointAt(0)! ? `${escaped(first)}-${escaped(last)}` : '';
  });
}

function escaped(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}
