import * as runtime from '../../../runtime/internal.ts';
import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';

const reservedWords = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
const globalsInUse = 'Infinity NaN Math Boolean Number String JSON';
const unavailable: ReadonlySet<string> = new Set([
  ...`${reservedWords} ${globalsInUse}`.split(/\s+/),
  ...Object.keys(runtime),
]);

export function isReservedWord(name: string): boolean {
  return reservedWords.split(/\s+/).includes(name);
}

/** `open-auction` is `openAuction`. Characters that JavaScript allows in no name are dropped. */
export function camelCase(name: string): string {
  if (/^[A-Za-z]\w*$/.test(name)) return name;
  const joined = name.replace(/[^\p{ID_Continue}]+(\p{ID_Continue}?)/gu, (_, next: string) =>
    next.toUpperCase(),
  );
  return /^[\p{ID_Start}_]/u.test(joined) ? joined : `_${joined}`;
}

/** A name for a value that the query does not name. */
export function nameOfType({ item }: SequenceType): string {
  if (item.kind === 'atomic') return item.type.family === 'untypedAtomic' ? 'text' : item.type.family;
  if (item.kind !== 'node') return 'item';
  return item.local ?? (item.nodeKind === 'document' ? 'root' : (item.nodeKind ?? 'node'));
}

/** Hands out JavaScript names that hide no other. */
export class NameScope {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly outer: NameScope | null;
  /** What any inner scope has taken, which a later name of this scope must avoid too. */
  private readonly takenWithin = new Set<string>();

  constructor(outer: NameScope | null = null) {
    this.outer = outer;
  }

  take(hint: string): string {
    const base = camelCase(hint);
    let count = this.counts.get(base) ?? 0;
    let name: string;
    do name = ++count === 1 ? base : `${base}${/\d$/.test(base) ? '_' : ''}${count}`;
    while (
      unavailable.has(name) ||
      this.taken.has(name) ||
      this.takenWithin.has(name) ||
      this.outer?.taken.has(name)
    );
    this.counts.set(base, count);
    this.taken.add(name);
    this.outer?.takenWithin.add(name);
    return name;
  }
}
