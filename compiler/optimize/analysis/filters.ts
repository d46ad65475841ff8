import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { make } from '../../core/make.ts';
import type { ComparisonOperator, Expression, Of } from '../../core/tree.ts';

/** `if (test) then E else ()`, which is what `where` and predicates are lowered to. */
export function isFilter(node: Expression): node is Of<'if'> {
  return node.kind === 'if' && b.isEmpty(node.else);
}

/** The operands of an `and`, however it is nested. */
export function termsOf(test: Expression): readonly Expression[] {
  return test.kind === 'logical' && test.operator === 'and' ? test.operands.flatMap(termsOf) : [test];
}

export function filtered(terms: readonly Expression[], result: Expression): Expression {
  return terms.length === 0 ? result : b.conditional(b.logical('and', terms), result);
}

/** `S[P]`, where `P` asks for no position. */
export function isPlainFilter(node: Expression): node is Of<'for'> & { readonly body: Of<'if'> } {
  return (
    node.kind === 'for' &&
    !node.position &&
    isFilter(node.body) &&
    b.isReference(node.body.then, node.variable)
  );
}

/** A loop that tests its items, with `S[P][Q]` as `S[P and Q]`. */
export function withAllTerms(loop: Of<'for'>): Of<'for'> {
  const { source, position, variable, body } = loop;
  if (position || !isFilter(body) || !isPlainFilter(source)) return loop;
  const earlier = clone(source.body.test, new Map([[source.variable, variable]]));
  const terms = [earlier, body.test].flatMap(termsOf);
  return withAllTerms(
    make({ ...loop, source: source.source, body: filtered(terms, body.then) }) as Of<'for'>,
  );
}

/** A loop, or only its source where it would return each item. */
export function loopOver(loop: Of<'for'>, source: Expression, body: Expression): Expression {
  return b.isReference(body, loop.variable) ? source : make({ ...loop, source, body });
}

export const mirrored: Record<ComparisonOperator, ComparisonOperator> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};

export function isSideways(node: Expression): node is Of<'step'> {
  return node.kind === 'step' && /^(following|preceding)/.test(node.axis);
}
