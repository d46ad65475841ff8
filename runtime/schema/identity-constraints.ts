// Identity-constraint Satisfied (XML Schema Part 1, 3.11.4), checked in the one pass over the document.

import { atomicToString, quoteLexical } from '../xdm/atomic.ts';
import type { IdentityConstraint, IdentityPath, Name } from './components.ts';
import { invalid, pathOf } from './invalid.ts';
import type { OpenElement } from './open-element.ts';
import { itemsOf, type SimpleValue, valueKey } from './value-space.ts';

/** What a field selects: a value, a nilled element, or a node without a simple type. */
export type FieldValue = SimpleValue | null | undefined;

/** An element that a selector has chosen. */
interface Target {
  readonly element: OpenElement;
  readonly depth: number;
  readonly scopes: readonly Scope[];
  readonly values: (SimpleValue | null | undefined)[];
}

/** Targets by the key of their values. */
type NodeTable = Map<string, Target>;

/** An element whose declaration has the constraint. */
interface Scope {
  readonly depth: number;
  readonly table: NodeTable;
}

/** A constraint with its open scopes and targets, outermost first. */
interface Tracker {
  readonly constraint: IdentityConstraint;
  readonly scopes: Scope[];
  readonly targets: Target[];
}

/** The entries that the children of an element hand up to it, and the keys on which they clash (3.11.5). */
interface Gathered {
  table: NodeTable;
  readonly clashes: string[];
}

export class IdentityChecker {
  /** Those with an open scope. */
  readonly #trackers: Tracker[] = [];
  /** By depth, then by the name of the constraint. */
  readonly #gathered = new Map<number, Map<string, Gathered>>();
  #openTargets = 0;

  get isActive(): boolean {
    return this.#trackers.length > 0;
  }

  /** Without an open target, no field selects anything. */
  get hasTargets(): boolean {
    return this.#openTargets > 0;
  }

  startElement(element: OpenElement): void {
    const { declaration } = element;
    if (declaration && declaration.constraints.length > 0)
      this.#openScopes(declaration.constraints, element.depth);
    for (const { constraint, scopes, targets } of this.#trackers) {
      const selecting = originsOf(constraint.selector, scopes, element, undefined, true);
      if (!selecting) continue;
      targets.push({ element, depth: element.depth, scopes: selecting, values: [] });
      this.#openTargets++;
    }
  }

  #openScopes(constraints: readonly IdentityConstraint[], depth: number): void {
    for (const constraint of constraints) {
      let tracker = this.#trackers.find((other) => other.constraint.name === constraint.name);
      if (!tracker) this.#trackers.push((tracker = { constraint, scopes: [], targets: [] }));
      tracker.scopes.push({ depth, table: new Map() });
    }
  }

  /** Offers the value of an element, or of one of its attributes, to the fields that select it. */
  offer(element: OpenElement, attribute: Name | undefined, value: FieldValue): void {
    for (const { constraint, targets } of this.#trackers) {
      if (targets.length === 0) continue;
      for (let index = 0; index < constraint.fields.length; index++) {
        const origins = originsOf(constraint.fields[index].paths, targets, element, attribute, false);
        if (!origins) continue;
        const isNillable = !attribute && element.declaration?.nillable === true;
        for (const target of origins) setField(constraint, target, index, value, isNillable);
      }
    }
  }

  endElement(element: OpenElement, value: FieldValue): void {
    if (this.hasTargets) this.offer(element, undefined, value);
    const { depth } = element;
    let endsScope = false;
    for (const { constraint, scopes, targets } of this.#trackers) {
      if (targets.length > 0 && targets[targets.length - 1].depth === depth) {
        addTarget(constraint, targets.pop()!);
        this.#openTargets--;
      }
      endsScope ||= scopes[scopes.length - 1].depth === depth;
    }
    if (endsScope || (this.#gathered.size > 0 && this.#gathered.has(depth))) this.#endScopes(depth);
  }

  #endScopes(depth: number): void {
    const tables = new Map<string, NodeTable>();
    for (const [name, { table, clashes }] of this.#gathered.get(depth) ?? []) {
      for (const key of clashes) table.delete(key);
      tables.set(name, table);
    }
    this.#gathered.delete(depth);
    const keyrefs = new Map<IdentityConstraint, NodeTable>();
    for (let index = this.#trackers.length - 1; index >= 0; index--) {
      const { constraint, scopes } = this.#trackers[index];
      if (scopes.at(-1)!.depth !== depth) continue;
      const { table } = scopes.pop()!;
      if (scopes.length === 0) this.#trackers.splice(index, 1);
      if (constraint.category === 'keyref') keyrefs.set(constraint, table);
      else tables.set(constraint.name, merge(table, tables.get(constraint.name) ?? new Map(), []));
    }
    for (const [constraint, references] of keyrefs) {
      checkReferences(constraint, references, tables.get(constraint.refer!));
    }
    for (const [name, table] of tables) {
      if (this.#trackers.some(({ constraint }) => constraint.refer === name))
        this.#handUp(name, table, depth - 1);
    }
  }

  #handUp(name: string, table: NodeTable, depth: number): void {
    const byName = this.#gathered.get(depth) ?? new Map<string, Gathered>();
    this.#gathered.set(depth, byName);
    const gathered = byName.get(name);
    if (gathered) gathered.table = merge(gathered.table, table, gathered.clashes);
    else byName.set(name, { table, clashes: [] });
  }
}

