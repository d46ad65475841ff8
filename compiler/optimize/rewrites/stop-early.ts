import { toDouble } from '../../../runtime/xdm/numeric.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { make } from '../../core/make.ts';
import type { ComparisonOperator, Expression, Of } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import { alwaysMatches, doubleType, familyOfType, integerType } from '../../types/static-type.ts';
import { failsAtOnceIfEver } from '../analysis/evaluation.ts';
import { filtered, isFilter, loopOver, mirrored, termsOf } from '../analysis/filters.ts';
import { isAxis, mappingOf } from '../analysis/mappings.ts';
import { isHarmless, isMovable, nodeRewrite, type Site } from '../analysis/rewrite.ts';

function first(count: number, items: Expression): Expression {
  return b.call(items.at, 'op:take', [items, b.literal(items.at, count)]);
}

function numberOf(node: Expression | undefined): number | undefined {
  return node?.kind === 'literal' && /^(integer|double)$/.test(String(familyOfType(node.facts.type)))
    ? toDouble(node.value)
    : undefined;
}

function countToExistence({ at, operator, left, right }: Of<'compare'>, site: Site): Expression | undefined {
  if (!b.isCall(left, 'fn:count') || !isMovable(left.args[0], site)) return undefined;
  const question = `${operator} ${numberOf(right)}`;
  if (/^(gt 0|ne 0|ge 1)$/.test(question)) return b.call(at, 'fn:exists', left.args);
  return /^(eq 0|le 0|lt 1)$/.test(question) ? b.call(at, 'fn:empty', left.args) : undefined;
}

function limitLoop(node: Of<'for'>, site: Site): Expression | undefined {
  const { position, source, body } = node;
  if (!isFilter(body) || !isMovable(source, site) || !dependsOn(body.test, position)) return undefined;
  const [term, ...rest] = termsOf(body.test);
  if (term.kind !== 'compare' || term.left.kind !== 'variable' || term.left.variable !== position)
    return undefined;
  const listed = term.right.kind === 'sequence' ? term.right.items : [term.right];
  const limit = listed.reduce((most, item) => Math.max(most, numberOf(item) ?? NaN), 0);
  const isUpperBound = term.operator === 'lt' || term.operator === 'le' || term.operator === 'eq';
  if (!isUpperBound || !Number.isSafeInteger(limit) || limit < 1) return undefined;
  const count = term.operator === 'lt' ? limit - 1 : limit;
  if (term.operator === 'eq' || listed.length > 1 || count < 1)
    return make({ ...node, source: first(limit, source) });
  // Each of the items that are taken passes the term.
  const tested = filtered(rest, body.then);
  return dependsOn(tested, position)
    ? make({ ...node, source: first(count, source), body: tested })
    : loopOver({ ...node, position: null }, first(count, source), tested);
}

/** For positions, of which none is below 1. */
const negated = { eq: 'gt', ne: 'eq', lt: 'ge', le: 'gt', gt: 'le', ge: 'lt' } as const;

/** `position() operator bound`, for one integer that is the same for all the items. */
function boundOf(term: Expression, loop: Of<'for'>): [ComparisonOperator, Expression] | undefined {
  if (b.isCall(term, 'fn:not')) {
    const [operator, bound] = boundOf(term.args[0], loop) ?? [];
    if (!operator || !bound || (operator === 'eq' && numberOf(bound) !== 1)) return undefined;
    return [negated[operator], bound];
  }
  if (term.kind !== 'compare') return undefined;
  const { variable, position } = loop;
  const isLeft = b.isReference(term.left, position);
  const bound = isLeft ? term.right : term.left;
  const isFixed = !dependsOn(bound, variable) && !dependsOn(bound, position) && isHarmless(bound);
  if (
    !(isLeft || b.isReference(term.right, position)) ||
    !isFixed ||
    !alwaysMatches(bound.facts.type, integerType)
  )
    return undefined;
  if (term.operator === 'ne') return numberOf(bound) === 1 ? ['gt', bound] : undefined;
  return [isLeft ? term.operator : mirrored[term.operator], bound];
}

/** An integer as an expression, if it needs one, and a small number to add. */
type Sum = readonly [base: Expression | null, offset: number];

function sumOf(node: Expression): Sum {
  const small = (part: Expression): number | undefined =>
    part.kind === 'literal' && typeof part.value === 'number' && Math.abs(part.value) < 2 ** 32
      ? part.value
      : undefined;
  const value = small(node.kind === 'arithmetic' ? node.right : node);
  if (value === undefined) return [node, 0];
  if (node.kind !== 'arithmetic') return [null, value];
  return node.operator === '+' ? [node.left, value] : node.operator === '-' ? [node.left, -value] : [node, 0];
}

