import { xsDouble } from '../../runtime/xdm/atomic-types.ts';
import * as t from '../types/static-type.ts';
import { listChildren, withChildren } from './children.ts';
import { inferEffects } from './infer-effects.ts';
import { inferOrder } from './infer-order.ts';
import { commonNumericType, inferType, rootType } from './infer-type.ts';
import { bitsOf, kindSet } from './kinds.ts';
import type { Expression, Facts, Shape, ShapeOf, ValueFacts } from './tree.ts';
import { factsOfType, valueFacts } from './variables.ts';

/**
 * Makes an expression of a new object, which it takes over, and infers its facts. A conversion, check or sort that
 * its operand's facts show to do nothing is left out, so analysis and rewrites ask for them freely.
 */
export function make(given: Shape): Expression {
  const proved = withoutProvedStep(given);
  if (proved) return proved;
  const node = withPromotedOperands(given);
  const type = inferType(node);
  const { distinct, ordered, peers, origin } = inferOrder(node, type);
  const operands = listChildren(node);
  const { updating, createsNodes, canFail, hasEffect, fresh } = inferEffects(node, operands);
  let below = 0;
  let size = 1;
  let depth = 1;
  for (const { facts } of operands) {
    below |= facts.kinds;
    size += facts.size;
    depth = Math.max(depth, facts.depth + 1);
  }
  const ownKinds = bitsOf(node, below);
  // Copying objects of so many shapes would take a fifth of the compiler's time.
  const made = node as Shape & { facts: Facts };
  made.facts = {
    type,
    distinct,
    ordered,
    peers,
    origin,
    updating,
    createsNodes,
    canFail,
    hasEffect,
    fresh,
    operands,
    kinds: below | ownKinds,
    ownKinds,
    size,
    depth,
    free: undefined,
    cost: undefined,
    itemName: undefined,
    names: undefined,
    references: undefined,
  };
  return made;
}

/**
 * `{ ...base, ...more }` where that adds a property. V8 gives each such copy a shape of its own, and all the code
 * that reads it then misses its caches.
 */
export function withAdded<Base extends object, const More extends object>(
  base: Base,
  more: More,
): Base & More {
  return Object.assign({}, base, more);
}

function withoutProvedStep(node: Shape): Expression | undefined {
  switch (node.kind) {
    case 'sequence':
      return node.items.length === 1 ? node.items[0] : undefined;
    case 'let':
      return node.bindings.length === 0 ? node.body : undefined;
    case 'sort': {
      const { ordered, type } = node.operand.facts;
      return ordered || !t.itemsMayBe(type, t.anyNode) ? node.operand : undefined;
    }
    case 'atomize':
      return t.itemsAre(node.operand.facts.type, t.anyAtomic) ? node.operand : undefined;
    case 'check':
      return t.alwaysMatches(node.operand.facts.type, node.required) ? node.operand : undefined;
    case 'convert': {
      const { type } = node.operand.facts;
      const coerces = node.item.kind === 'function' && node.item.parameters !== undefined;
      return t.hasNoItems(type) || (!coerces && t.itemsAre(type, node.item)) ? node.operand : undefined;
    }
    case 'cast':
      return node.target.kind === 'atomic' && t.exactTypeOf(node.operand.facts.type) === node.target.type
        ? node.operand
        : undefined;
    default:
      return undefined;
  }
}

/** Spells out the conversions to xs:double of XQuery 3.5, 3.7.2 and B.1, where the types call for them. */
function withPromotedOperands(node: Shape): Shape {
  if (node.kind !== 'arithmetic' && node.kind !== 'compare') return node;
  let { left, right } = node;
  if (t.isUntyped(left.facts.type) && castsUntyped(node, right)) left = toDouble(left);
  if (t.isUntyped(right.facts.type) && castsUntyped(node, left)) right = toDouble(right);
  if (commonNumericType(left.facts.type, right.facts.type) === xsDouble) {
    [left, right] = [toDouble(left), toDouble(right)];
  }
  return left === node.left && right === node.right ? node : { ...node, left, right };
}

