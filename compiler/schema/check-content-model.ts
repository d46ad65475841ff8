// Unique Particle Attribution and Element Declarations Consistent (XML Schema Part 1, 3.8.6).

import {
  allowsNamespace,
  type ElementDeclaration,
  isEmptiable,
  isModelGroup,
  type ModelGroup,
  type Particle,
  type SchemaType,
  shortName,
  type Wildcard,
} from '../../runtime/schema/components.ts';
import type { Components } from './components.ts';
import type { SchemaNode } from './schema-node.ts';
import { wildcardsOverlap } from './wildcards.ts';

export function checkContentModel(builder: Components, content: Particle, definition: SchemaNode): void {
  const nodeOf = (particle: Particle): SchemaNode => builder.nodes.get(particle) ?? definition;
  checkConsistent(content, new Map(), nodeOf);
  analyze(content, 1, (a, b, what) => {
    const other = builder.nodes.get(a.particle)?.place ?? 'xs:anyType';
    return nodeOf(b.particle).fail(
      `the content model at ${definition.place} is ambiguous: ${what} could match this particle or the one at ${other}`,
    );
  });
}

function declarationsOf(element: ElementDeclaration): ElementDeclaration[] {
  return [element, ...(element.substitutes?.values() ?? [])];
}

function checkConsistent(
  particle: Particle,
  types: Map<string, SchemaType>,
  nodeOf: (particle: Particle) => SchemaNode,
): void {
  const { term } = particle;
  if (isModelGroup(term)) return term.particles.forEach((member) => checkConsistent(member, types, nodeOf));
  if (term.kind === 'wildcard') return;
  for (const { namespace, local, type } of declarationsOf(term)) {
    const name = shortName(namespace, local);
    if ((types.get(name) ?? type) !== type) {
      nodeOf(particle).fail(`<${name}> appears in one content model with two different types`);
    }
    types.set(name, type);
  }
}

/** A particle of an element or a wildcard, apart from the others that references to its group make of it. */
interface Position {
  readonly particle: Particle;
}

type Conflict = (a: Position, b: Position, what: string) => never;

/** Two positions for a name are enough to find a conflict with any third. */
class Positions {
  readonly named = new Map<string, { readonly namespace: string; readonly positions: Position[] }>();
  readonly wildcards = new Set<Position>();

  add(name: string, namespace: string, position: Position): void {
    const entry = this.named.get(name);
    if (!entry) this.named.set(name, { namespace, positions: [position] });
    else if (entry.positions.length === 1 && entry.positions[0] !== position) entry.positions.push(position);
  }

  addAll(other: Positions): void {
    for (const [name, { namespace, positions }] of other.named) {
      for (const position of positions) this.add(name, namespace, position);
    }
    for (const position of other.wildcards) this.wildcards.add(position);
  }

  /** Reports two different positions, one from here and one from `other`, that one element can match. */
  checkApart(other: Positions, conflict: Conflict): void {
    const check = (ours: Iterable<Position>, theirs: Iterable<Position>, what: string): void => {
      for (const a of ours) for (const b of theirs) if (a !== b) conflict(a, b, what);
    };
    for (const [name, { namespace, positions }] of other.named) {
      check(this.named.get(name)?.positions ?? [], positions, `<${name}>`);
      for (const position of this.wildcards) {
        if (allowsNamespace(wildcardAt(position), namespace)) check([position], positions, `<${name}>`);
      }
    }
    for (const position of other.wildcards) {
      const wildcard = wildcardAt(position);
      for (const [name, { namespace, positions }] of this.named) {
        if (allowsNamespace(wildcard, namespace)) check(positions, [position], `<${name}>`);
      }
      const overlapping = [...this.wildcards].filter((own) => wildcardsOverlap(wildcardAt(own), wildcard));
      check(overlapping, [position], 'an element');
    }
  }
}

function wildcardAt({ particle }: Position): Wildcard {
  return particle.term as Wildcard;
}

interface Analysis {
  /** The positions that can begin it. */
  readonly first: Positions;
  /** Those in it that can come where it could also have ended. */
  readonly followLast: Positions;
  readonly isEmptiable: boolean;
  /** By what factor the numbers of its rounds can differ that match the same children. */
  readonly flexibility: number;
}

/**
 * Counters are never unrolled: a repetition competes with what follows it only if it is flexible, in the sense of
 * Kilpeläinen and Tuhkanen. `rounds` is how often the particles around this one can repeat it back to back.
 */
function analyze(particle: Particle, rounds: number, conflict: Conflict): Analysis {
  const { term, min, max } = particle;
  const inner = isModelGroup(term) ? analyzeGroup(term, rounds * max, conflict) : analyzeLeaf(particle);
  const { first, followLast } = inner;
  const mayBeEmpty = min === 0 || inner.isEmptiable;
  if (max > 1) {
    followLast.checkApart(first, conflict);
    if (min < max || mayBeEmpty || mayLoseRound(inner.flexibility, rounds * max)) followLast.addAll(first);
  }
  const flexibility = mayBeEmpty ? Infinity : (inner.flexibility * max) / min;
  return { first, followLast, isEmptiable: mayBeEmpty, flexibility };
}

/** Whether the children that make so many rounds can also make one round fewer. */
function mayLoseRound(flexibility: number, rounds: number): boolean {
  const roundingError = 1e-12;
  return flexibility > 1 && flexibility + roundingError >= 1 + 1 / (rounds - 1);
}

function analyzeLeaf(particle: Particle): Analysis {
  const first = new Positions();
  const position = { particle };
  if (particle.term.kind !== 'element') first.wildcards.add(position);
  else {
    for (const { namespace, local } of declarationsOf(particle.term)) {
      first.add(shortName(namespace, local), namespace, position);
    }
  }
  return { first, followLast: new Positions(), isEmptiable: false, flexibility: 1 };
}

function analyzeGroup({ kind, particles }: ModelGroup, rounds: number, conflict: Conflict): Analysis {
  const isSequence = kind === 'sequence';
  const required = isSequence ? particles.filter((particle) => !isEmptiable(particle)) : [];
  const first = new Positions();
  let followLast = new Positions();
  let isGroupEmptiable = kind !== 'choice';
  let flexibility = 1;
  for (const particle of particles) {
    const standsAlone = required.length === 0 || (required.length === 1 && required[0] === particle);
    const member = analyze(particle, standsAlone ? rounds : 1, conflict);
    if (standsAlone) flexibility = Math.max(flexibility, member.flexibility);
    if (!isSequence || isGroupEmptiable) {
      first.checkApart(member.first, conflict);
      first.addAll(member.first);
    }
    if (isSequence) {
      followLast.checkApart(member.first, conflict);
      if (member.isEmptiable) followLast.addAll(member.first);
      else followLast = new Positions();
    }
    followLast.addAll(member.followLast);
    if (kind === 'choice') isGroupEmptiable ||= member.isEmptiable;
    else isGroupEmptiable &&= member.isEmptiable;
  }
  return { first, followLast, isEmptiable: isGroupEmptiable, flexibility };
}
