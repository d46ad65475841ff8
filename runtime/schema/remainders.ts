// Content models are matched by partial derivatives with counters, so no `maxOccurs` is ever unrolled.

import {
  type ElementDeclaration,
  isEmptiableTerm,
  isModelGroup,
  type ModelGroup,
  type Particle,
  type Term,
  type Wildcard,
} from './components.ts';

export type Leaf = ElementDeclaration | Wildcard;

/** A particle at its place in a model group. */
export class Place {
  readonly id: string;
  readonly term: Term;
  /** 0 where the term matches nothing too, since empty rounds make up any number. */
  readonly min: number;
  readonly max: number;
  /** What follows it in a sequence. */
  readonly next: Place | null;
  #members: readonly Place[] | undefined;

  constructor(id: string, { term, min, max }: Particle, next: Place | null, members?: readonly Place[]) {
    this.id = id;
    this.term = term;
    this.min = min > 0 && isEmptiableTerm(term) ? 0 : min;
    this.max = max;
    this.next = next;
    this.#members = members;
  }

  get members(): readonly Place[] {
    if (this.#members) return this.#members;
    const { kind, particles } = this.term as ModelGroup;
    const members = new Array<Place>(particles.length);
    for (let index = particles.length - 1; index >= 0; index--) {
      const next = kind === 'sequence' ? (members[index + 1] ?? null) : null;
      members[index] = new Place(`${this.id}.${index}`, particles[index], next);
    }
    return (this.#members = members);
  }
}

/** What is left to match: a place's term `min` to `max` more times, the places after it, and then `rest`. */
export type Remainder = {
  readonly place: Place;
  readonly min: number;
  readonly max: number;
  readonly rest: Remainder;
} | null;

export function remainderFrom(place: Place | null, rest: Remainder): Remainder {
  return place ? { place, min: place.min, max: place.max, rest } : rest;
}

export function mayEnd(remainder: Remainder): boolean {
  for (let part = remainder; part !== null; part = remainderFrom(part.place.next, part.rest)) {
    if (part.min > 0) return false;
  }
  return true;
}

/** Calls `found` with each wanted leaf that may come next, before `end`, and with what is left after it. */
export function derive(
  remainder: Remainder,
  end: Remainder,
  isWanted: (leaf: Leaf) => boolean,
  found: (leaf: Leaf, after: Remainder) => void,
): void {
  for (
    let part = remainder;
    part !== null && part !== end;
    part = remainderFrom(part.place.next, part.rest)
  ) {
    const { place, min, max, rest } = part;
    const { term } = place;
    if (max > 0 && (isModelGroup(term) || isWanted(term))) {
      // A counter stays at zero when it runs out, so that remainders at one place have the same shape.
      const after =
        place.max > 1
          ? { place, min: Math.max(min - 1, 0), max: max - 1, rest }
          : remainderFrom(place.next, rest);
      if (!isModelGroup(term)) {
        found(term, after);
      } else if (term.kind === 'sequence') {
        derive(remainderFrom(place.members[0] ?? null, after), after, isWanted, found);
      } else {
        for (const member of place.members) {
          if (!isModelGroup(member.term) && !isWanted(member.term)) continue;
          const afterMember = term.kind === 'all' ? remainderFrom(without(place, member), after) : after;
          derive(remainderFrom(member, afterMember), afterMember, isWanted, found);
        }
      }
    }
    if (min > 0) return;
  }
}

/** An `all` group that lacks one of its members. */
function without(all: Place, seen: Place): Place {
  const members = all.members.filter((member) => member !== seen);
  const id = `(${members.map((member) => member.id)})`;
  return new Place(id, { term: { kind: 'all', particles: members }, min: 1, max: 1 }, null, members);
}

export function remainderKey(remainder: Remainder): string {
  let key = '';
  for (let part = remainder; part !== null; part = part.rest)
    key += `${part.place.id} ${part.min} ${part.max};`;
  return key;
}

/**
 * Adds an alternative. Unique Particle Attribution fixes the particle but not the counters: in
 * `(a{1,9}){1,9}` each `a` may begin a new round. Joining alternatives keeps them few however many children come.
 */
export function addRemainder(remainders: Remainder[], added: Remainder): void {
  for (let index = 0; index < remainders.length; index++) {
    const union = unionOf(remainders[index], added);
    if (union === undefined) continue;
    remainders.splice(index, 1);
    added = union;
    index = -1;
  }
  remainders.push(added);
}

/** One remainder that matches just what the two do, if there is one. */
function unionOf(a: Remainder, b: Remainder): Remainder | undefined {
  return covers(a, b) ? a : covers(b, a) ? b : joinCounters(a, b);
}

function covers(a: Remainder, b: Remainder): boolean {
  for (; a !== b; a = a.rest, b = b.rest) {
    if (a === null || b === null || a.place !== b.place || a.min > b.min || a.max < b.max) return false;
  }
  return true;
}

/** For two that differ in one counter, whose ranges touch. */
function joinCounters(a: Remainder, b: Remainder): Remainder | undefined {
  if (a === null || b === null || a.place !== b.place) return undefined;
  if (a.min === b.min && a.max === b.max) {
    const rest = joinCounters(a.rest, b.rest);
    return rest && { ...a, rest };
  }
  if (a.min > b.max + 1 || b.min > a.max + 1 || !covers(a.rest, b.rest) || !covers(b.rest, a.rest)) {
    return undefined;
  }
  return { ...a, min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}
