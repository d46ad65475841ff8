import { mayHold } from '../../core/kinds.ts';
import type { CoreModule } from '../../core/module.ts';
import type { Expression } from '../../core/tree.ts';
import { callGroups } from '../analysis/call-graph.ts';
import { climbs, isRepeatable, type Place, sweep } from '../analysis/loop-levels.ts';
import { type Rewrite, topSite } from '../analysis/rewrite.ts';

function noteCall(node: Expression, { levels, level }: Place): undefined {
  if (node.kind !== 'userCall' || node.callee.body === null || level === 0) return;
  node.args.forEach((arg, i) => {
    const parameter = node.callee.parameters[i];
    const isPassedOn =
      arg.kind === 'variable' && (arg.variable === parameter || levels.recurs(arg.variable, 'likely'));
    parameter.recurs ||= isPassedOn || climbs(arg) || (isRepeatable(arg) && levels.of(arg) < level);
  });
}

/** Which of a function's calls are repeated is not known here, so each counts as if it were. */
function run(module: CoreModule): CoreModule {
  const search = (tree: Expression | null, inFunction: boolean): void => {
    const site = { ...topSite(module, () => {}), inFunction };
    if (tree) sweep(tree, site, { matters: (node) => mayHold(node, 'userCall'), after: noteCall });
  };
  for (const tree of [module.body, ...module.globals.map(({ value }) => value)]) search(tree, false);
  for (const { members } of callGroups(module).toReversed())
    for (const { body } of members) search(body, true);
  return module;
}

/**
 *     for $x in $all return local:share($x, $all)
 *
 * Notes that the second parameter gets the same sequence each time, so that what the function computes from it alone
 * is worth keeping. It changes no expression.
 */
export const findRecurringParameters: Rewrite = { name: 'find-recurring-parameters', run };
