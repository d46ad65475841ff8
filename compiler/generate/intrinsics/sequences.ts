import type { BinaryExpression } from 'estree';
import * as b from '../../core/build.ts';
import { mayHold } from '../../core/kinds.ts';
import { mapChildren } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Forms, Sink, Value } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { boxed, represent, unboxed } from '../generator/representation.ts';
import {
  orElse,
  prefixedForms,
  sliceForms,
  storedForms,
  unlessEmpty,
  type Intrinsic,
  type Intrinsics,
} from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

function count(items: Expression, g: Generator): Js {
  if (b.isCall(items, 'fn:reverse', 'op:reverse-axis')) return count(items.args[0], g);
  if (items.kind === 'try' && items.speculative) {
    const counted = mapChildren(items, (way) => b.call(way.at, 'fn:count', [way]));
    return g.single(counted, g.hint).js;
  }
  const { count: known } = g.module.formsOf(items, g);
  if (known) return g.at(items.at, known);
  const held = g.view(items) ?? (g.isHeld(items) ? g.array(items) : undefined);
  if (held) return js.member(held, 'length');
  const total = g.accumulator('let', g.hint, js.literal(0));
  g.each(items, {
    repeatable: true,
    accept: () => g.perform(js.increment(total)),
    acceptCount: (more) => g.emit(js.assign(total, more, '+=')),
  });
  return total;
}

/** `(@id, "none")[1]` is `id ?? "none"`. */
function firstPresent([first, ...rest]: readonly Expression[], g: Generator, name: string): Js {
  if (!first) return js.nullValue;
  const item = g.item(t.mayBeMany(first.facts.type) ? b.call(first.at, 'fn:head', [first]) : first);
  if (rest.length === 0 || !t.mayBeEmpty(first.facts.type)) return item;
  return orElse(g, item, js.nullValue, () => firstPresent(rest, g, name), name);
}

function lessOne(number: Js): Js {
  if (number.type === 'Literal' && typeof number.value === 'number') return js.literal(number.value - 1);
  const { operator, left, right } =
    number.type === 'BinaryExpression' ? number : ({} as Partial<BinaryExpression>);
  if (right?.type === 'Literal' && typeof right.value === 'number') {
    if (operator === '-') return js.binary(left as Js, '-', js.literal(right.value + 1));
    if (operator === '+' && right.value === 1) return left as Js;
  }
  return js.binary(number, '-', js.literal(1));
}

/** The item at a position, without looking at those after it. */
function itemAt(call: Of<'call'>, g: Generator, name = 'item'): Value {
  const {
    args: [items, given],
    facts: { type },
  } = call;
  const positionIn = (inner: Generator): Js =>
    given ? asPosition(inner.single(given), inner) : js.literal(1);
  const isFirst = !given || (given.kind === 'literal' && given.value === 1);
  const { first } = g.module.formsOf(items, g);
  if (isFirst && first) return { js: g.at(items.at, first), type };
  if (
    isFirst &&
    items.kind === 'sequence' &&
    items.items.length < 4 &&
    !items.facts.updating &&
    !g.isHeld(items)
  )
    return { js: firstPresent(items.items, g, name), type: { item: type.item, occurrence: type.occurrence } };
  if (g.isView(items) || g.isHeld(items)) {
    const position = positionIn(g);
    const view = g.view(items);
    if (view) return { js: js.method(view, 'itemAt', position), type: { item: type.item, occurrence: '?' } };
    const index = lessOne(position);
    return {
      js: js.elementOrNull(js.index(g.array(items), index)),
      type: { item: type.item, occurrence: '?' },
    };
  }
  const search = (inner: Generator, found: (value: Js) => void): void => {
    const wanted = inner.simple(positionIn(inner), 'position');
    const seen = isFirst ? null : inner.accumulator('let', 'seen', js.literal(0));
    const accept = (item: Value): void =>
      inner.when(seen ? js.binary(js.increment(seen), '===', wanted) : js.literal(true), () =>
        found(represent(inner, item, type).js),
      );
    inner.search(items, { repeatable: true, accept });
  };
  const item = nameOfItem(items);
  return {
    js: g.sought(call, `find-${isFirst ? 'first' : 'nth'}-${item}|find-${item}`, js.nullValue, search, name),
    type,
  };
}

