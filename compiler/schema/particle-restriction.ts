// Particle Valid (Restriction), XML Schema Part 1, 3.9.6. The names of its cases are in the comments.

import { anyType } from '../../runtime/schema/builtin-types.ts';
import {
  allowsNamespace,
  type ElementDeclaration,
  isModelGroup,
  type ModelGroup,
  type Particle,
  shortName,
  type Wildcard,
} from '../../runtime/schema/components.ts';
import { isValidlyDerived } from '../../runtime/schema/derivation.ts';
import { keepsFixedValue } from './value-constraints.ts';
import { whyWildcardIsWider } from './wildcards.ts';

/** Why a particle is not a restriction; `undefined` where it is one. */
type Reason = string | undefined;

interface Range {
  readonly min: number;
  readonly max: number;
}

/** The choice that stands for a substitution group, whose members have no order. */
interface SubstitutionGroup extends ModelGroup {
  readonly head?: ElementDeclaration;
}

/** A missing particle is empty content. */
export function whyNotRestriction(
  derivedParticle: Particle | undefined,
  baseParticle: Particle | undefined,
): Reason {
  const derived = derivedParticle && simplify(derivedParticle);
  const base = baseParticle && simplify(baseParticle);
  if (!derived) return !base || mayBeLeftOut(base) ? undefined : 'it is empty, and the base cannot be';
  return base ? compare(derived, base) : 'the base is empty';
}

/** Clause 2: substitution groups become choices, and pointless groups go. */
function simplify(particle: Particle): Particle | undefined {
  const { term, min, max } = particle;
  if (term.kind === 'element' && term.substitutes) {
    const particles = [term, ...term.substitutes.values()].map((member) => ({
      term: member,
      min: 1,
      max: 1,
    }));
    const choice: SubstitutionGroup = { kind: 'choice', particles, head: term };
    return { term: choice, min, max };
  }
  if (!isModelGroup(term)) return particle;
  const particles = term.particles.flatMap((member) => {
    const simple = simplify(member);
    if (!simple) return [];
    const isPointless = simple.term.kind === term.kind && isOnce(simple) && !headOf(simple);
    return isPointless ? (simple.term as ModelGroup).particles : simple;
  });
  if (particles.length === 0 && (term.kind !== 'choice' || min === 0 || term.particles.length > 0))
    return undefined;
  return particles.length === 1 && isOnce(particle)
    ? particles[0]
    : { term: { kind: term.kind, particles }, min, max };
}

function isOnce({ min, max }: Range): boolean {
  return min === 1 && max === 1;
}

function headOf({ term }: Particle): ElementDeclaration | undefined {
  return isModelGroup(term) ? (term as SubstitutionGroup).head : undefined;
}

/** Effective Total Range (3.8.6). */
function totalRange({ term, min, max }: Particle): Range {
  if (!isModelGroup(term)) return { min, max };
  if (term.particles.length === 0) return { min: 0, max: 0 };
  const inner = term.particles
    .map(totalRange)
    .reduce((a, b) =>
      term.kind === 'choice'
        ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
        : { min: a.min + b.min, max: a.max + b.max },
    );
  return { min: min && min * inner.min, max: inner.max && max * inner.max };
}

function mayBeLeftOut(particle: Particle): boolean {
  return particle.min === 0 || totalRange(particle).min === 0;
}

function describe(particle: Particle): string {
  const term = headOf(particle) ?? particle.term;
  if (term.kind === 'element') return `<${shortName(term.namespace, term.local)}>`;
  return term.kind === 'all' ? 'an all group' : `a ${term.kind}`;
}

function compareRanges(derived: Particle, base: Range, range: Range = derived): Reason {
  if (range.min >= base.min && range.max <= base.max) return undefined;
  const words = ({ min, max }: Range): string => (max === Infinity ? `${min} or more` : `${min} to ${max}`);
  return `${describe(derived)} occurs ${words(range)} times, where the base allows ${words(base)}`;
}

function compare(derived: Particle, base: Particle): Reason {
  const { term } = derived;
  const baseTerm = base.term;
  if (headOf(derived) && headOf(derived) === headOf(base)) return compareRanges(derived, base);
  if (baseTerm.kind === 'wildcard')
    return compareWithWildcard(derived, baseTerm) ?? compareRanges(derived, base, totalRange(derived));
  if (baseTerm.kind === 'element') {
    if (term.kind !== 'element' || term.local !== baseTerm.local || term.namespace !== baseTerm.namespace) {
      return mismatch(derived, base);
    }
    return compareRanges(derived, base) ?? compareDeclarations(term, baseTerm);
  }
  // RecurseAsIfGroup
  if (term.kind === 'element')
    return compare({ term: { kind: baseTerm.kind, particles: [derived] }, min: 1, max: 1 }, base);
  if (term.kind === baseTerm.kind) {
    return compareRanges(derived, base) ?? mapInOrder(term.particles, base as Particle<ModelGroup>);
  }
  if (term.kind !== 'sequence') return mismatch(derived, base);
  if (baseTerm.kind === 'all')
    return compareRanges(derived, base) ?? mapUnordered(term.particles, baseTerm.particles);
  // MapAndSum
  const count = term.particles.length;
  return (
    compareRanges(derived, base, { min: derived.min * count, max: derived.max * count }) ??
    mapEach(term.particles, baseTerm.particles)
  );
}

