import type { BinaryOperator } from 'estree';
import { xsDecimal, xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { commonNumericType } from '../../core/infer-type.ts';
import type { ArithmeticOperator, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Forms, Value } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { boxed, payloadAs } from '../generator/representation.ts';
import { unlessEmpty } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

const verbs = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  div: 'divide',
  idiv: 'idiv',
  mod: 'mod',
} as const;
const nativeOperators: Record<Exclude<ArithmeticOperator, 'idiv'>, BinaryOperator> = {
  '+': '+',
  '-': '-',
  '*': '*',
  div: '/',
  mod: '%',
};

export function arithmeticForms(node: Of<'arithmetic'>, g: Generator): Forms {
  const { operator, facts } = node;
  const compute = (left: Value, right: Value): Value => {
    const common = commonNumericType(node.left.facts.type, node.right.facts.type);
    if (common !== xsDouble && common !== xsInteger && common !== xsDecimal) {
      const result = g.fallible(g.runtime(verbs[operator], boxed(g, left), boxed(g, right)));
      return { js: result, type: { item: facts.type.item, occurrence: '1' } };
    }
    const [a, b] = [payloadAs(g, left, common), payloadAs(g, right, common)];
    const typed = (result: Js): Value => ({ js: result, type: t.itemOf(facts.type) });
    if (node.small) {
      return typed(
        operator === 'idiv'
          ? js.method(js.id('Math'), 'floor', js.binary(a, '/', b))
          : js.binary(a, nativeOperators[operator], b),
      );
    }
    if (common === xsDouble) {
      return typed(
        operator === 'idiv'
          ? g.fallible(g.runtime('idivDoubles', a, b))
          : js.binary(a, nativeOperators[operator], b),
      );
    }
    const result = g.runtime(`${verbs[operator]}${common === xsInteger ? 'Integers' : 'Decimals'}`, a, b);
    return typed(operator === '+' || operator === '-' || operator === '*' ? result : g.fallible(result));
  };
  return { single: () => unlessEmpty(g, [g.single(node.left), g.single(node.right)], facts.type, compute) };
}
