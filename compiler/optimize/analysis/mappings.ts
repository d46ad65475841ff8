import * as b from '../../core/build.ts';
import { childrenOf, withChildren } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { isPlainFilter, isSideways } from './filters.ts';

/** An expression that gives, for each item of a source in turn, what depends on that item alone. */
export interface Mapping {
  readonly source: Expression;
  /** The first thing that is done with its items. */
  readonly first: Expression | undefined;
  /** A copy of the expression with another source. */
  from(items: Expression): Expression;
}

/** A sideways step from a variable or from its parent, in either order, and with any plain predicates. */
export function isAxis(node: Expression): boolean {
  if (isPlainFilter(node) || b.isCall(node, 'op:reverse-axis')) return isAxis(childrenOf(node)[0]);
  return isFromParent(node) || isSideways(node);
}

/** Such a step from each of some nodes. */
export function isAxisOfEach(node: Expression): node is Of<'for'> {
  return node.kind === 'for' && !node.position && isAxis(node.body);
}

function isFromParent(node: Expression): boolean {
  return isAxisOfEach(node) && node.source.kind === 'step' && node.source.axis === 'parent';
}

function takesEachItem(node: Expression): boolean {
  if (node.kind === 'check') return node.required.occurrence === '*';
  return node.kind === 'for' ? !node.position && !isAxis(node.body) : /^(atomize|convert)$/.test(node.kind);
}

/** Whether it only changes the order of its items, or drops repeats. */
function keepsSet(node: Expression): boolean {
  if (node.kind === 'sort') return t.itemsAre(node.facts.type, t.anyNode) && node.operand.kind !== 'sequence';
  if (b.isCall(node, 'op:descendant-origins')) return true;
  if (b.isCall(node, 'op:reverse-axis')) return node.args[0].kind !== 'step';
  if (!b.isCall(node, 'fn:distinct-values') || node.args.length > 1) return false;
  const { type } = node.args[0].facts;
  return type.exact === true && (t.isUntyped(type) || t.familyOfType(type) === 'string');
}

function neverFailsItself(node: Expression): boolean {
  if (node.kind === 'for') return !node.body.facts.canFail;
  return (
    !node.facts.canFail ||
    (node.kind === 'atomize' && !node.typed && t.itemsAre(node.operand.facts.type, t.anyNode))
  );
}

interface Freedom {
  /** Neither the order of the items nor their repeats count. */
  readonly isSet?: boolean;
  /** The plain predicates of the source stay with it. */
  readonly keepsFilters?: boolean;
}

/** The mapping with the innermost source. */
export function mappingOf(tree: Expression, { isSet, keepsFilters }: Freedom = {}): Mapping {
  const around: Expression[] = [];
  let source = tree;
  // In another order, a search might meet an error before its answer.
  const canDrop = (node: Expression): boolean =>
    isSet === true && keepsSet(node) && around.every(neverFailsItself);
  for (; takesEachItem(source) || canDrop(source); source = childrenOf(source)[0])
    if (takesEachItem(source)) around.unshift(source);
  while (keepsFilters && around.length > 0 && isPlainFilter(around[0]) && around[0].source === source)
    source = around.shift()!;
  const wrap = (items: Expression, node: Expression): Expression =>
    node.kind === 'for' && items.kind === 'variable' && items.facts.type.occurrence === '1'
      ? clone(node.body, new Map([[node.variable, items.variable]]))
      : make(withChildren(node, childrenOf(node).with(0, items)));
  return { source, first: around.at(0), from: (items) => clone(around.reduce(wrap, items)) };
}
