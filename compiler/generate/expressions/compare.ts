import type { BinaryOperator } from 'estree';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { xsDecimal, xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { isShortList } from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { commonNumericType } from '../../core/infer-type.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { ComparisonOperator, Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { prefixesFor } from '../generator/data.ts';
import type { Forms, Value } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { boxed, payloadAs, unboxed } from '../generator/representation.ts';
import { unlessEmpty } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import { defaultCollation } from './builtin-call.ts';

const nativeOperators: Record<ComparisonOperator, BinaryOperator> = {
  eq: '===',
  ne: '!==',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

const mirrored = { eq: 'eq', ne: 'ne', lt: 'gt', le: 'ge', gt: 'lt', ge: 'le' } as const;

/** What a search is for, in its name. */
const relations = {
  eq: 'matching',
  ne: 'different',
  lt: 'lower',
  le: 'low-enough',
  gt: 'higher',
  ge: 'high-enough',
};

/** Whether JavaScript's own operator, on the payloads, gives the answer. */
function isNative({ operator, left, right }: Of<'compare'>, g: Generator): boolean {
  const types = [left.facts.type, right.facts.type] as const;
  const common = commonNumericType(...types);
  if (
    common === xsDouble ||
    common === xsInteger ||
    types.every((type) => t.familyOfType(type) === 'boolean')
  )
    return true;
  const isEquality = operator === 'eq' || operator === 'ne';
  return isEquality && bothStrings(...types) && g.module.settings.defaultCollation === codepointCollationUri;
}

function comparePair(node: Of<'compare'>, left: Value, right: Value, g: Generator): Js {
  const { operator, general } = node;
  const types = [node.left.facts.type, node.right.facts.type] as const;
  const signIs = (sign: Js): Js => js.binary(sign, nativeOperators[operator], js.literal(0));
  if (isNative(node, g)) return js.binary(unboxed(g, left), nativeOperators[operator], unboxed(g, right));
  if (commonNumericType(...types) === xsDecimal) {
    return signIs(
      g.runtime('compareDecimals', payloadAs(g, left, xsDecimal), payloadAs(g, right, xsDecimal)),
    );
  }
  const collation = defaultCollation(g);
  if (bothStrings(...types) && !collation)
    return signIs(g.runtime('compareCodepoints', unboxed(g, left), unboxed(g, right)));
  const args = [boxed(g, left), boxed(g, right), collation];
  if (operator !== 'eq' && operator !== 'ne') {
    return signIs(g.fallible(g.runtime(general ? 'generalCompare' : 'compareValues', ...args), 'sign'));
  }
  const equal = g.fallible(
    g.runtime(general ? 'generalEqual' : 'valuesEqual', ...args, prefixesFor(node.namespaces, ...types)),
    'equal',
  );
  return operator === 'eq' ? equal : js.not(equal);
}

/** Whether an operand casts untyped values, which only a pair calls for (XQuery 3.7.2). */
function isCast(operand: Expression): boolean {
  return operand.kind === 'convert' && t.isUntyped(operand.operand.facts.type);
}

/** Holds one operand, and searches the other for an item that makes a pair with it. */
function searchPairs(node: Of<'compare'>, holdsLeft: boolean, g: Generator, found: () => void): void {
  const { left, right } = node;
  const [held, searched] = holdsLeft ? [left, right] : [right, left];
  const { type } = held.facts;
  const value = g.simple(g.stored(held, type));
  const accept = (given: Value): void => {
    const item = t.mayBeMany(type) ? { ...given, js: g.simple(given.js) } : given;
    const compare = (other: Value): void =>
      g.when(holdsLeft ? comparePair(node, other, item, g) : comparePair(node, item, other, g), found);
    if (!t.mayBeMany(type)) return compare({ js: value, type: t.itemOf(type) });
    if (!isShortList(left) && !isShortList(right)) g.spendStep();
    g.eachIn(value, type, { accept: compare });
  };
  const mayBeNull = t.mayBeEmpty(type) && !t.mayBeMany(type) && !searched.facts.updating;
  const mayBeNone = type.occurrence === '*' && isCast(searched);
  const isPresent = mayBeNone ? js.binary(js.member(value, 'length'), '>', js.literal(0)) : js.literal(true);
  g.when(mayBeNull ? js.notNull(value) : isPresent, () => g.search(searched, { accept }));
}

export function compareForms(node: Of<'compare'>, g: Generator): Forms {
  const { left, right, facts } = node;
  const pair = (a: Value, b: Value): Value => ({ js: comparePair(node, a, b, g), type: t.booleanType });

  const testSingles = (): Js => {
    const [a, b] = [g.single(left), g.single(right)];
    const eitherPresent = !t.mayBeEmpty(a.type) || !t.mayBeEmpty(b.type);
    // `null` is equal to no payload.
    if (node.operator === 'eq' && eitherPresent && isNative(node, g)) return pair(a, b).js;
    if (node.operator === 'eq' && isNative(node, g) && a.type.exact && b.type.exact) {
      const known = g.simple(a.js);
      return js.and(js.notNull(known), js.binary(known, '===', b.js));
    }
    const areNumbers = a.type.exact && b.type.exact && t.itemsAre(a.type, t.numeric);
    if (g.laterOperand === node && areNumbers && node.operator !== 'ne' && isNative(node, g)) {
      // No comparison with NaN holds either, and so neither value needs a statement to name it.
      const [x, y] = [a, b].map((each) =>
        t.mayBeEmpty(each.type) ? js.orElse(each.js, js.literal(NaN)) : each.js,
      );
      return js.binary(x, nativeOperators[node.operator], y);
    }
    return unlessEmpty(g, [a, b], t.booleanType, pair, js.literal(false)).js;
  };

  const testSequences = (): Js => {
    const holdsLeft = !t.mayBeMany(left.facts.type) || (t.mayBeMany(right.facts.type) && g.isHeld(left));
    const name = nameOfItem(holdsLeft ? right : left);
    const word = relations[holdsLeft ? mirrored[node.operator] : node.operator];
    const search = (inner: Generator, found: (value: Js) => void): void =>
      searchPairs(node, holdsLeft, inner, () => found(js.literal(true)));
    return g.sought(
      node,
      `has-${word}-${name}|has-any-${word}-${name}`,
      js.literal(false),
      search,
      `has-${name}|found`,
    );
  };

  /** `$x = ("a", "b")` is `x === "a" || x === "b"`. */
  const testAlternatives = (): Js => {
    const value = g.single(left);
    const item = { ...value, js: g.simple(value.js) };
    return js.or(...childrenOf(right).map((alternative) => pair(item, g.single(alternative)).js));
  };

  const isSpelledOut =
    isShortList(right) &&
    childrenOf(right).length > 0 &&
    childrenOf(right).every(({ kind }) => kind === 'literal');
  if (isSpelledOut && node.operator === 'eq' && !t.mayBeMany(left.facts.type) && isNative(node, g))
    return { test: testAlternatives };
  if (t.mayBeMany(left.facts.type) || t.mayBeMany(right.facts.type)) return { test: testSequences };
  if (!t.mayBeEmpty(facts.type)) return { test: testSingles };
  return {
    test: testSingles,
    single: () => unlessEmpty(g, [g.single(left), g.single(right)], facts.type, pair),
  };
}
