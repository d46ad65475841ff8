// The other ways to name an end of a sequence, or to add or drop an item there.
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { isFilter } from './filters.ts';

function isOne(node: Expression): boolean {
  return node.kind === 'literal' && node.value === 1;
}

function isCountOf(node: Expression, items: Expression): boolean {
  return (
    items.kind === 'variable' && b.isCall(node, 'fn:count') && b.isReference(node.args[0], items.variable)
  );
}

function allButLast(items: Expression): Expression {
  const { at } = items;
  const one = b.literal(at, 1);
  const length = make({
    kind: 'arithmetic',
    at,
    operator: '-',
    left: b.call(at, 'fn:count', [items]),
    right: one,
  });
  const bounds = [one, length].map((operand) =>
    make({ kind: 'convert', at, operand, item: t.doubleType.item, role: 'a position' }),
  );
  return b.call(at, 'fn:subsequence', [items, ...bounds]);
}

/** `$s[count($s)]`, and `remove` or `insert-before` at either end. */
export function callAtEnd({ at, callee, args }: Of<'call'>): Expression | undefined {
  const [items, position, inserts] = args;
  if (callee.name === 'op:item-at')
    return isCountOf(position, items) ? b.call(at, 'op:last', [items]) : undefined;
  if (callee.name === 'fn:remove')
    return isOne(position)
      ? b.call(at, 'fn:tail', [items])
      : isCountOf(position, items)
        ? allButLast(items)
        : undefined;
  if (items.kind !== 'variable') return undefined;
  if (isOne(position)) return b.sequence(at, [inserts, items]);
  const isPastEnd =
    position.kind === 'arithmetic' &&
    position.operator === '+' &&
    isCountOf(position.left, items) &&
    isOne(position.right);
  return isPastEnd ? b.sequence(at, [items, inserts]) : undefined;
}

/** `$s[position() = last()]` and `$s[position() != last()]`. */
export function filterAtEnd({ at, bindings, body: loop }: Of<'let'>): Expression | undefined {
  if (loop.kind !== 'for' || !loop.position || bindings.length > 1) return undefined;
  const [{ variable: last, value }] = bindings;
  const { source, body, position } = loop;
  if (!isCountOf(value, source) || !isFilter(body) || !b.isReference(body.then, loop.variable))
    return undefined;
  const { test } = body;
  if (test.kind !== 'compare' || !b.isReference(test.left, position) || !b.isReference(test.right, last))
    return undefined;
  if (test.operator === 'eq') return b.call(at, 'op:last', [source]);
  return test.operator === 'ne' ? allButLast(source) : undefined;
}