function mismatch(derived: Particle, base: Particle): string {
  return `${describe(derived)} stands where the base has ${describe(base)}`;
}

/** NameAndTypeOK */
function compareDeclarations(derived: ElementDeclaration, base: ElementDeclaration): Reason {
  if (derived === base) return undefined;
  const name = `<${derived.local}>`;
  if (derived.nillable && !base.nillable) return `${name} is nillable, but not in the base`;
  if (!keepsFixedValue(derived, base)) return `${name} must stay fixed as "${base.value!.text}"`;
  if (!derived.constraints.every((constraint) => base.constraints.includes(constraint))) {
    return `${name} has an identity constraint that it lacks in the base`;
  }
  if (!base.block.every((method) => derived.block.includes(method)))
    return `${name} blocks less than in the base`;
  return isValidlyDerived(derived.type, base.type, ['extension'])
    ? undefined
    : `the type of ${name} is not a restriction of its type in the base`;
}

/** NSCompat, NSSubset and NSRecurseCheckCardinality, apart from their ranges. */
function compareWithWildcard(derived: Particle, wildcard: Wildcard): Reason {
  const { term } = derived;
  if (term.kind === 'wildcard')
    return whyWildcardIsWider(term, wildcard, wildcard === anyType.particle!.term);
  if (term.kind !== 'element')
    return firstReason(term.particles, (member) => compareWithWildcard(member, wildcard));
  return allowsNamespace(wildcard, term.namespace)
    ? undefined
    : `the base's wildcard does not allow ${describe(derived)}`;
}

function firstReason(particles: readonly Particle[], check: (particle: Particle) => Reason): Reason {
  for (const particle of particles) {
    const reason = check(particle);
    if (reason) return reason;
  }
  return undefined;
}

/** Recurse and RecurseLax. */
function mapInOrder(members: readonly Particle[], base: Particle<ModelGroup>): Reason {
  const { kind, particles } = base.term;
  const isChoice = kind === 'choice';
  if (headOf(base)) return mapEach(members, particles);
  // Each is an index from which the next member may look for its counterpart.
  let starts = [0];
  for (const member of isChoice ? members.flatMap((member) => alternativesOf(member, particles)) : members) {
    const next: number[] = [];
    let index = -1;
    for (const start of starts) {
      if (start <= index) continue;
      for (index = start; index < particles.length; index++) {
        const candidate = particles[index];
        if (compare(member, candidate) === undefined) {
          // The members of a substitution group are as good as separate alternatives.
          next.push(isChoice && headOf(candidate) && isOnce(candidate) ? index : index + 1);
          if (isChoice) break;
        }
        if (!isChoice && !mayBeLeftOut(candidate)) break;
      }
    }
    if (next.length === 0) return whyUnmapped(member, particles.slice(starts[0]), !isChoice);
    starts = next;
  }
  return isChoice ? undefined : whyMissed(particles.slice(starts.at(-1)));
}

/** A substitution group in a choice is taken apart, unless the base has the same one. */
function alternativesOf(particle: Particle, candidates: readonly Particle[]): readonly Particle[] {
  const head = headOf(particle);
  const staysWhole = !head || !isOnce(particle) || candidates.some((candidate) => headOf(candidate) === head);
  return staysWhole ? [particle] : (particle.term as ModelGroup).particles;
}

/** RecurseUnordered */
function mapUnordered(members: readonly Particle[], particles: readonly Particle[]): Reason {
  const left = [...particles];
  for (const member of members) {
    const index = left.findIndex((candidate) => compare(member, candidate) === undefined);
    if (index < 0) return whyUnmapped(member, left, false);
    left.splice(index, 1);
  }
  return whyMissed(left);
}

function mapEach(members: readonly Particle[], particles: readonly Particle[]): Reason {
  return firstReason(members, (member) =>
    particles.some((candidate) => compare(member, candidate) === undefined)
      ? undefined
      : whyUnmapped(member, particles, false),
  );
}

function whyMissed(particles: readonly Particle[]): Reason {
  const required = particles.find((particle) => !mayBeLeftOut(particle));
  return required && `${describe(required)} is required in the base, and missing`;
}

function whyUnmapped(member: Particle, candidates: readonly Particle[], isInSequence: boolean): string {
  const likeliest = candidates.find(
    (candidate) => describe(candidate) === describe(member) || (isInSequence && !mayBeLeftOut(candidate)),
  );
  if (likeliest && !isModelGroup(likeliest.term))
    return compare(member, likeliest) ?? mismatch(member, likeliest);
  return `nothing at this place in the base allows ${describe(member)}`;
}