/** Moves the smaller table into the larger, so that no entry moves often. */
function merge(a: NodeTable, b: NodeTable, clashes: string[]): NodeTable {
  const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
  for (const [key, target] of smaller) {
    if (larger.has(key)) clashes.push(key);
    else larger.set(key, target);
  }
  return larger;
}

function matchesName(test: Partial<Name>, name: Name): boolean {
  return (test.local ?? name.local) === name.local && (test.namespace ?? name.namespace) === name.namespace;
}

/** Whether a path's steps end at this node, from whichever element they start. */
function leadsTo(
  { steps, attribute: test }: IdentityPath,
  element: OpenElement,
  attribute: Name | undefined,
): boolean {
  if (attribute ? !test || !matchesName(test, attribute) : test) return false;
  for (let index = steps.length - 1, step = element; index >= 0; index--, step = step.parent!) {
    if (!matchesName(steps[index], step)) return false;
  }
  return true;
}

/**
 * Those of the open scopes or targets from which one of the paths selects a node. Where a selector reaches through
 * nested scopes, the outermost and the innermost are enough: what is unique in the one is so in all, and the other
 * hands its table up.
 */
function originsOf<Origin extends { readonly depth: number }>(
  paths: readonly IdentityPath[],
  open: readonly Origin[],
  element: OpenElement,
  attribute: Name | undefined,
  isSelector: boolean,
): Origin[] | undefined {
  let origins: Origin[] | undefined;
  for (const path of paths) {
    const anchor = element.depth - path.steps.length;
    let last = open.length - 1;
    while (last >= 0 && open[last].depth > anchor) last--;
    if (last < 0 || (!path.isDeep && open[last].depth !== anchor) || !leadsTo(path, element, attribute))
      continue;
    const onlyEnds = isSelector && path.isDeep && paths.every((other) => other.isDeep);
    const found =
      !path.isDeep || last === 0 ? [open[last]] : onlyEnds ? [open[0], open[last]] : open.slice(0, last + 1);
    origins = origins ? [...new Set([...origins, ...found])] : found;
  }
  return origins;
}

function nameOf({ category, name }: IdentityConstraint): string {
  return `the ${category} constraint "${name.slice(name.lastIndexOf('}') + 1)}"`;
}

function describeValues({ values }: Target): string {
  return values.map((value) => quoteLexical(itemsOf(value!).map(atomicToString).join(' '))).join(', ');
}

function setField(
  constraint: IdentityConstraint,
  target: Target,
  index: number,
  value: FieldValue,
  isNillable: boolean,
): void {
  const refuse = (found: string): never =>
    invalid(
      target.element.node,
      `the field ${constraint.fields[index].xpath} of ${nameOf(constraint)} selects ${found}`,
    );
  if (target.values[index] !== undefined) refuse('more than one node');
  if (value === undefined) refuse('an element without simple content');
  if (isNillable && constraint.category === 'key') refuse('a nillable element');
  target.values[index] = value;
}

function addTarget(constraint: IdentityConstraint, target: Target): void {
  let key = '';
  for (let index = 0; index < constraint.fields.length; index++) {
    const value = target.values[index];
    if (value === undefined || value === null) {
      if (constraint.category !== 'key') return;
      invalid(
        target.element.node,
        `${nameOf(constraint)} needs a value for ${constraint.fields[index].xpath}`,
      );
    }
    key = index === 0 ? valueKey(value) : `${key}\u0003${valueKey(value)}`;
  }
  for (const { table } of target.scopes) {
    const earlier = table.get(key);
    if (earlier === undefined) table.set(key, target);
    else if (constraint.category !== 'keyref') {
      invalid(
        target.element.node,
        `${describeValues(target)} is also the value of ${pathOf(earlier.element.node)}, which ${nameOf(constraint)} forbids`,
      );
    }
  }
}

function checkReferences(constraint: IdentityConstraint, references: NodeTable, keys?: NodeTable): void {
  for (const [key, target] of references) {
    if (keys?.has(key)) continue;
    invalid(
      target.element.node,
      `${describeValues(target)} is not among the keys that ${nameOf(constraint)} refers to`,
    );
  }
}