/** A number as a JavaScript number, or 0 for none. */
function asPosition(value: Value, g: Generator): Js {
  if (value.js.type === 'Literal' && typeof value.js.value === 'number') return value.js;
  const number = (item: Value): Value => ({
    js:
      t.exactTypeOf(item.type)?.family === 'integer'
        ? js.asNumber(item.js)
        : g.runtime('toDouble', boxed(g, item)),
    type: t.doubleType,
  });
  return unlessEmpty(g, [value], t.doubleType, number, js.literal(0)).js;
}

function lastForms(call: Of<'call'>, g: Generator): Forms {
  const {
    args: [items],
    facts: { type },
  } = call;
  const single = (name = 'last'): Value => {
    const view = g.view(items);
    if (view) return { js: js.method(view, 'last'), type: { item: type.item, occurrence: '?' } };
    if (g.isHeld(items)) {
      const last = js.elementOrNull(js.method(g.array(items), 'at', js.literal(-1)));
      return { js: last, type: { item: type.item, occurrence: '?' } };
    }
    const { last, backwards } = g.module.formsOf(items, g);
    if (last) return { js: g.at(items.at, last), type };
    if (backwards && !items.facts.updating) {
      const search = (inner: Generator, found: (value: Js) => void): void =>
        inner.each(items, { accept: (item) => found(represent(inner, item, type).js) }, 'backwards');
      return { js: g.sought(call, `find-last-${nameOfItem(items)}`, js.nullValue, search, name), type };
    }
    const result = g.accumulator('let', name, js.nullValue);
    g.each(items, {
      repeatable: true,
      accept: (item) => g.emit(js.assign(result, represent(g, item, type).js)),
    });
    return { js: result, type };
  };
  return { single };
}

function takeForms({ args: [items, limit] }: Of<'call'>, g: Generator): Forms {
  const each = (sink: Sink): void => {
    const left = g.mutable('left', g.single(limit).js);
    g.escapable('search', (stop) => {
      const accept = (item: Value): void => {
        sink.accept(item);
        g.when(
          js.binary(
            { type: 'UpdateExpression', operator: '--', prefix: true, argument: left },
            '===',
            js.literal(0),
          ),
          stop,
        );
      };
      g.search(items, { accept });
    });
  };
  return { each };
}

/** Of a sequence that is held already, a part needs no copy. */
const part: Intrinsic = ({ callee, args: [items, ...bounds], facts: { type } }, g) => {
  if (!t.mayBeMany(type) || !t.mayBeMany(items.facts.type) || !(g.isView(items) || g.isHeld(items)))
    return undefined;
  return sliceForms(g, type, () =>
    js.method(
      g.slice(items),
      callee.name.slice('fn:'.length),
      ...bounds.map((bound) => unboxed(g, g.single(bound))),
    ),
  );
};

const reverse: Intrinsic = ({ args: [items] }, g) => {
  const { backwards, each } = g.module.formsOf(items, g);
  if (!t.mayBeMany(items.facts.type) || items.facts.updating || (each && !backwards)) return undefined;
  return {
    array: backwards ? undefined : () => g.runtime('fnReverse', g.array(items)),
    first: g.isView(items) ? () => js.method(g.slice(items), 'last') : undefined,
    each: (sink) => g.each(items, sink, 'backwards'),
    backwards: (sink) => g.each(items, sink),
  };
};

function foldForms({ args: [items, zero, step], facts: { type } }: Of<'call'>, g: Generator): Forms {
  const { parameters, body } = step as Of<'lambda'>;
  const [result, current] = parameters;
  const fold = (): Js => {
    const total = g.mutable(result.name, g.storedIn(result, zero));
    const accept = (item: Value): void => {
      g.spendStep();
      g.bind(current, represent(g, item, current.facts.type).js);
      // A function item keeps the value of its own round.
      g.bind(result, mayHold(body, 'function') ? g.constant(result.name, total) : total);
      g.emit(js.assign(total, g.storedIn(result, body)));
    };
    g.each(items, { name: current.name, accept });
    return total;
  };
  return result.sliced ? { slice: fold, array: () => js.method(fold(), 'toArray') } : storedForms(type, fold);
}

