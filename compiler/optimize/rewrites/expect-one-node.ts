import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { make } from '../../core/make.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import { dependsOn, variableFor } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { treeRewrite } from '../analysis/rewrite.ts';

/** A larger body is not written twice. */
const largestBody = 300;

/** The variable of unknown items that a whole sideways axis starts from. */
function originOf(call: Expression): Variable | undefined {
  if (call.kind !== 'call' || !/^op:(preceding|following).*-origins$/.test(call.callee.name))
    return undefined;
  const [sorted] = call.args;
  const nodes = sorted.kind === 'sort' ? sorted.operand : sorted;
  return nodes.kind === 'check' && nodes.operand.kind === 'variable' ? nodes.operand.variable : undefined;
}

/**
 *     declare function f($x) { count($x/preceding::a) };
 *     declare function f($x) { if ($x instance of node()) then count($x/preceding::a) else count($x/preceding::a) };
 *
 * A parameter without a type nearly always gets one node. In the first branch that is known, so the step needs no check
 * and no sort, which would keep the later rewrites from it. Always safe.
 */
export const expectOneNode = treeRewrite('expect-one-node', (body, site) => {
  if (!site.inFunction || !mayHold(body, 'sideways') || body.facts.size > largestBody) return body;
  const parameter = nodesOfKind(body, 'call')
    .map(originOf)
    .find((variable) => variable && dependsOn(body, variable));
  if (!parameter) return body;
  site.fired();
  const { at } = body;
  const [operand, required] = [b.reference(at, parameter), t.nodeType()];
  const value = b.assume(b.call(at, 'fn:head', [operand]), required);
  const variable = variableFor(parameter.name, value);
  const forOne = b.bind(at, [{ variable, value }], clone(body, new Map([[parameter, variable]])));
  return b.conditional(make({ kind: 'instanceOf', at, operand, required }), forOne, body);
});
