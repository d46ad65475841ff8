import type { Of } from '../../core/tree.ts';
import * as js from '../estree.ts';
import type { Js } from '../estree.ts';
import type { Forms } from '../forms.ts';
import type { Generator } from '../generator.ts';
import { storedForms } from '../shapes.ts';

export function tupleForms({ values, many, facts }: Of<'tuple'>, g: Generator): Forms {
  return storedForms(facts.type, () =>
    js.array(values.map((value, i) => (many[i] ? g.array(value) : g.item(value)))),
  );
}

export function fieldForms({ tuple, index, many, value }: Of<'field'>, g: Generator): Forms {
  const slot = (): Js => js.index(g.single(tuple).js, index);
  return many ? { array: slot } : { single: () => ({ js: slot(), type: { ...value.type, exact: false } }) };
}
