// The terms of a filter that an index can answer.
import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import type { ComparisonOperator, Expression, Variable } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { mirrored, termsOf } from './filters.ts';
import type { Place } from './loop-levels.ts';
import { isMovable } from './rewrite.ts';

/** `key operator probe`, where the key comes from each item of the loop and the probe from an outer loop. */
export interface Test {
  readonly general: boolean;
  /** The key and the probe are nodes, and the operator is `is`. */
  readonly isIdentity?: boolean;
  readonly key: Expression;
  readonly operator: ComparisonOperator;
  readonly probe: Expression;
}

/** A value comparison is empty where an operand is, and so is tested for its effective boolean value. */
export function comparisonIn(term: Expression): Expression {
  return b.isCall(term, 'fn:boolean') ? term.args[0] : term;
}

function between(
  [left, right]: readonly Expression[],
  variable: Variable,
  { general, operator, isIdentity }: Omit<Test, 'key' | 'probe'>,
): Test | undefined {
  const keyIsLeft = dependsOn(left, variable);
  const [key, probe] = keyIsLeft ? [left, right] : [right, left];
  if (!dependsOn(key, variable) || dependsOn(probe, variable)) return undefined;
  return { general, isIdentity, key, operator: keyIsLeft ? operator : mirrored[operator], probe };
}

export function testOf(term: Expression, variable: Variable): Test | undefined {
  const comparison = comparisonIn(term);
  if (b.isCall(comparison, 'op:is'))
    return between(comparison.args, variable, { general: false, operator: 'eq', isIdentity: true });
  return comparison.kind === 'compare' && comparison.operator !== 'ne'
    ? between(childrenOf(comparison), variable, comparison)
    : undefined;
}

/** Two values that are equal wherever a call is true. */
function impliedBy(term: Expression, { site }: Place): Expression[] | undefined {
  if (term.kind !== 'call' || term.args.length !== 2) return undefined;
  const { at, callee, args } = term;
  if (callee.name === 'fn:contains-token') {
    const tokens = b.forEach('text', args[0], (text) => b.call(at, 'fn:tokenize', [text]));
    return [tokens, b.call(at, 'fn:normalize-space', [args[1]])];
  }
  const areNodes = args.every(({ facts }) => t.itemsAre(facts.type, t.anyNode));
  if (callee.name !== 'fn:deep-equal' || !areNodes || site.settings.typed) return undefined;
  return args.map((nodes) =>
    b.call(at, 'fn:string-join', [b.forEach('node', nodes, (node) => b.call(at, 'fn:string', [node]))]),
  );
}

/** Tests of which each item that passes a term passes one. */
export interface Cover {
  readonly tests: readonly Test[];
  /** No other item does. */
  readonly isExact: boolean;
}

/** A term that asks only about the item, or not at all about it, as a test for `true`. */
function asTruth(term: Expression, variable: Variable): Cover {
  const [key, probe] = [term, b.literal(term.at, true)];
  const sides = dependsOn(term, variable) ? { key, probe } : { key: probe, probe: key };
  return { tests: [{ general: true, operator: 'eq', ...sides }], isExact: true };
}

export function coverOf(term: Expression, variable: Variable, place: Place): Cover | undefined {
  const test = testOf(term, variable);
  if (test) return { tests: [test], isExact: true };
  if (term.kind === 'logical' && term.operator === 'or') {
    const found = term.operands.map((operand) => coverOf(operand, variable, place));
    // A flag may hold for most items, all of which the index would list where the loop needs only the first.
    if (found.every((cover) => !cover) || (place.stopsShort && found.includes(undefined))) return undefined;
    const covers = found.map((cover, i) => cover ?? asTruth(term.operands[i], variable));
    return { tests: covers.flatMap(({ tests }) => tests), isExact: covers.every(({ isExact }) => isExact) };
  }
  if (!isMovable(term, place.site)) return undefined;
  const choice = comparisonIn(term);
  if (choice.kind === 'if') {
    const [one, other] = [choice.then, choice.else].map((branch) => coverOf(branch, variable, place));
    const tests = one && other ? [...one.tests, ...other.tests] : [];
    return tests.length > 0 && tests.every(({ operator }) => operator === 'eq')
      ? { tests, isExact: false }
      : undefined;
  }
  const implied = impliedBy(term, place);
  const candidates = implied
    ? [between(implied, variable, { general: true, operator: 'eq' })]
    : termsOf(term).map((part) => testOf(part, variable));
  const equalities = candidates.filter((each): each is Test => each?.operator === 'eq');
  const best = equalities.find(({ probe }) => probe.kind !== 'literal') ?? equalities.at(0);
  return best && { tests: [best], isExact: false };
}
