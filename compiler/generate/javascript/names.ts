import type * as ES from 'estree';
import * as runtime from '../../../runtime/internal.ts';
import { forEachPart } from './parts.ts';

const reservedWords = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
const globalsInUse = 'Infinity NaN Math Boolean Number String JSON';
const reserved: ReadonlySet<string> = new Set(`${reservedWords} ${globalsInUse}`.split(/\s+/));

export function isReservedWord(name: string): boolean {
  return reservedWords.split(/\s+/).includes(name);
}

/** `open-auction` is `openAuction`. Characters that JavaScript allows in no name are dropped. */
export function camelCase(name: string): string {
  // The patterns for all of Unicode take long to compile.
  if (/^[A-Za-z][\w-]*$/.test(name)) return name.replace(/-+(\w?)/g, (_, next: string) => next.toUpperCase());
  const joined = name.replace(/[^\p{ID_Continue}]+(\p{ID_Continue}?)/gu, (_, next: string) =>
    next.toUpperCase(),
  );
  return /^[\p{ID_Start}_]/u.test(joined) ? joined : `_${joined}`;
}

/** `Open_auction-text-text` is `openAuctionText`. */
function tidyName(name: string): string {
  if (/^[a-z][A-Za-z]*$/.test(name)) return name;
  const words = name.replace(/(?<=[a-z])_(?=[a-z])/g, '-').replace(/(-\w+)\1$/, '$1');
  return camelCase(words).replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}

/** The names in a hint, which `|` separates. */
function namesIn(hint: string): string[] {
  return hint
    .split('|')
    .filter((name, i) => i === 0 || !/^(other-)?item(-value)?$/.test(name))
    .map(tidyName);
}

const ordinals = ['other', 'third', 'fourth', 'fifth', 'sixth'];

/** The first free one of some names. Failing that, the first with a word before it, or else with a number. */
function freeName(
  names: readonly string[],
  isTaken: (name: string) => boolean,
  counts: () => Map<string, number>,
): string {
  const first = names[0];
  if (reserved.has(first)) {
    const longer = names.filter((name) => name !== first && name.toLowerCase().includes(first.toLowerCase()));
    return freeName([...longer, `${first}Value`], isTaken, counts);
  }
  for (const name of names) if (!reserved.has(name) && !isTaken(name)) return name;
  if (!first.startsWith('other') && !counts().has(first)) {
    const capitalized = first[0].toUpperCase() + first.slice(1);
    for (const word of ordinals) if (!isTaken(word + capitalized)) return word + capitalized;
  }
  const stem = /\d$/.test(first) ? `${first}_` : first;
  let count = counts().get(stem) ?? 1;
  while (isTaken(stem + ++count));
  counts().set(stem, count);
  return stem + count;
}

/** The names at the top level of a module. */
export class NameScope {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();
  private locals = 0;

  take(hint: string): string {
    const name = freeName(
      namesIn(hint),
      (other) => this.taken.has(other) || Object.hasOwn(runtime, other),
      () => this.counts,
    );
    this.taken.add(name);
    return name;
  }

  /** Stands for the name of a local variable or a label until `nameLocals`, and is unlike any other. */
  local(hint: string): string {
    return `${hint}#${this.locals++}`;
  }
}

/** Each function has a variable of this name for itself. */
export const positionName = 'at';

const scopeOpeners: ReadonlySet<ES.Node['type']> = new Set([
  'BlockStatement',
  'ForStatement',
  'ForOfStatement',
  'LabeledStatement',
  'CatchClause',
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
] as const);

function topLevelNames({ body }: ES.Program): string[] {
  return body.flatMap((node) => {
    const statement = 'declaration' in node ? node.declaration : node;
    if (statement?.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name);
    if (statement?.type === 'FunctionDeclaration') return statement.id?.name ?? [];
    return statement?.type === 'VariableDeclaration'
      ? statement.declarations.map(({ id }) => (id as ES.Identifier).name)
      : [];
  });
}

/**
 * Gives each local the best of its names that hides no other. This comes last, so a name is free again after its
 * block, and a temporary that was dropped takes none.
 */
export function nameLocals(program: ES.Program): void {
  const visible = new Set(['context', positionName, ...topLevelNames(program)]);
  const chosen = new Map<string, string>();
  const namesByHint = new Map<string, string[]>();
  /** The locals of the open scopes, and the numbers that the innermost has given out. */
  const locals: string[] = [];
  let counts: Map<string, number> | undefined;
  const isTaken = (name: string): boolean => visible.has(name);
  const ownCounts = (): Map<string, number> => (counts ??= new Map());
  const choose = (hint: string): string => {
    if (hint === `!${positionName}`) return positionName;
    let names = namesByHint.get(hint);
    if (!names) namesByHint.set(hint, (names = namesIn(hint)));
    const name = freeName(names, isTaken, ownCounts);
    visible.add(name);
    locals.push(name);
    return name;
  };
  const visit = (node: ES.Node): void => {
    if (node.type === 'Identifier') {
      const { name } = node;
      const end = name.includes('#') ? name.lastIndexOf('#') : -1;
      if (end < 0) return;
      // A name is first met where it is declared.
      if (!chosen.has(name)) chosen.set(name, choose(name.slice(0, end)));
      node.name = chosen.get(name)!;
    } else if (scopeOpeners.has(node.type)) {
      const outerCounts = counts;
      const { length } = locals;
      counts = undefined;
      forEachPart(node, visit);
      while (locals.length > length) visible.delete(locals.pop()!);
      counts = outerCounts;
    } else {
      forEachPart(node, visit);
    }
  };
  visit(program);
}
