// The operators through which the optimizer finds items again: indexes, what is recalled, and remembered walks.
import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import { isCall } from '../../core/build.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { childMatches } from '../generator/item-tests.ts';
import {
  cursorForms,
  sliceForms,
  storedForms,
  type Intrinsic,
  type Intrinsics,
} from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

function itemOrArray(node: Expression, g: Generator): Js {
  return t.mayBeMany(node.facts.type) ? g.array(node) : g.item(node);
}

const probe: Intrinsic = (node, g) => ({
  array: (name = nameOfValue(node)) => {
    const [index, ...probes] = node.args;
    const known = g.single(index).js;
    const tests = probes.map((values, i) => [
      js.literal(node.constants![i] as string),
      itemOrArray(values, g),
    ]);
    const call =
      tests.length === 1
        ? js.method(known, 'find', ...tests[0])
        : js.method(known, 'findAny', ...tests.map(js.array));
    const comparesStrings = probes.every(({ facts }) => t.familyOfType(facts.type) === 'string');
    return comparesStrings ? g.constant(name, call, 'fallible') : g.fallible(call, name);
  },
});

/** The number of items that a lookup finds, where that is known without listing them. */
export function countMatches(items: Expression, g: Generator): Js | undefined {
  if (!isCall(items, 'op:probe') || items.args.length > 2 || /^(=|eq)$/.test(items.constants![0] as string))
    return undefined;
  const [index, values] = items.args;
  const call = js.method(
    g.single(index).js,
    'count',
    js.literal(items.constants![0] as string),
    itemOrArray(values, g),
  );
  return g.at(items.at, () => g.fallible(call));
}

const along: Intrinsic = ({ args, constants, facts }, g) =>
  cursorForms(g, facts.type, () => {
    const [origin, test] = args.map((arg) => g.simple(g.single(arg).js));
    const axis = js.literal(constants![0] as string);
    const next = (after?: Js): Js => g.runtime('nextAlong', contextParameter, axis, origin, test, after);
    return { first: next(), next };
  });

export const lookupIntrinsics: Intrinsics = {
  'op:index': (node, g) =>
    storedForms(node.facts.type, () =>
      js.construct(js.imported('JoinIndex'), g.array(node.args[0], 'entries')),
    ),
  'op:probe': probe,
  'op:recall': (node, g) =>
    storedForms(node.facts.type, (name = nameOfValue(node)) => {
      const [compute, owner] = node.args;
      const call = g.runtime(
        'recall',
        contextParameter,
        g.single(compute).js,
        g.stored(owner, owner.facts.type),
      );
      // The lambda gives its errors their position.
      return g.constant(name, call, 'fallible');
    }),
  'op:passes': ({ args: [node], constants }, g) => ({
    test: () => childMatches(g.single(node).js, constants![0] as NodeTest, g),
  }),
  'op:along': along,
  'op:count-along': ({ args, constants }, g) =>
    storedForms(t.integerType, (name = 'count') => {
      const axis = js.literal(constants![0] as string);
      return g.constant(
        name,
        g.runtime('countAlong', contextParameter, axis, ...args.map((arg) => g.single(arg).js)),
        'fallible',
      );
    }),
  'op:beside': ({ args: [nodes, origin], constants, facts }, g) =>
    sliceForms(g, facts.type, () =>
      g.runtime(
        'nodesBeside',
        contextParameter,
        js.literal(constants![0] as string),
        g.array(nodes),
        g.item(origin),
      ),
    ),
};
