// The operators through which the optimizer finds items again: indexes, what is recalled, and remembered walks.
import type * as ES from 'estree';
import type { KeyStep } from '../../../runtime/base/dom.ts';
import type { PathKey } from '../../../runtime/operators/paths.ts';
import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import { nameOfValue, plural } from '../../core/naming.ts';
import type { Expression, Namespaces } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { prefixesFor } from '../generator/data.ts';
import type { Sink, Value } from '../generator/forms.ts';
import { lambdaOf } from '../generator/function-bodies.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { childMatches } from '../generator/item-tests.ts';
import { boxed } from '../generator/representation.ts';
import {
  cursorForms,
  sliceForms,
  storedForms,
  type Intrinsic,
  type Intrinsics,
} from '../generator/shapes.ts';
import { fold, stronger } from '../javascript/drop-temporaries.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

function itemOrArray(node: Expression, g: Generator): Js {
  return t.mayBeMany(node.facts.type) ? g.array(node) : g.item(node);
}

/** The runtime's `Values`. */
function valuesOf(node: Expression, g: Generator): Js {
  if (!t.mayBeMany(node.facts.type) || g.isHeld(node)) return itemOrArray(node, g);
  const values = g.mutable(nameOfValue(node), js.nullValue);
  g.each(node, {
    repeatable: true,
    accept: (item) => g.emit(js.assign(values, g.runtime('withValue', values, boxed(g, item)))),
  });
  return values;
}

/** The tuples go into one flat array. */
const index: Intrinsic = ({ args: [tuples], constants, facts }, g) =>
  storedForms(facts.type, () => {
    const keyCount = constants![0] as number;
    const entries = g.accumulator('const', 'entries', js.array([]));
    const accept = ({ js: tuple }: Value): void => {
      const held = tuple.type === 'ArrayExpression' ? undefined : g.simple(tuple);
      const cells = held
        ? Array.from({ length: keyCount + 1 }, (_, i) => js.index(held, i))
        : ((tuple as ES.ArrayExpression).elements as Js[]);
      g.perform(js.method(entries, 'push', ...cells));
    };
    g.each(tuples, { repeatable: true, accept });
    return js.construct(js.imported('JoinIndex'), entries, ...(keyCount > 1 ? [js.literal(keyCount)] : []));
  });

const probe: Intrinsic = ({ args: [index, ...probes], constants, facts }, g) => {
  const search = (method: string): Js => {
    const known = g.single(index).js;
    const tests = probes.map((values, i) => [js.literal(constants![i] as string), valuesOf(values, g)]);
    const call =
      tests.length === 1 && method !== 'findLazily'
        ? js.method(known, method, ...tests[0])
        : js.method(known, method === 'find' ? 'findAny' : method, ...tests.map(js.array));
    const comparesStrings = probes.every(({ facts }) => t.familyOfType(facts.type) === 'string');
    return comparesStrings ? g.constant(g.hint, call, 'fallible') : g.fallible(call);
  };
  const isRange = probes.length === 1 && !/^(=|eq|is)$/.test(constants![0] as string);
  return {
    array: () => search('find'),
    count: isRange ? () => search('count') : undefined,
    each:
      constants!.at(-1) === 'lazily' ? (sink) => g.eachIn(search('findLazily'), facts.type, sink) : undefined,
  };
};

const keyed: Intrinsic = ({ args: [origin, value, otherwise], constants, facts }, g) => {
  const { namespace, local, path, parents } = constants![0] as PathKey;
  const steps = (list: readonly KeyStep[]): Js =>
    js.array(list.map(([uri, name]) => js.array([g.namespace(uri ?? ''), js.literal(name)])));
  const keyName = path.at(-1)?.[1].replace('@', '') ?? 'text';
  const lookUp = (): Js => {
    const parts: [string, Js][] = [
      ['namespace', g.namespace(namespace ?? '')],
      ['local', js.literal(local)],
      ['path', steps(path)],
    ];
    if (parents) parts.push(['parents', steps(parents)]);
    const key = js.hoisted(`${local}-by-${keyName}`, js.object(parts));
    return g.runtime('keyedElements', itemOrArray(origin, g), key, itemOrArray(value, g));
  };
  const array = (name = g.hint): Js => {
    const call = lookUp();
    const search = (inner: Generator): Js => inner.array(otherwise, `matching-${plural(local)}`);
    const [statements, plain] = g.capture(() =>
      g.isHeld(otherwise) && otherwise.kind !== 'try'
        ? search(g)
        : g.computed(otherwise, `find-${plural(local)}-by-${keyName}`, search),
    );
    const whole = fold(statements, plain);
    if (whole) return g.constant(name, js.orElse(call, whole.js), stronger('fallible', whole.temporary));
    const found = g.mutable(name, call);
    g.emit(js.ifThen(js.isNull(found), [...statements, js.assign(found, plain)]));
    return found;
  };
  const each = (sink: Sink): void => {
    if (!sink.repeatable || g.isHeld(otherwise)) return g.eachOfArray(array(), facts.type, sink);
    const found = g.constant(`keyed-${plural(local)}`, lookUp());
    g.when(
      js.notNull(found),
      () => g.eachOfArray(found, facts.type, sink),
      () => g.each(otherwise, sink),
    );
  };
  return { array, each };
};

