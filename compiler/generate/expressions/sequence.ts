import type { SpreadElement } from 'estree';
import { Atomic, atomicToString } from '../../../runtime/xdm/atomic.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import * as b from '../../core/build.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import { withAdded } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { constant, payloadData } from '../generator/data.ts';
import type { Forms, Sink } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { storedForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

function nameOfLiteral(value: Atomic): string {
  const text = atomicToString(value);
  if (value.value instanceof QName) return `${value.value.local}-name`;
  return `${value.type.family}-${text.replace(/^-/, 'minus').replace(/\W/g, '_').slice(0, 20)}`;
}

export function literalForms({ value, facts: { type } }: Of<'literal'>): Forms {
  const payload = value instanceof Atomic ? payloadData(value.type, value.value) : js.literal(value);
  const isObject = value instanceof Atomic && typeof value.value === 'object';
  return {
    single: () => ({
      js: isObject ? js.hoisted(nameOfLiteral(value), payload) : payload,
      type,
    }),
  };
}

/** The items before and after a slice are added to it. */
function extended(items: readonly Expression[], g: Generator): Js | undefined {
  const middle = items.findIndex(
    (item) => nodesOfKind(item, 'variable').some(({ variable }) => variable.sliced) && g.isView(item),
  );
  if (middle < 0) return undefined;
  const [before, after] = [items.slice(0, middle), items.slice(middle + 1)].map((part) =>
    b.sequence(items[middle].at, part),
  );
  const first = middle > 0 && g.array(before);
  const slice = g.slice(items[middle]);
  const longer = first ? js.method(slice, 'prepend', first) : slice;
  return middle + 1 < items.length ? js.method(longer, 'append', g.array(after)) : longer;
}

export function sequenceForms(node: Of<'sequence'>, g: Generator): Forms {
  const { items, facts } = node;
  const each = (sink: Sink): void => items.forEach((item) => g.each(item, sink));
  const push: Forms['push'] = (destination) => items.forEach((item) => g.push(item, destination));
  if (items.length > 0 && items.every((item) => item.kind === 'literal')) {
    return {
      array: () =>
        constant(
          g.hint,
          items.map(({ value }) => value),
        ),
    };
  }
  const isSingle = (item: Expression): boolean => item.facts.type.occurrence === '1';
  const array = (name = g.hint): Js => {
    if (!items.every((item) => isSingle(item) || (t.mayBeMany(item.facts.type) && g.isListed(item)))) {
      const list = g.accumulator('const', name, js.array([]));
      each(g.appending(list));
      return list;
    }
    const elements = items.map((item): Js | SpreadElement =>
      isSingle(item) ? g.item(item) : { type: 'SpreadElement', argument: g.array(item) },
    );
    return { type: 'ArrayExpression', elements };
  };
  const forms: Forms = {
    array: t.mayBeMany(facts.type) || items.every(isSingle) ? array : undefined,
    slice: () => extended(items, g) ?? g.runtime('sliceOf', g.array(node)),
    each,
    push,
  };
  const yielding = items.filter((item) => !t.hasNoItems(item.facts.type));
  if (yielding.length <= 1) return forms;
  return withAdded(forms, {
    each: (sink: Sink) => (sink.repeatable ? each(sink) : g.eachFrom(forms, facts.type, sink)),
  });
}

export function tupleForms({ values, many, facts }: Of<'tuple'>, g: Generator): Forms {
  return storedForms(facts.type, () =>
    js.array(values.map((value, i) => (many[i] ? g.array(value) : g.item(value)))),
  );
}

export function fieldForms({ tuple, index, many, value }: Of<'field'>, g: Generator): Forms {
  const slot = (): Js =>
    (tuple.kind === 'variable' && g.slots.get(tuple.variable)!.fields?.[index]) ||
    js.index(g.single(tuple).js, index);
  return many ? { array: slot } : { single: () => ({ js: slot(), type: { ...value.type, exact: false } }) };
}
