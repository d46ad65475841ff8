// What is made of a whole sequence: totals, distinct values, and the tuples of `order by` and `group by`.
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import type { CollationName } from '../../core/module.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Generator } from '../generator/generator.ts';
import { boxed, unboxed } from '../generator/representation.ts';
import { storedForms, type Intrinsic, type Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

/** Whether all the items count as doubles, and come one by one. A list that is held anyway goes to the runtime whole. */
function areDoubles(items: Expression, g: Generator): boolean {
  const { type } = items.facts;
  return (t.exactTypeOf(type) === xsDouble || (t.isUntyped(type) && type.exact === true)) && !g.isHeld(items);
}

/** A variable that `combine` has taken each number into. */
function runningValue(items: Expression, initial: Js, combine: RuntimeName, name: string, g: Generator): Js {
  const total = g.accumulator('let', name, initial);
  const isText = t.isUntyped(items.facts.type);
  g.each(items, {
    repeatable: true,
    accept(item) {
      const payload = unboxed(g, item);
      const number = isText ? g.runtime('asDouble', payload, g.position()) : payload;
      g.emit(js.assign(total, g.runtime(combine, total, number)));
    },
  });
  return total;
}

const sum: Intrinsic = ({ args: [items, zero], facts }, g) => {
  if (t.exactTypeOf(facts.type) === xsInteger)
    return storedForms(facts.type, (name = 'sum') =>
      runningValue(items, js.literal(0), 'addIntegers', name, g),
    );
  if (zero || !areDoubles(items, g)) return undefined;
  // The sum of no doubles is an integer.
  return storedForms(facts.type, (name = 'sum') => {
    const total = runningValue(items, js.nullValue, 'addToTotal', name, g);
    return js.conditional(js.notNull(total), boxed(g, { js: total, type: t.doubleType }), js.literal(0));
  });
};

function extreme(combine: RuntimeName): Intrinsic {
  return ({ args: [items, collation], facts }, g) => {
    const areIntegers = t.exactTypeOf(items.facts.type) === xsInteger && !g.isHeld(items);
    if (collation || !(areIntegers || areDoubles(items, g)) || !facts.type.exact) return undefined;
    return storedForms(facts.type, (name = g.hint) => runningValue(items, js.nullValue, combine, name, g));
  };
}

/** Strings are distinct as they are to a `Set`. */
const distinctValues: Intrinsic = ({ args: [items, collation], facts }, g) => {
  const { type } = items.facts;
  const areTexts = /^xs:(string|untypedAtomic)$/.test(t.exactTypeOf(type)?.name ?? '');
  if (collation || g.module.settings.defaultCollation !== codepointCollationUri) return undefined;
  if (!areTexts || !t.mayBeMany(facts.type) || g.isHeld(items)) return undefined;
  const collect = (): Js => {
    const name = nameOfValue(items);
    const set = g.constant(`distinct-${name.replace(/-list$/, '')}`, js.construct(js.id('Set')));
    g.each(items, { repeatable: true, accept: (item) => g.perform(js.method(set, 'add', unboxed(g, item))) });
    return set;
  };
  return { each: (sink) => g.eachIn(collect(), type, sink, true), count: () => js.member(collect(), 'size') };
};

interface OrderSpec {
  readonly descending?: boolean;
  readonly emptyGreatest?: boolean;
  readonly collation?: CollationName;
}

/** The usual clauses need no table of settings. */
const orderBy: Intrinsic = ({ args: [tuples], constants }, g) => {
  const specs = constants![0] as OrderSpec[];
  if (specs.some(({ collation }) => collation)) return undefined;
  const directions = js.array(
    specs.map(({ descending, emptyGreatest }) =>
      js.literal(`${descending ? 'descending' : 'ascending'}${emptyGreatest ? ' empty greatest' : ''}`),
    ),
  );
  return { array: (name) => g.fallible(g.runtime('orderBy', directions, g.array(tuples, 'unsorted')), name) };
};

const groupBy: Intrinsic = ({ args: [tuples], constants }, g) => {
  const collations = constants![0] as unknown[];
  if (collations.some(Boolean)) return undefined;
  return { array: () => g.runtime('groupBy', js.literal(collations.length), g.array(tuples, 'ungrouped')) };
};

export const aggregateIntrinsics: Intrinsics = {
  'fn:sum': sum,
  'fn:max': extreme('greaterOf'),
  'fn:min': extreme('lesserOf'),
  'fn:distinct-values': distinctValues,
  'op:order-by': orderBy,
  'op:group-by': groupBy,
};