function castsUntyped(node: ShapeOf<'arithmetic' | 'compare'>, { facts: { type } }: Expression): boolean {
  return node.kind === 'arithmetic' || (node.general && t.itemsAre(type, t.numeric) && !t.hasNoItems(type));
}

function toDouble(operand: Expression): Expression {
  return make({ kind: 'convert', at: operand.at, operand, item: t.doubleType.item, role: 'an operand' });
}

const reading = kindSet(['variable', 'global', 'userCall']);
const binding = kindSet(['let', 'for', 'applyUpdates']);

/**
 * Replaces each operand of an expression. A variable takes the facts of its new value before the operands
 * in its scope are visited, and references to it are made anew, so sharper types spread downwards.
 */
export function mapChildren(
  node: Expression,
  replace: (child: Expression, index: number) => Expression,
): Expression {
  const { operands: children, ownKinds } = node.facts;
  if ((ownKinds & reading) !== 0) {
    if (node.kind === 'variable')
      return sameValueFacts(node) ? node : make({ kind: 'variable', at: node.at, variable: node.variable });
    if (node.kind === 'global') return node.facts.type === node.global.type ? node : make({ ...node });
  }
  const binds = (ownKinds & binding) !== 0;
  const isStale = (ownKinds & reading) !== 0 && node.kind === 'userCall' && !followsSummary(node);
  let changed = isStale ? children.slice() : undefined;
  for (let index = 0; index < children.length; index++) {
    const replaced = replace(children[index], index);
    if (replaced !== children[index]) (changed ??= children.slice())[index] = replaced;
    if (binds) rebind(node, index, replaced);
  }
  return changed ? make(withChildren(node, changed)) : node;
}

/** Whether a call's facts are still those that its callee's summary gives. */
function followsSummary(node: Expression & { kind: 'userCall' }): boolean {
  const { facts, callee } = node;
  const now = inferEffects(node, node.args);
  const sameEffects =
    facts.canFail === now.canFail &&
    facts.hasEffect === now.hasEffect &&
    facts.fresh === now.fresh &&
    facts.createsNodes === now.createsNodes;
  return facts.type === callee.summary.type && sameEffects;
}

function sameValueFacts({ facts, variable }: Expression & { kind: 'variable' }): boolean {
  const { type, distinct, ordered, peers } = variable.facts;
  const sameType =
    facts.type.item === type.item &&
    facts.type.occurrence === type.occurrence &&
    facts.type.exact === type.exact;
  return (
    sameType &&
    (!t.mayBeMany(type) ||
      (facts.distinct === distinct && facts.ordered === ordered && facts.peers === peers))
  );
}

function saySame(a: ValueFacts, b: ValueFacts): boolean {
  return a.type === b.type && a.distinct === b.distinct && a.ordered === b.ordered && a.peers === b.peers;
}

/** Facts that still hold stay as they are, since new ones would outlive the pass and cost the collector a copy. */
function rebind(node: Expression, index: number, { facts }: Expression): void {
  const { kind } = node;
  if (kind === 'let' && index < node.bindings.length) {
    const { variable } = node.bindings[index];
    if (!saySame(variable.facts, facts)) variable.facts = valueFacts(facts);
  } else if (kind === 'for' && index === 0) {
    const { variable } = node;
    const [old, type] = [variable.facts.type, t.itemOf(facts.type)];
    if (old.item !== type.item || old.occurrence !== type.occurrence || old.exact !== type.exact)
      variable.facts = factsOfType(type);
  } else if (kind === 'applyUpdates' && index < node.copies.length) {
    node.results[index].facts = factsOfType(rootType(facts.type));
  }
}

/** Rewrites a tree from the leaves up. */
export function rewrite(node: Expression, replace: (node: Expression) => Expression): Expression {
  return replace(mapChildren(node, (child) => rewrite(child, replace)));
}

/** Replaces the outermost parts of a tree for which `replace` gives something. */
export function substitute(
  node: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  return replace(node) ?? mapChildren(node, (child) => substitute(child, replace));
}
