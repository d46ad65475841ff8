// The operators through which the optimizer finds items again: indexes, what is recalled, and remembered walks.
import type * as ES from 'estree';
import type { KeyStep } from '../../../runtime/base/dom.ts';
import type { PathKey } from '../../../runtime/operators/keyed.ts';
import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import { isCall, isReference } from '../../core/build.ts';
import { nameOfItem, nameOfKey, nameOfValue, plural } from '../../core/naming.ts';
import type { Expression, Namespaces } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { prefixesFor } from '../generator/data.ts';
import type { Value } from '../generator/forms.ts';
import { isKnown, lambdaOf } from '../generator/function-bodies.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { childMatches } from '../generator/item-tests.ts';
import { boxed, unboxed } from '../generator/representation.ts';
import {
  cursorForms,
  orElse,
  sliceForms,
  storedForms,
  type Intrinsic,
  type Intrinsics,
} from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

function itemOrArray(node: Expression, g: Generator): Js {
  return t.mayBeMany(node.facts.type) ? g.array(node) : g.item(node);
}

/** The runtime's `Values`, which are payloads if they `areBare`. */
function valuesOf(node: Expression, g: Generator, areBare = false): Js {
  const form = areBare ? unboxed : boxed;
  if (!t.mayBeMany(node.facts.type)) return form(g, g.single(node));
  if (g.isHeld(node) && !areBare) return g.array(node);
  const name = nameOfValue(node);
  const collect = (inner: Generator): Js => {
    const values = inner.mutable(name, js.nullValue);
    inner.each(node, {
      repeatable: true,
      accept: (item) => inner.emit(js.assign(values, inner.runtime('withValue', values, form(inner, item)))),
    });
    return values;
  };
  return g.computed(node, `get-${name}|get-${nameOfItem(node)}-values`, collect, name);
}

const index: Intrinsic = ({ args: [tuples], constants, facts }, g) =>
  storedForms(facts.type, () => {
    const keyCount = constants![0] as number;
    const empty = js.construct(js.imported('JoinIndex'), ...(keyCount > 1 ? [js.literal(keyCount)] : []));
    const index = g.constant('index', empty);
    const accept = ({ js: tuple }: Value): void => {
      const held = tuple.type === 'ArrayExpression' ? undefined : g.simple(tuple);
      const [item, ...keys] = held
        ? Array.from({ length: keyCount + 1 }, (_, i) => js.index(held, i))
        : ((tuple as ES.ArrayExpression).elements as Js[]);
      g.perform(js.method(index, 'add', item, keyCount > 1 ? js.array(keys) : keys[0]));
    };
    g.each(tuples, { repeatable: true, accept });
    return index;
  });

const probe: Intrinsic = ({ args: [index, ...probes], constants, facts }, g) => {
  const operators = (constants as string[]).slice(0, probes.length);
  const isPlain = operators.every((operator) => operator === '=');
  const isLazy = constants!.length > probes.length;
  const isSure = probes.every(
    (values, i) =>
      operators[i] === 'is' ||
      (isCall(values, 'op:key') && values.constants?.[0]) ||
      t.familyOfType(values.facts.type) === 'string',
  );
  const search = (method: string): Js => {
    const known = g.single(index).js;
    const [values, names] = [probes.map((each) => valuesOf(each, g)), operators.map(js.literal)];
    const call = /Any|Lazily/.test(method)
      ? js.method(known, method, js.array(values), isPlain ? undefined : js.array(names))
      : js.method(known, method, ...(isPlain ? [] : names), ...values);
    return isSure ? g.constant(g.hint, call, 'fallible') : g.fallible(call);
  };
  const isRange = probes.length === 1 && !/^(=|eq|is)$/.test(operators[0]);
  return {
    array: () => search(probes.length > 1 ? 'findAny' : isPlain ? 'get' : 'find'),
    first: isPlain && probes.length === 1 ? () => search('first') : undefined,
    count: isRange ? () => search('count') : undefined,
    each: isLazy ? (sink) => g.eachIn(search('findLazily'), facts.type, sink) : undefined,
  };
};

function keyConstant(key: PathKey, g: Generator): Js {
  const { parents, namespace, local, path, attribute } = key;
  const step = ([uri, name]: KeyStep): Js => js.array([g.namespace(uri ?? ''), js.literal(name)]);
  const parts = Object.entries({
    parents: parents && js.array(parents.map(step)),
    namespace: g.namespace(namespace ?? ''),
    local: js.literal(local),
    path: path && js.array(path.map(step)),
    attribute: attribute && step(attribute),
  }).filter((part): part is [string, Js] => part[1] !== undefined);
  const name = `${local}-${nameOfKey(key)}-key`;
  return js.hoisted(
    parents?.length === 0 ? `${name}|child-${name}` : `${name}|any-${name}`,
    js.object(parts),
  );
}

