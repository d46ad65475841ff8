// A range may be far too long to walk, so what its bounds can tell is taken from them.

import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { ComparisonOperator, Expression } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';

/** Replaces a range, which may be the body of a `let`, by what `use` makes of its bounds. */
function withBounds(
  node: Expression,
  use: (from: Expression, to: Expression) => Expression,
): Expression | undefined {
  if (node.kind === 'let') {
    const body = withBounds(node.body, use);
    return body && b.bind(node.at, node.bindings, body);
  }
  if (!b.isCall(node, 'op:to')) return undefined;
  return b.share('from', node.args[0], (from) => b.share('to', node.args[1], (to) => use(from, to)));
}

/** `fn:count`, `fn:subsequence` or `fn:reverse`, if that is the name and the first argument is a range. */
export function callOnRange(name: string, at: number, args: readonly Expression[]): Expression | undefined {
  const [range, start, length] = args;
  if (name === 'fn:count') return withBounds(range, (from, to) => b.call(at, 'op:range-length', [from, to]));
  if (name === 'fn:subsequence') {
    return withBounds(range, (from, to) =>
      b.share('start', start, (first) =>
        b.call(at, 'op:to', [
          b.call(at, 'op:subrange-start', [from, first]),
          length ? b.call(at, 'op:subrange-end', [from, to, first, length]) : to,
        ]),
      ),
    );
  }
  if (name !== 'fn:reverse') return undefined;
  return withBounds(range, (from, to) =>
    b.forEach('i', b.call(at, 'op:to', [from, to]), (item) => {
      const passed = make({ kind: 'arithmetic', at, operator: '-', left: item, right: from });
      return make({ kind: 'arithmetic', at, operator: '-', left: to, right: passed });
    }),
  );
}

const mirrored = { eq: 'eq', ne: 'ne', lt: 'gt', le: 'ge', gt: 'lt', ge: 'le' } as const;

/** A general comparison of at most one integer with a range, on either side. */
export function compareWithRange(
  at: number,
  left: Expression,
  operator: ComparisonOperator,
  right: Expression,
): Expression | undefined {
  return integerWithRange(at, left, operator, right) ?? integerWithRange(at, right, mirrored[operator], left);
}

function integerWithRange(
  at: number,
  integer: Expression,
  operator: ComparisonOperator,
  range: Expression,
): Expression | undefined {
  const { type } = integer.facts;
  if (t.mayBeMany(type) || !t.itemsAre(type, t.integerType.item)) return undefined;
  const holds = (left: Expression, relation: ComparisonOperator, right: Expression): Expression =>
    make({ kind: 'compare', at, operator: relation, general: true, left, right });
  const logical = (kind: 'and' | 'or', ...operands: Expression[]): Expression =>
    make({ kind: 'logical', at, operator: kind, operands });
  return withBounds(range, (from, to) =>
    b.share('value', integer, (value) =>
      operator === 'eq'
        ? logical('and', holds(from, 'le', value), holds(value, 'le', to))
        : logical(
            'and',
            holds(from, 'le', to),
            logical('or', holds(value, operator, from), holds(value, operator, to)),
          ),
    ),
  );
}
