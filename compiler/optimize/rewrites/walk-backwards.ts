import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { isMovable, nodeRewrite, type Site } from '../analysis/rewrite.ts';

/** The items in the opposite order, if the last of them can be reached without going through the others. */
function reversed(node: Expression, site: Site): Expression | undefined {
  if (!t.mayBeMany(node.facts.type)) return node;
  if (b.isCall(node, 'fn:reverse', 'op:reverse-axis')) return node.args[0];
  if (node.kind === 'for') {
    const isFree = !node.position && isMovable(node.body, site) && !node.body.facts.createsNodes;
    const [source, body] = isFree ? [reversed(node.source, site), reversed(node.body, site)] : [];
    return source && body && make({ ...node, source, body });
  }
  if (node.kind === 'step' && node.axis === 'preceding-sibling')
    return b.call(node.at, 'op:reverse-axis', [node]);
  const isAtHand =
    node.kind === 'step'
      ? node.axis === 'child' || node.axis === 'following-sibling'
      : node.kind === 'variable' || b.isCall(node, 'op:probe', 'op:beside', 'fn:subsequence');
  return isAtHand ? b.call(node.at, 'fn:reverse', [node]) : undefined;
}

/**
 *     S[P][last()]                  reverse(S)[P][1]
 *     (preceding::h)[last()]        preceding::h[1]
 *     reverse(reverse(S))           S
 *
 * The search then starts from the end, and stops at its first hit. What it would have tested before goes untested,
 * so it needs that no `try` could miss those errors.
 */
export const walkBackwards = nodeRewrite('walk-backwards', ['reversal'], (node, site) => {
  if (!b.isCall(node, 'op:last', 'fn:reverse', 'op:reverse-axis')) return undefined;
  const [items] = node.args;
  const backwards =
    items.kind === 'for' || b.isCall(items, 'fn:reverse', 'op:reverse-axis')
      ? reversed(items, site)
      : undefined;
  return backwards && node.callee.name === 'op:last' ? b.call(node.at, 'fn:head', [backwards]) : backwards;
});
