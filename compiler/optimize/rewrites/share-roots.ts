import * as b from '../../core/build.ts';
import { variablesBoundBy } from '../../core/children.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import { make } from '../../core/make.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { rewriteKnowing, treeRewrite } from '../analysis/rewrite.ts';

/**
 *     //person[@id = //order/@by]
 *
 * The inner `/` is the root of each person, which is the root that the outer path began at. Saying so makes the
 * inner path invariant. Always safe, since no axis leaves its tree.
 */
export const shareRoots = treeRewrite('share-roots', (tree, site) => {
  /** For a value, one node of the tree that all its nodes are in: the context item or a variable. */
  const anchors = new Map<Variable | Expression, Expression | undefined>();

  const anchorOf = (node: Expression): Expression | undefined => {
    switch (node.kind) {
      case 'variable':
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
        if (node.callee.name === 'op:context-node') return node;
        return /^op:(root|item-at|last|take|reverse-axis)$/.test(node.callee.name)
          ? anchors.get(node.args[0])
          : undefined;
      default:
        return undefined;
    }
  };

  if (!nodesOfKind(tree, 'call').some(({ callee }) => callee.name === 'op:root')) return tree;
  return rewriteKnowing(tree, anchors, (node) => {
    const anchor = anchorOf(node);
    if (anchor && b.isCall(node, 'op:root') && node.args[0].kind === 'variable' && anchor !== node.args[0]) {
      site.fired();
      node = make({ ...node, args: [anchor] });
    }
    if (anchor) anchors.set(node, anchor);
    return node;
  });
});
