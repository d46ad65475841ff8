import { xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import * as b from '../../core/build.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { make, withAdded } from '../../core/make.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { rewriteKnowing, treeRewrite } from '../analysis/rewrite.ts';

/** The least and the greatest of an expression's integers, where both are safe as JavaScript numbers. */
type Bounds = readonly [number, number];

/** No count gets further: it would take days. */
const counts: Bounds = [0, 2 ** 44];
const lengths: Bounds = [0, 2 ** 32];

function safe(values: readonly number[]): Bounds | undefined {
  return values.every(Number.isSafeInteger) ? [Math.min(...values), Math.max(...values)] : undefined;
}

/** JavaScript's operators give -0 for some negative operands of `*` and `%`. */
function arithmeticBounds(
  { operator }: Of<'arithmetic'>,
  [a, A]: Bounds,
  [c, C]: Bounds,
): Bounds | undefined {
  if (operator === '+') return safe([a + c, A + C]);
  if (operator === '-') return safe([a - C, A - c]);
  if (a < 0 || c < 0) return undefined;
  if (operator === '*') return safe([a * c, A * C]);
  if (c === 0) return undefined;
  return operator === 'mod' ? [0, Math.min(A, C - 1)] : operator === 'idiv' ? [0, A] : undefined;
}

/**
 *     for $i in 1 to 100 return $i * $i + 1
 *
 * This becomes JavaScript's own `*` and `+`, with no test for overflow into `bigint`. Safe where the bounds of
 * the operands prove that there is none.
 */
export const boundIntegers = treeRewrite('bound-integers', (tree, site) => {
  if (!mayHold(tree, 'arithmetic') && !mayHold(tree, 'range')) return tree;
  const known = new Map<Variable | Expression, Bounds | undefined>();

  const boundsOf = (node: Expression): Bounds | undefined => {
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'number' ? [node.value, node.value] : undefined;
      case 'variable':
        return known.get(node.variable);
      case 'let':
      case 'for':
        return known.get(node.body);
      case 'arithmetic': {
        const [left, right] = [known.get(node.left), known.get(node.right)];
        return left && right && arithmeticBounds(node, left, right);
      }
      case 'call': {
        if (node.callee.name === 'fn:count')
          return node.args.some((arg) => b.isCall(arg, 'op:to')) ? undefined : counts;
        if (/^(fn:string-length|array:size|map:size)$/.test(node.callee.name)) return lengths;
        const [from, to] = node.args.map((arg) => known.get(arg));
        return node.callee.name === 'op:to' && from && to
          ? safe([from[0], Math.max(from[0], to[1] + 1)])
          : undefined;
      }
      default:
        return undefined;
    }
  };

  for (const { position } of nodesOfKind(tree, 'for')) if (position) known.set(position, counts);
  return rewriteKnowing(tree, known, (node) => {
    const bounds = t.exactTypeOf(node.facts.type) === xsInteger ? boundsOf(node) : undefined;
    if (!bounds) return node;
    if (node.kind === 'arithmetic' || b.isCall(node, 'op:to')) {
      site.fired();
      node = make(withAdded(node, { small: true }));
    }
    known.set(node, bounds);
    return node;
  });
});
