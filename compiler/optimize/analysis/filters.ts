import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';

/** `if (test) then E else ()`, which is what `where` and predicates are lowered to. */
export function isFilter(node: Expression): node is Of<'if'> {
  return node.kind === 'if' && b.isEmpty(node.else);
}

/** The operands of an `and`, however it is nested. */
export function termsOf(test: Expression): readonly Expression[] {
  return test.kind === 'logical' && test.operator === 'and' ? test.operands.flatMap(termsOf) : [test];
}

export function filtered(terms: readonly Expression[], result: Expression): Expression {
  if (terms.length === 0) return result;
  const test =
    terms.length === 1
      ? terms[0]
      : make({ kind: 'logical', at: terms[0].at, operator: 'and', operands: terms });
  return b.conditional(test, result);
}
