import { builtin } from '../../builtins/index.ts';
import { make } from '../../core/make.ts';
import { copiesExactly } from '../../core/module.ts';
import { worksOnOriginal } from '../copy-visibility.ts';
import { nodeRewrite } from '../rewrite.ts';

/**
 *     let $c := copy-of(S) return apply-updates(U, within $c) then R
 *     let $c := S return copy-with-updates(U, within $c) then R
 *
 * The updates are found on the original, and the changed copy is built in one pass: what is deleted is never
 * copied. Safe where the modify clause cannot tell the difference.
 */
export const fuseCopies = nodeRewrite('fuse-copies', ['applyUpdates'], (node, { settings }) => {
  if (node.kind !== 'let' || node.body.kind !== 'applyUpdates' || !copiesExactly(settings)) return undefined;
  const { bindings, body } = node;
  const [copy, second] = body.copies;
  const { variable, value } = bindings[bindings.length - 1];
  if (second || copy.kind !== 'variable' || copy.variable !== variable || value.kind !== 'copyOf')
    return undefined;
  if (!worksOnOriginal(body.updates, variable)) return undefined;
  const original = make({
    kind: 'call',
    at: value.at,
    callee: builtin('op:begin-copy'),
    args: [value.operand],
    result: value.facts.type,
  });
  return make({
    ...node,
    bindings: [...bindings.slice(0, -1), { variable, value: original }],
    body: make({ ...body, fused: true }),
  });
});