/** The runtime's `Walk`. */
function walkOf([axis, namespace, local]: readonly unknown[], g: Generator): Js {
  const parts: [string, Js][] = [['axis', js.literal(axis as string)]];
  if (typeof local === 'string')
    parts.push(['namespace', g.namespace(namespace as string)], ['local', js.literal(local)]);
  return js.hoisted(`${axis}-${local ?? 'nodes'}`, js.object(parts));
}

const along: Intrinsic = ({ args, constants, facts }, g) =>
  cursorForms(g, facts.type, () => {
    const [origin, test] = args.map((arg) => g.simple(g.single(arg).js));
    const walk = walkOf(constants!, g);
    const next = (after?: Js): Js => g.runtime('nextAlong', contextParameter, walk, origin, test, after);
    return { next };
  });

export const lookupIntrinsics: Intrinsics = {
  'op:index': index,
  'op:key': ({ args, facts }, g) => storedForms(facts.type, () => valuesOf(args[0], g)),
  'op:probe': probe,
  'op:value-set': (node, g) =>
    storedForms(node.facts.type, () => js.construct(js.imported('ValueSet'), g.array(node.args[0]))),
  'op:has-string': ({ args: [set, values] }, g) => ({
    test: () => js.method(g.single(set).js, 'has', itemOrArray(values, g)),
  }),
  'op:has-value': ({ args: [set, values], constants }, g) => ({
    test: () => {
      const [namespaces, type] = constants as [Namespaces | undefined, t.StaticType];
      const given = itemOrArray(values, g);
      return g.fallible(
        js.method(g.single(set).js, 'has', given, prefixesFor(namespaces, type, values.facts.type)),
        'isAmong',
      );
    },
  }),
  'op:keyed': keyed,
  'op:recall': (node, g) =>
    storedForms(node.facts.type, (name = nameOfValue(node)) => {
      const [compute, owner] = node.args;
      const call = g.runtime(
        node.constants![0] ? 'recallIndex' : 'recall',
        contextParameter,
        compute.kind === 'lambda' ? lambdaOf(compute, g, !node.facts.createsNodes) : g.single(compute).js,
        g.stored(owner, owner.facts.type),
      );
      // The lambda gives its errors their position.
      return g.constant(name, call, 'fallible');
    }),
  'op:has-key': ({ args: [items, keysOf, keys] }, g) => ({
    test: () =>
      g.fallible(
        g.runtime('hasKey', contextParameter, g.slice(items), g.single(keysOf).js, valuesOf(keys, g)),
        'hasKey',
      ),
  }),
  'op:condensed': ({ args: [items, values], constants }, g) => ({
    array: () => {
      const [total, isAssociative] = constants as [RuntimeName, boolean];
      const operands = [g.slice(items), g.single(values).js, js.imported(total), js.literal(isAssociative)];
      return g.fallible(g.runtime('condensed', contextParameter, ...operands), 'totals');
    },
  }),
  'op:passes': ({ args: [node], constants }, g) => ({
    test: () => childMatches(g.single(node).js, constants![0] as NodeTest, g),
  }),
  'op:along': along,
  'op:count-along': ({ args, constants }, g) =>
    storedForms(t.integerType, (name = 'count') => {
      const walk = walkOf(constants!, g);
      return g.constant(
        name,
        g.runtime('countAlong', contextParameter, walk, ...args.map((arg) => g.single(arg).js)),
        'fallible',
      );
    }),
  'op:beside': ({ args: [nodes, origin], constants, facts }, g) =>
    sliceForms(g, facts.type, () =>
      g.runtime(
        'nodesBeside',
        contextParameter,
        js.literal(constants![0] as string),
        g.view(nodes) ?? g.array(nodes),
        g.item(origin),
      ),
    ),
};