function rangeForms({ args, small }: Of<'call'>, g: Generator): Forms {
  const bounds = (): Js[] =>
    args.map((arg) => g.simple(unboxed(g, g.single(arg)), arg === args[0] ? 'first' : 'last'));
  const present = (values: Js[]): Js =>
    js.and(...values.filter((_, i) => t.mayBeEmpty(args[i].facts.type)).map(js.notNull));
  return {
    array: (name) => {
      const values = bounds();
      return g.fallible(
        js.conditional(present(values), g.runtime('integerRange', ...values), js.array([])),
        name,
      );
    },
    each: (sink) => {
      const [from, to] = bounds();
      const current = g.name(sink.name && !/^(integer|item)$/.test(sink.name) ? sink.name : 'i|j|k');
      const next = small
        ? js.increment(current)
        : js.assignment(current, g.runtime('addIntegers', current, js.literal(1)));
      g.when(present([from, to]), () => {
        const body = g.block(() => sink.accept({ js: current, type: t.integerType }));
        g.emit(js.forLoop(current, from, js.binary(current, '<=', to), next, body));
      });
    },
  };
}

function nodeComparison(compare: (left: Js, right: Js, g: Generator) => Js): Intrinsics[string] {
  return ({ args, facts }, g) => ({
    single: () =>
      unlessEmpty(
        g,
        args.map((arg) => g.single(arg)),
        facts.type,
        (left, right) => ({
          js: compare(left.js, right.js, g),
          type: t.booleanType,
        }),
      ),
  });
}

const assume: Intrinsic = ({ args: [value], facts: { type } }, g) => {
  const [record, key] = b.isCall(value, 'op:lookup') && !t.mayBeMany(type) ? value.args : [];
  if (record?.facts.type.item.kind === 'map' && record.facts.type.item.fields)
    return {
      single: () => ({
        js: g.runtime('fieldOf', g.item(record), g.item(key)),
        type: { ...type, exact: false },
      }),
    };
  if (t.mayBeMany(value.facts.type)) return { array: () => g.array(value) };
  return {
    single() {
      const item = g.single(value);
      const { element } = js.marksOf(item.js);
      return element && !t.mayBeEmpty(type) ? { ...item, js: element } : item;
    },
  };
};

export const sequenceIntrinsics: Intrinsics = {
  'fn:boolean': ({ args }, g) => ({ test: () => g.test(args[0]) }),
  'fn:not': ({ args }, g) => ({ test: () => js.not(g.test(args[0])) }),
  'fn:exists': ({ args }, g) => ({ test: () => g.exists(args[0]) }),
  'fn:empty': ({ args }, g) => ({ test: () => js.not(g.exists(args[0])) }),
  'fn:count': ({ args }, g) => storedForms(t.integerType, () => count(args[0], g)),
  'fn:unordered': ({ args }, g) => ({ ...prefixedForms(g, () => {}, args[0]), slice: undefined }),
  'fn:head': (call, g) => ({ single: (name) => itemAt(call, g, name) }),
  'op:item-at': (call, g) => ({ single: (name) => itemAt(call, g, name) }),
  'op:descendant-origins': ({ args: [nodes] }, g) =>
    t.mayBeMany(nodes.facts.type)
      ? undefined
      : { ...prefixedForms(g, () => {}, nodes), single: undefined, slice: undefined },
  'fn:tail': part,
  'fn:subsequence': part,
  'fn:reverse': reverse,
  'op:reverse-axis': reverse,
  'op:fold': foldForms,
  'op:last': lastForms,
  'op:take': takeForms,
  'op:to': rangeForms,
  'op:is': nodeComparison((left, right) => js.binary(left, '===', right)),
  'op:precedes': nodeComparison((left, right, g) =>
    js.binary(g.runtime('compareOrder', left, right, contextParameter), '<', js.literal(0)),
  ),
  'op:follows': nodeComparison((left, right, g) =>
    js.binary(g.runtime('compareOrder', left, right, contextParameter), '>', js.literal(0)),
  ),
  'op:assume': assume,
};
