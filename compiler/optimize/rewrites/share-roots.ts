import * as b from '../../core/build.ts';
import { childrenOf, variablesBoundBy } from '../../core/children.ts';
import { mayHold, nodesOfKind, nodesWith } from '../../core/kinds.ts';
import { make, substitute } from '../../core/make.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import { dependsOn, variableFor } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { isRepeated, mayStopShort } from '../analysis/evaluation.ts';
import { rewriteKnowing, treeRewrite, type Site } from '../analysis/rewrite.ts';

function isRootOfVariable(node: Expression): node is Of<'call'> {
  return (
    b.isCall(node, 'op:root', 'fn:root') &&
    node.args[0].kind === 'variable' &&
    node.args[0].facts.type.occurrence === '1'
  );
}

function isDocument({ facts }: Expression): boolean {
  return t.alwaysMatches(facts.type, t.nodeType('document'));
}

function anchored(tree: Expression, site: Site): Expression {
  if (!nodesWith(tree, 'upward').some(isRootOfVariable)) return tree;
  /** For a value, one node of the tree that all its nodes are in: the context item, its root or a variable. */
  const anchors = new Map<Variable | Expression, Expression | undefined>();

  const anchorOf = (node: Expression): Expression | undefined => {
    switch (node.kind) {
      case 'variable':
        if (isDocument(node)) return node;
        return (
          anchors.get(node.variable) ?? (t.alwaysMatches(node.facts.type, t.nodeType()) ? node : undefined)
        );
      case 'step':
        return anchors.get(node.origin);
      case 'sort':
      case 'check':
        return anchors.get(node.operand);
      case 'if':
        return b.isEmpty(node.else) ? anchors.get(node.then) : undefined;
      case 'for':
      case 'let': {
        const anchor = anchors.get(node.body);
        return anchor?.kind === 'variable' && variablesBoundBy(node).includes(anchor.variable)
          ? undefined
          : anchor;
      }
      case 'call':
        if (node.callee.name === 'op:context-node' || isRoot(node)) return node;
        return /^op:(root|item-at|last|take|reverse-axis|by-key|descendant-origins)$/.test(node.callee.name)
          ? anchors.get(node.args[0])
          : undefined;
      default:
        return undefined;
    }
  };

  return rewriteKnowing(tree, anchors, (node) => {
    const anchor = isRootOfVariable(node) ? anchors.get(node.args[0]) : anchorOf(node);
    if (anchor && isRootOfVariable(node) && (anchor !== node.args[0] || isDocument(anchor))) {
      site.fired();
      node = isDocument(anchor) ? anchor : make({ ...node, args: [anchor] });
    }
    if (anchor) anchors.set(node, anchor);
    return node;
  });
}

function isRoot(node: Expression): boolean {
  return b.isCall(node, 'op:root') && b.isCall(node.args[0], 'op:context-node');
}

/** Whether a part is evaluated whenever the tree is, where no `try` can catch its error. */
function isCertain(tree: Expression, isPart: (node: Expression) => boolean, stopsShort = false): boolean {
  if (isPart(tree)) return true;
  if (b.isCall(tree, 'op:if-used')) return false;
  const operands = childrenOf(tree);
  const within = (operand: Expression): boolean => isCertain(operand, isPart, mayStopShort(tree, stopsShort));
  switch (tree.kind) {
    case 'try':
    case 'function':
    case 'lambda':
      return false;
    case 'let':
      return operands.some((operand, i) => !tree.bindings[i]?.lazy && within(operand));
    case 'if':
      return within(tree.test) || (within(tree.then) && within(tree.else));
    case 'for':
    case 'logical':
      return within(operands[0]);
    case 'sequence':
      return operands.slice(0, stopsShort ? 1 : undefined).some(within);
    case 'compare':
      // A sequence is not searched for a value that is absent.
      return operands.some((operand, i) => {
        const other = operands[1 - i].facts.type;
        return (!t.mayBeMany(operand.facts.type) || other.occurrence === '1') && within(operand);
      });
    default:
      return operands.some(within);
  }
}

/** Whether the root is needed within a search, which becomes a function of its own. */
function isInSearch(node: Expression, stopsShort = false): boolean {
  if (isRoot(node) || !mayHold(node, 'upward')) return stopsShort && isRoot(node);
  return childrenOf(node).some((child) => isInSearch(child, stopsShort || mayStopShort(node, false)));
}

/** Whether the root is needed within a loop, where an index may come to belong to it. */
function isInLoop(node: Expression, isPart: (node: Expression) => boolean, repeats = false): boolean {
  if (isPart(node) || !mayHold(node, 'upward')) return repeats && isPart(node);
  return childrenOf(node).some((child, i) => isInLoop(child, isPart, repeats || isRepeated(node, i)));
}

/** Whether nothing is done with a node but to step down from it, which reads it. */
function isOnlySteppedFrom(node: Expression, isPart: (node: Expression) => boolean): boolean {
  if (node.kind === 'step' && isPart(node.origin)) return /^(child|descendant)/.test(node.axis);
  if (!mayHold(node, 'upward')) return true;
  return !isPart(node) && childrenOf(node).every((child) => isOnlySteppedFrom(child, isPart));
}

/** Looks up the root of the context item once, and else the item itself, unless there is one plain path from it. */
function withOneRoot(tree: Expression, site: Site): Expression {
  const calls = nodesWith(tree, 'upward');
  const isPart = calls.some(isRoot) ? isRoot : (node: Expression) => b.isCall(node, 'op:context-node');
  const [first, second] = calls.filter(isPart);
  if (!first) return tree;
  const isNeeded = isCertain(tree, isPart);
  const isDeferred = !isNeeded && isOnlySteppedFrom(tree, isPart);
  if (!second && !(isNeeded ? isInSearch(tree) : isDeferred && isInLoop(tree, isPart))) return tree;
  const value = isDeferred ? b.call(first.at, 'op:if-used', [first], undefined, first.facts.type) : first;
  site.fired();
  const alias = nodesOfKind(tree, 'let')
    .flatMap(({ bindings }) => bindings)
    .find((binding) => isPart(binding.value));
  const variable = variableFor(alias?.variable.name ?? nameOfValue(first), value);
  const lazy = !isNeeded && !isDeferred;
  const shared = (node: Expression): Expression | undefined => {
    if (isPart(node) || (alias && b.isReference(node, alias.variable))) return b.reference(node.at, variable);
    if (!alias && !mayHold(node, 'upward')) return node;
    if (node.kind !== 'let' || !alias || !node.bindings.includes(alias) || (lazy && !alias.lazy))
      return undefined;
    return substitute(
      b.bind(
        node.at,
        node.bindings.filter((binding) => binding !== alias),
        node.body,
      ),
      shared,
    );
  };
  const body = substitute(tree, shared);
  if (body.kind !== 'let') return b.bind(tree.at, [{ variable, value, lazy }], body);
  const firstUse = body.bindings.findIndex((binding) => dependsOn(binding.value, variable));
  return b.bind(
    body.at,
    body.bindings.toSpliced(firstUse < 0 ? Infinity : firstUse, 0, { variable, value, lazy }),
    body.body,
  );
}

/**
 *     //person[@id = //order/@by]
 *
 * The inner `/` is the root of each person, which is the root that the outer path began at. Saying so makes the
 * inner path invariant, and then one variable holds the root for all paths. Always safe, since no axis leaves its tree.
 */
export const shareRoots = treeRewrite('share-roots', (tree, site) =>
  mayHold(tree, 'upward') ? withOneRoot(anchored(tree, site), site) : tree,
);