function difference([left, a]: Sum, [right, c]: Sum): Sum {
  if (!right) return [left, a - c];
  if (left === right || (left?.kind === 'variable' && b.isReference(right, left.variable)))
    return [null, a - c];
  const { at } = right;
  return left
    ? [make({ kind: 'arithmetic', at, operator: '-', left, right }), a - c]
    : [make({ kind: 'arithmetic', at, operator: '-', left: b.literal(at, a - c), right }), 0];
}

function expressionOf([base, offset]: Sum, at: number): Expression {
  if (!base || offset === 0) return base ? clone(base) : b.literal(at, offset);
  const right = b.literal(at, Math.abs(offset));
  return make({ kind: 'arithmetic', at, operator: offset < 0 ? '-' : '+', left: clone(base), right });
}

/** A range of positions as a subsequence, which visits no item outside it. */
function windowOf(node: Of<'for'>, site: Site): Expression | undefined {
  const { at, position, source, body } = node;
  if (
    !position ||
    !isFilter(body) ||
    b.isCall(source, 'op:to', 'op:take') ||
    !failsAtOnceIfEver(source) ||
    source.facts.updating
  )
    return undefined;
  const terms = [...termsOf(body.test)];
  let first: Sum | undefined;
  let end: Sum | undefined;
  for (let found; terms.length > 0 && (found = boundOf(terms[0], node)); terms.shift()) {
    const [operator, bound] = found;
    if ((first && !/^l/.test(operator)) || (end && !/^g/.test(operator))) break;
    const [base, offset] = sumOf(bound);
    if (!/^l/.test(operator)) first = [base, offset + Number(operator === 'gt')];
    if (!/^g/.test(operator)) end = [base, offset + Number(operator !== 'lt')];
  }
  const rest = filtered(terms, body.then);
  if (!(first ?? end) || dependsOn(rest, position)) return undefined;
  const start = first ?? [null, 1];
  const bounds = [start, ...(end ? [difference(end, start)] : [])].map((sum) => expressionOf(sum, at));
  const doubles = bounds.map((operand) =>
    make({ kind: 'convert', at, operand, item: doubleType.item, role: 'a position' }),
  );
  const window = b.call(at, 'fn:subsequence', [source, ...doubles]) as Of<'call'>;
  return loopOver({ ...node, position: null }, limitWalk(window, site) ?? window, rest);
}

/** Whether a bound is a whole number, which can be computed a second time. */
function isWhole(bound: Expression): boolean {
  if (bound.kind !== 'convert') return Number.isInteger(numberOf(bound));
  return isHarmless(bound) && alwaysMatches(bound.operand.facts.type, integerType);
}

/** A sideways step ends after a window whose bounds are known only at run time. `op:take` of less than 1 takes all. */
function limitWalk(node: Of<'call'>, site: Site): Expression | undefined {
  const [items, left, right] = node.args;
  if (!right || !isAxis(mappingOf(items).source) || !isMovable(items, site) || ![left, right].every(isWhole))
    return undefined;
  const end = make({
    kind: 'arithmetic',
    at: node.at,
    operator: '+',
    left: clone(left),
    right: clone(right),
  });
  return make({ ...node, args: [b.call(node.at, 'op:take', [items, end]), left, right] });
}

function limitSubsequence(node: Of<'call'>, site: Site): Expression | undefined {
  const [items, ...bounds] = node.args;
  const end = (numberOf(bounds[0]) ?? NaN) + (numberOf(bounds[1]) ?? NaN);
  if (items.kind === 'variable' || !isMovable(items, site) || !Number.isSafeInteger(end) || end < 1)
    return undefined;
  return make({ ...node, args: [first(end, items), ...bounds] });
}

/**
 *     count(S) > 0               exists(S)
 *     S[position() le 3]         op:take(S, 3)
 *     S[position() gt $i]        subsequence(S, $i + 1)
 *
 * `exists`, `some`, `[1]` and the like stop at their answer anyway; this brings other spellings to that form.
 * The items after the answer go unevaluated, so it needs that no `try` could miss their errors.
 */
export const stopEarly = nodeRewrite('stop-early', ['compare', 'for', 'call'], (node, site) => {
  if (node.kind === 'compare') return countToExistence(node, site);
  if (node.kind === 'for') return limitLoop(node, site) ?? windowOf(node, site);
  return b.isCall(node, 'fn:subsequence')
    ? (limitSubsequence(node, site) ?? limitWalk(node, site))
    : undefined;
});
