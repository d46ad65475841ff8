import * as b from '../../core/build.ts';
import { childrenOf, contains } from '../../core/children.ts';
import { mayHold } from '../../core/kinds.ts';
import { make, mapChildren } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { siteOf, treeRewrite, type Site } from '../analysis/rewrite.ts';

/** What a consumer can see of a sequence: its order, only how often each item occurs, or only which items do. */
type Need = 'order' | 'bag' | 'set';

/** Updates that give the same document in any order. Inserts into one place keep the order of their making. */
function commutes(updates: Expression): boolean {
  const isOrdered = (node: Expression): boolean =>
    node.kind === 'update'
      ? node.primitive.startsWith('insert')
      : node.facts.updating && (node.kind === 'call' || node.kind === 'userCall');
  return !contains(updates, isOrdered);
}

function needOfOperand(parent: Expression, index: number, need: Need, site: Site): Need {
  switch (parent.kind) {
    case 'sort':
      return t.itemsAre(parent.facts.type, t.anyNode) ? 'set' : 'order';
    case 'compare':
      return parent.general && !parent.facts.canFail ? 'set' : 'order';
    case 'update':
      return parent.primitive === 'deleteNode' ? 'set' : 'order';
    case 'check':
      if (!t.mayBeMany(parent.required)) return 'bag';
      return t.itemsAre(parent.operand.facts.type, parent.required.item) ? need : 'order';
    case 'atomize':
    case 'sequence':
      return need;
    case 'if':
      return index === 0 ? 'order' : need;
    case 'let':
      return index === parent.bindings.length ? need : 'order';
    case 'for':
      return index === 1 ? need : needOfSource(parent, need, site);
    case 'call':
      return needOfArgument(parent.callee.name, parent.args[index], need);
    default:
      return 'order';
  }
}

function needOfSource({ position, body }: Expression & { kind: 'for' }, need: Need, site: Site): Need {
  const { facts } = body;
  if (dependsOn(body, position) || facts.hasEffect || (facts.updating && !commutes(body))) return 'order';
  if (facts.updating && t.hasNoItems(facts.type)) return site.caught ? 'order' : 'bag';
  // In another order, a search might meet an error before its answer.
  if (need === 'order' || (facts.canFail && (site.caught || need === 'set'))) return 'order';
  return facts.createsNodes || facts.updating ? 'bag' : need;
}

function needOfArgument(name: string, argument: Expression, need: Need): Need {
  switch (name) {
    case 'fn:count':
      return 'bag';
    case 'fn:unordered':
      return need;
    case 'fn:exists':
    case 'fn:empty':
    case 'op:intersect':
    case 'op:except':
      return 'set';
    case 'fn:boolean':
    case 'fn:not':
      return t.itemsAre(argument.facts.type, t.anyNode) ? 'set' : 'order';
    default:
      return 'order';
  }
}

/** Attributes are in the order of their elements, so sorting those lets a value be read without its node. */
function withSortedOwners(loop: Expression): Expression | undefined {
  if (loop.kind !== 'for' || loop.position || loop.source.kind !== 'variable') return undefined;
  const { at, source, variable, body } = loop;
  const isAttribute = body.kind === 'step' && body.axis === 'attribute' && !t.mayBeMany(body.facts.type);
  if (!isAttribute || body.origin.kind !== 'variable' || body.origin.variable !== variable) return undefined;
  return make({ ...loop, source: make({ kind: 'sort', at, operand: source }) });
}

/** Of the nodes that a step to siblings starts from, one is left for each parent. */
function isDistinct(nodes: Expression): boolean {
  if (nodes.facts.distinct || nodes.kind !== 'for') return nodes.facts.distinct;
  const step = b.isCall(nodes.body, 'op:reverse-axis') ? nodes.body.args[0] : nodes.body;
  return (
    step.kind === 'step' &&
    step.axis.endsWith('sibling') &&
    b.isReference(step.origin, nodes.variable) &&
    b.isCall(nodes.source, `op:${step.axis}-origins`)
  );
}

function skipIn(node: Expression, need: Need, site: Site): Expression {
  // One pass over the children finds these in order.
  if (node.kind === 'sort' && b.isChildUnion(node.operand)) return node;
  if (need === 'set' && b.isChildUnion(node)) {
    site.fired();
    return b.sort(node);
  }
  const isSort = node.kind === 'sort' || b.isCall(node, 'op:reverse-axis');
  if (isSort && t.itemsAre(node.facts.type, t.anyNode)) {
    const [operand] = childrenOf(node);
    const { canFail } = operand.facts;
    // A sort evaluates all of its operand, where its consumer might stop short of an error.
    const keepsErrors = !(canFail && site.caught);
    if (keepsErrors && (need === 'set' || (need === 'bag' && isDistinct(operand)))) {
      site.fired();
      return skipIn(operand, need, site);
    }
    const sorted = node.kind === 'sort' && withSortedOwners(operand);
    if (sorted) {
      site.fired();
      return sorted;
    }
  }
  return mapChildren(node, (child, index) =>
    skipIn(child, needOfOperand(node, index, need, site), siteOf(node, index, site)),
  );
}

/**
 *     count(//a/b), delete nodes //a//b
 *
 * These need no sort into document order, since nothing can see it. Where duplicates would show, it stays.
 * `$nodes/@id` sorts the nodes, and not their attributes.
 */
export const skipSorting = treeRewrite('skip-sorting', (tree, site) =>
  mayHold(tree, 'sort') || mayHold(tree, 'reversal') ? skipIn(tree, 'order', site) : tree,
);
