import { copiesExactly } from '../../core/module.ts';
import { nodeRewrite } from '../analysis/rewrite.ts';

/**
 *     copy $c := <a/> modify U return $c
 *     let $c := <a/> return apply-updates(U, within $c) then $c
 *
 * Safe where the source is a fresh tree that nothing else can see, such as a constructor or the result of another
 * copy, and where copying would change nothing in it.
 */
export const skipCopies = nodeRewrite('skip-copies', ['copyOf'], (node, { settings }) =>
  node.kind === 'copyOf' && node.operand.facts.fresh && copiesExactly(settings) ? node.operand : undefined,
);
