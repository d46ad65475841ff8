import type { Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import * as js from '../estree.ts';
import type { Forms } from '../forms.ts';
import type { Generator } from '../generator.ts';
import { mappedForms } from '../shapes.ts';
import { namedAttribute } from './step.ts';

export function atomizeForms(node: Of<'atomize'>, g: Generator): Forms {
  const { operand, facts } = node;
  if (!facts.type.exact)
    return { array: (name) => g.fallible(g.runtime('atomize', g.array(operand)), name ?? 'values') };
  const attribute = operand.kind === 'step' ? namedAttribute(operand, g, 'value') : undefined;
  if (attribute) return { single: () => ({ js: attribute(), type: facts.type }) };
  const isAttribute = t.nodeKindOf(operand.facts.type) === 'attribute';
  return mappedForms(g, node, operand, (item) => ({
    js: isAttribute ? js.member(item.js, 'value') : g.runtime('stringValue', item.js),
    type: t.itemOf(facts.type),
  }));
}
