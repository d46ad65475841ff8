import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { nodesOfKind, nodesWith } from '../../core/kinds.ts';
import { make, rewrite } from '../../core/make.ts';
import { treesOf, type CoreModule } from '../../core/module.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { callGroups } from '../analysis/call-graph.ts';
import { isHarmless, type Rewrite } from '../analysis/rewrite.ts';
import { searchOfSlice } from '../analysis/summaries.ts';

/** A part of a variable, for a parameter that takes one or more items. */
function isNonEmptyPart(node: Expression): node is Of<'check'> {
  if (node.kind !== 'check' || node.required.occurrence !== '+') return false;
  const { operand, required } = node;
  return (
    b.isCall(operand, 'fn:tail', 'fn:subsequence') &&
    operand.args[0].kind === 'variable' &&
    isHarmless(operand) &&
    t.itemsAre(operand.facts.type, required.item)
  );
}

/** What would otherwise copy a slice. */
function withoutCopy(node: Expression): Expression {
  if (node.kind === 'compare') return searchOfSlice(node) ?? node;
  if (!isNonEmptyPart(node)) return node;
  return b.conditional(
    b.call(node.at, 'fn:exists', [clone(node.operand)]),
    node.operand,
    make({ ...node, operand: b.empty(node.at) }),
  );
}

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
      case 'check':
        return isNonEmptyPart(node) ? follow(node.operand) : [];
      default:
        if (b.isCall(node, 'op:fold')) return follow(node.args[1], true);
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
  if (!changed) return module;
  const finish = (tree: Expression): Expression =>
    nodesOfKind(tree, 'variable').some(({ variable }) => variable.sliced) ? rewrite(tree, withoutCopy) : tree;
  for (const global of module.globals) global.value = finish(global.value!);
  for (const declared of module.functions) declared.body = finish(declared.body!);
  return { ...module, body: module.body && finish(module.body) };
}

/**
 *     local:sum(tail($items), $total + head($items))
 *     fold-left(S, (), function($all, $item) { $all, $item })
 *
 * A variable that a recursion or a fold shortens or extends is held as a `Slice`, for which that takes no copy.
 * Its strings are searched through a table that grows with it. Always safe.
 */
export const sliceSequences: Rewrite = { name: 'slice-sequences', run };
