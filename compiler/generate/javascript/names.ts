import * as runtime from '../../../runtime/internal.ts';

const reservedWords = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
const globalsInUse = 'Infinity NaN Math Boolean Number Set String JSON';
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
  if (/^_?[a-z][A-Za-z]*$/.test(name)) return name;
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

function withWord(word: string, name: string): string {
  return word + name[0].toUpperCase() + name.slice(1);
}

/** The first free one of some names. Failing that, one with a word before it, or else the first with a number. */
function freeName(
  names: readonly string[],
  isTaken: (name: string) => boolean,
  counts: () => Map<string, number>,
  purpose?: () => string | undefined,
): string {
  const first = names[0];
  if (reserved.has(first)) {
    const longer = names.filter((name) => name !== first && name.toLowerCase().includes(first.toLowerCase()));
    return freeName([...longer, `${first}Value`], isTaken, counts, purpose);
  }
  const isFree = (name: string): boolean => !reserved.has(name) && !isTaken(name);
  for (const name of names) if (isFree(name)) return name;
  if (!counts().has(first)) {
    const plain = names.filter((name) => !name.startsWith('other'));
    const [last = first] = plain.slice(-1);
    const word = purpose?.();
    const worded = [
      ...(word && !last.toLowerCase().includes(word.toLowerCase())
        ? [withWord(word, /[A-Z]?[^A-Z]*$/.exec(last)![0])]
        : []),
      ...ordinals.flatMap((ordinal) => plain.toReversed().map((name) => withWord(ordinal, name))),
    ].find(isFree);
    if (worded) return worded;
  }
  const stem = /\d$/.test(first) ? `${first}_` : first;
  let count = counts().get(stem) ?? 1;
  while (isTaken(stem + ++count));
  counts().set(stem, count);
  return stem + count;
}

/** Each function has a variable of this name for itself. */
export const positionName = 'at';

export const positionHint = `!${positionName}`;

const runtimeNames: ReadonlySet<string> = new Set(Object.keys(runtime));

export function isStandIn(name: string): boolean {
  return name[0] === '#';
}

/** The names in a module. None hides another. */
export class NameScope {
  private readonly topLevel = new Set<string>();
  private readonly topLevelCounts = new Map<string, number>();
  private readonly namesByHint = new Map<string, string[]>();
  private readonly everLocal = new Set<string>();
  /** The locals of the open scopes, and the numbers that the innermost has given out. */
  private readonly locals: string[] = [];
  private readonly visible = new Set<string>();
  private counts: Map<string, number> | undefined;
  private readonly outerScopes: [locals: number, counts: Map<string, number> | undefined][] = [];
  /** By the number of each stand-in. */
  private readonly hints: string[] = [];
  private readonly offsets: number[] = [];
  private readonly chosen: (string | undefined)[] = [];
  /** The names that occur in the function whose locals are being named, if they are known. */
  mentioned: Pick<ReadonlySet<string>, 'has'> | undefined;

  private readonly purposeAt: (offset: number) => string | undefined;

  /** `purposeAt` tells what the value at an offset in the query is for, which tells apart two of one name. */
  constructor(purposeAt: (offset: number) => string | undefined) {
    this.purposeAt = purposeAt;
  }

  /** A name at the top level. */
  take(hint: string): string {
    const name = freeName(
      this.namesIn(hint),
      (other) => this.topLevel.has(other) || this.everLocal.has(other) || runtimeNames.has(other),
      () => this.topLevelCounts,
    );
    this.topLevel.add(name);
    return name;
  }

  /** Stands for the name of a local variable or a label until `choose`, and is unlike any other. */
  local(hint: string, offset: number): string {
    this.offsets.push(offset);
    this.chosen.push(undefined);
    return `#${this.hints.push(hint) - 1}`;
  }

  /** `undefined` for what is no stand-in. */
  hintOf(name: string): string | undefined {
    return isStandIn(name) ? this.hints[Number(name.slice(1))] : undefined;
  }

  /**
   * The best name for a stand-in, which is first met where it is declared. This comes when its function is complete,
   * so a name is free again after its block, and a temporary that was dropped takes none.
   */
  choose(standIn: string): string {
    const index = Number(standIn.slice(1));
    const hint = this.hints[index];
    let name = this.chosen[index];
    if (name !== undefined) return name;
    if (hint === positionHint) return positionName;
    name = freeName(this.namesIn(hint), this.isHidden, this.ownCounts, () => {
      const purpose = this.purposeAt(this.offsets[index]);
      return purpose && tidyName(purpose);
    });
    this.chosen[index] = name;
    this.everLocal.add(name);
    this.visible.add(name);
    this.locals.push(name);
    return name;
  }

  /** The names that are chosen from now on are free again after `closeScope`. */
  openScope(): void {
    this.outerScopes.push([this.locals.length, this.counts]);
    this.counts = undefined;
  }

  closeScope(): void {
    const [length, counts] = this.outerScopes.pop()!;
    while (this.locals.length > length) this.visible.delete(this.locals.pop()!);
    this.counts = counts;
  }

  private readonly isHidden = (name: string): boolean =>
    this.visible.has(name) ||
    this.topLevel.has(name) ||
    (runtimeNames.has(name) && (this.mentioned?.has(name) ?? true));

  private readonly ownCounts = (): Map<string, number> => (this.counts ??= new Map());

  private namesIn(hint: string): string[] {
    let names = this.namesByHint.get(hint);
    if (!names) this.namesByHint.set(hint, (names = namesIn(hint)));
    return names;
  }
}