const byKey: Intrinsic = ({ args: [origins, value], constants }, g) => {
  const search = (name: RuntimeName): Js => {
    const args = [itemOrArray(origins, g), keyConstant(constants![0] as PathKey, g), itemOrArray(value, g)];
    return g.constant(g.hint, g.runtime(name, contextParameter, ...args), 'fallible');
  };
  return { array: () => search('elementsByKey'), first: () => search('firstByKey'), isListed: true };
};

const keyed: Intrinsic = ({ args: [origin, value, otherwise], constants }, g) => {
  const key = constants![0] as PathKey;
  const [index, values] =
    isCall(otherwise, 'op:probe') && otherwise.constants!.join() === '=' ? otherwise.args : [];
  const isSameIndex =
    index &&
    isCall(index, 'op:index-by-key') &&
    origin.kind === 'variable' &&
    isReference(index.args[0], origin.variable) &&
    JSON.stringify(index.constants![0]) === JSON.stringify(key);
  const recall = (name = g.hint): Js => {
    const args = [itemOrArray(origin, g), keyConstant(key, g), valuesOf(values, g)];
    return g.constant(name, g.runtime('recallByKey', contextParameter, ...args), 'fallible');
  };
  const elements = plural(key.local);
  const array = (name = g.hint): Js => {
    const call = g.runtime(
      'keyedElements',
      itemOrArray(origin, g),
      keyConstant(key, g),
      itemOrArray(value, g),
    );
    const search = (inner: Generator): Js => inner.array(otherwise, `matching-${elements}`);
    const plain = (): Js =>
      g.isHeld(otherwise)
        ? search(g)
        : g.computed(otherwise, `find-${elements}-by-${nameOfKey(key)}`, search);
    return orElse(g, call, js.nullValue, plain, name, 'fallible');
  };
  return { array: isSameIndex ? recall : array, isListed: true };
};

/** The runtime's `Walk`. */
function walkOf([axis, namespace, local]: readonly unknown[], g: Generator): Js {
  const parts: [string, Js][] = [['axis', js.literal(axis as string)]];
  if (typeof local === 'string')
    parts.push(['namespace', g.namespace(namespace as string)], ['local', js.literal(local)]);
  return js.hoisted(`${axis}-${local ?? 'nodes'}`, js.object(parts));
}

/** `undefined` where the walk's name is all that it asks. */
function testOfWalk(test: Expression, g: Generator): Js | undefined {
  return test.kind === 'lambda' && isKnown(test.body) ? undefined : g.simple(g.single(test).js);
}

const along: Intrinsic = ({ args, constants, facts }, g) =>
  cursorForms(g, facts.type, () => {
    const [origin, test] = [g.simple(g.single(args[0]).js), testOfWalk(args[1], g)];
    const walk = walkOf(constants!, g);
    const next = (after?: Js): Js =>
      g.runtime('nextAlong', contextParameter, walk, origin, after ?? (test && js.nullValue), test);
    return { next };
  });

/** What is recalled reads best under a name, except where that would call for a flag. */
function remembered(call: Js, name: string, canFail: boolean, g: Generator): Js {
  return g.laterOperand && !canFail ? call : g.constant(name, call, 'fallible');
}

const beside: Intrinsic = ({ args: [nodes, origin], constants, facts }, g) => {
  const side = constants![0] as string;
  const call = (name: RuntimeName, ...settings: Js[]): Js =>
    g.runtime(name, contextParameter, ...settings, g.view(nodes) ?? g.array(nodes), g.item(origin));
  const forms = sliceForms(g, facts.type, () =>
    side === '<<'
      ? call('nodesBefore')
      : side === '>>'
        ? call('nodesAfter')
        : call('nodesBeside', js.literal(side)),
  );
  return side === '<<' ? { ...forms, first: () => call('firstBefore') } : forms;
};

export const lookupIntrinsics: Intrinsics = {
  'op:index': index,
  'op:key': ({ args, constants, facts }, g) =>
    storedForms(facts.type, () => valuesOf(args[0], g, constants?.[0] === true)),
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
  'op:by-key': byKey,
  'op:index-by-key': ({ args: [origins], constants, facts }, g) =>
    storedForms(facts.type, (name = g.hint) => {
      const key = keyConstant(constants![0] as PathKey, g);
      return remembered(
        g.runtime(
          constants![1] ? 'lazyIndexByKey' : 'indexByKey',
          contextParameter,
          itemOrArray(origins, g),
          key,
        ),
        name,
        false,
        g,
      );
    }),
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
      return remembered(call, name, node.facts.canFail, g);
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
  'op:passes': (call, g) => ({
    test: () =>
      isKnown(call)
        ? js.literal(true)
        : childMatches(g.single(call.args[0]).js, call.constants![0] as NodeTest, g),
  }),
  'op:along': along,
  'op:count-along': ({ args, constants }, g) =>
    storedForms(t.integerType, (name = 'count') => {
      const walk = walkOf(constants!, g);
      return g.constant(
        name,
        g.runtime('countAlong', contextParameter, walk, g.single(args[0]).js, testOfWalk(args[1], g)),
        'fallible',
      );
    }),
  'op:beside': beside,
};
