import type { BinaryOperator } from 'estree';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { xsDecimal, xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { isShortList } from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { commonNumericType } from '../../core/infer-type.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { ComparisonOperator, Of } from '../../core/tree.ts';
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

export function compareForms(node: Of<'compare'>, g: Generator): Forms {
  const { left, right, facts } = node;
  const pair = (a: Value, b: Value): Value => ({ js: comparePair(node, a, b, g), type: t.booleanType });

  const testSingles = (): Js => {
    const [a, b] = [g.single(left), g.single(right)];
    const eitherPresent = !t.mayBeEmpty(a.type) || !t.mayBeEmpty(b.type);
    // `null` is equal to no payload.
    if (node.operator === 'eq' && eitherPresent && isNative(node, g)) return pair(a, b).js;
    return unlessEmpty(g, [a, b], t.booleanType, pair, js.literal(false)).js;
  };

  /** Holds one operand, and searches the other for an item that makes a pair with it. */
  const testSequences = (): Js => {
    const holdsLeft = !t.mayBeMany(left.facts.type) || (t.mayBeMany(right.facts.type) && g.isHeld(left));
    const [held, searched] = holdsLeft ? [left, right] : [right, left];
    const { type } = held.facts;
    const value = g.simple(g.stored(held, type));
    const found = g.mutable(`has-${nameOfItem(searched)}|found`, js.literal(false));
    const search = (): void =>
      g.search(
        searched,
        (given, stop) => {
          const item = t.mayBeMany(type) ? { ...given, js: g.simple(given.js) } : given;
          const accept = (other: Value): void =>
            g.when((holdsLeft ? pair(other, item) : pair(item, other)).js, () => {
              g.emit(js.assign(found, js.literal(true)));
              stop();
            });
          if (!t.mayBeMany(type)) return accept({ js: value, type: t.itemOf(type) });
          if (!isShortList(left) && !isShortList(right)) g.spendStep();
          g.eachIn(value, type, { accept });
        },
        false,
      );
    g.when(
      t.mayBeEmpty(type) && !t.mayBeMany(type) && !searched.facts.updating
        ? js.notNull(value)
        : js.literal(true),
      search,
    );
    return found;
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
