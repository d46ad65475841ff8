import * as b from '../../core/build.ts';
import { nodesOfKind, nodesWith } from '../../core/kinds.ts';
import { treesOf, type CoreModule } from '../../core/module.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { callGroups } from '../analysis/call-graph.ts';
import type { Rewrite } from '../analysis/rewrite.ts';

/** Finds the variables that a value is made from by taking items off its ends, or by adding some there. */
class Reshaping {
  private readonly values = new Map<Variable, Expression>();

  constructor(trees: readonly Expression[]) {
    for (const { bindings } of trees.flatMap((tree) => nodesOfKind(tree, 'let')))
      for (const { variable, value } of bindings) this.values.set(variable, value);
  }

  /** Each way from the value back to one of `starts` that changes it, as the variables along the way. */
  ways(node: Expression, starts: readonly Variable[], isChanged = false): Variable[][] {
    if (!t.mayBeMany(node.facts.type)) return [];
    const follow = (next: Expression, changes = isChanged): Variable[][] => this.ways(next, starts, changes);
    switch (node.kind) {
      case 'variable': {
        const { variable } = node;
        if (starts.includes(variable)) return isChanged ? [[variable]] : [];
        const value = this.values.get(variable);
        return value
          ? follow(value)
              .slice(0, 1)
              .map((way) => [variable, ...way])
          : [];
      }
      case 'let':
        return follow(node.body);
      case 'if':
        return [...follow(node.then), ...follow(node.else)];
      case 'sequence':
        for (const item of node.items) {
          const ways = follow(item, true);
          if (ways.length > 0) return ways;
        }
        return [];
      default:
        return b.isCall(node, 'fn:tail', 'fn:subsequence') ? follow(node.args[0], true) : [];
    }
  }
}

function run(module: CoreModule): CoreModule {
  const trees = treesOf(module);
  const folds = trees.flatMap((tree) => nodesWith(tree, 'fold')).filter((call) => b.isCall(call, 'op:fold'));
  const groups = callGroups(module).filter(({ isRecursive }) => isRecursive);
  if (folds.length + groups.length === 0) return module;
  const reshaping = new Reshaping([
    ...folds,
    ...groups.flatMap(({ members }) => members.map(({ body }) => body!)),
  ]);
  let changed = false;
  const slice = (target: Variable, value: Expression, starts: readonly Variable[]): void => {
    for (const way of t.mayBeMany(target.facts.type) ? reshaping.ways(value, starts) : [])
      for (const variable of [target, ...way]) changed = variable.sliced = true;
  };
  for (const { args } of folds) {
    const step = args[2];
    if (step.kind === 'lambda') slice(step.parameters[0], step.body, [step.parameters[0]]);
  }
  for (const { members } of groups) {
    for (const { body, parameters } of members) {
      for (const { callee, args } of nodesOfKind(body!, 'userCall').filter(({ callee }) =>
        members.includes(callee),
      ))
        args.forEach((arg, i) => slice(callee.parameters[i], arg, parameters));
    }
  }
  return changed ? { ...module } : module;
}

/**
 *     local:sum(tail($items), $total + head($items))
 *     fold-left(S, (), function($all, $item) { $all, $item })
 *
 * A variable that a recursion or a fold shortens or extends is held as a `Slice`, for which that takes no copy.
 * Always safe.
 */
export const sliceSequences: Rewrite = { name: 'slice-sequences', run };
