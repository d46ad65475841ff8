import { Atomic } from '../../../runtime/xdm/atomic.ts';
import type { Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { constant, payloadData } from '../data.ts';
import * as js from '../estree.ts';
import type { Forms, Sink } from '../forms.ts';
import type { Generator } from '../generator.ts';

export function literalForms({ value, facts: { type } }: Of<'literal'>): Forms {
  const payload = value instanceof Atomic ? payloadData(value.type, value.value) : js.literal(value);
  const isObject = value instanceof Atomic && typeof value.value === 'object';
  return {
    single: () => ({
      js: isObject ? js.hoisted(value.type.family.replace('QName', 'name'), payload) : payload,
      type,
    }),
  };
}

export function sequenceForms({ items, facts }: Of<'sequence'>, g: Generator): Forms {
  const each = (sink: Sink): void => items.forEach((item) => g.each(item, sink));
  const push: Forms['push'] = (destination) => items.forEach((item) => g.push(item, destination));
  if (items.length > 0 && items.every((item) => item.kind === 'literal')) {
    return {
      array: () =>
        constant(
          'items',
          items.map(({ value }) => value),
        ),
    };
  }
  const allSingle = items.every((item) => item.facts.type.occurrence === '1');
  const forms: Forms = {
    array: allSingle ? () => js.array(items.map((item) => g.item(item))) : undefined,
    each,
    push,
  };
  const yielding = items.filter((item) => !t.hasNoItems(item.facts.type));
  if (yielding.length <= 1) return forms;
  return { ...forms, each: (sink) => (sink.repeatable ? each(sink) : g.eachFrom(forms, facts.type, sink)) };
}
