import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { rewrite } from '../../core/make.ts';
import { treesOf, type CoreModule } from '../../core/module.ts';
import { isFunction, referencesIn, withoutUnused } from '../../core/reachability.ts';
import type { Expression, Of, UserFunction } from '../../core/tree.ts';
import { variableFor } from '../../core/variables.ts';
import { mayBeMany } from '../../types/static-type.ts';
import { callGroups } from '../analysis/call-graph.ts';
import type { Rewrite } from '../analysis/rewrite.ts';

const largestInlined = 40;
/** A body of up to this many nodes is hardly longer than its call. */
const alwaysInlined = 8;
/** How many nodes the copies of a longer one may add to the module. */
const mostAdded = 24;
/** A caller that would grow by more keeps its calls: one long function is hard to read, and slow to compile. */
const mostGrown = 400;

/** The step of a fold is inlined up to this size, since a call would copy the result so far. */
const largestStep = 400;

function stepsOfFolds(module: CoreModule): Set<UserFunction> {
  const steps = treesOf(module)
    .flatMap((tree) => (mayHold(tree, 'function') ? nodesOfKind(tree, 'call') : []))
    .filter((call) => b.isCall(call, 'fn:fold-left', 'fn:fold-right'))
    .flatMap(({ args }) => nodesOfKind(args[2], 'userCall'));
  return new Set(steps.filter(({ facts }) => mayBeMany(facts.type)).map(({ callee }) => callee));
}

function countCalls(module: CoreModule): Map<UserFunction, number> {
  const counts = new Map<UserFunction, number>();
  for (const { callee } of treesOf(module).flatMap((tree) => nodesOfKind(tree, 'userCall')))
    counts.set(callee, (counts.get(callee) ?? 0) + 1);
  return counts;
}

function inlined({ at, callee, args }: Of<'userCall'>): Expression {
  const bindings = args.map((value, i) => ({
    variable: variableFor(callee.parameters[i].name, value),
    value,
  }));
  const renamed = new Map(callee.parameters.map((parameter, i) => [parameter, bindings[i].variable]));
  return b.bind(at, bindings, clone(callee.body!, renamed));
}

function run(module: CoreModule): CoreModule {
  const small = new Set<UserFunction>();
  const calls = countCalls(module);
  const steps = stepsOfFolds(module);
  const isSmall = (declared: UserFunction): boolean => {
    const { size, updating } = declared.body!.facts;
    // An update takes several statements, however few its nodes.
    if (updating && calls.get(declared) !== 1) return false;
    return (
      size <= alwaysInlined ||
      (size <= largestStep && steps.has(declared) && calls.get(declared) === 1) ||
      (size <= largestInlined && size * ((calls.get(declared) ?? 1) - 1) <= mostAdded)
    );
  };
  let changed = false;
  const inlineIn = (tree: Expression): Expression => {
    const callees = referencesIn(tree)
      .filter(isFunction)
      .filter((callee) => small.has(callee));
    if (callees.length === 0) return tree;
    const added = callees.reduce((sum, { body }) => sum + body!.facts.size, 0);
    const isWanted = (callee: UserFunction): boolean =>
      added <= mostGrown || callee.body!.facts.size <= alwaysInlined || steps.has(callee);
    return rewrite(tree, (node) => {
      if (node.kind !== 'userCall' || !small.has(node.callee) || !isWanted(node.callee)) return node;
      changed = true;
      return inlined(node);
    });
  };
  for (const { members, isRecursive } of callGroups(module)) {
    for (const declared of members) {
      declared.body = inlineIn(declared.body!);
      if (!isRecursive && isSmall(declared)) small.add(declared);
    }
  }
  if (small.size === 0) return module;
  for (const global of module.globals) global.value = inlineIn(global.value!);
  const body = module.body && inlineIn(module.body);
  return changed ? withoutUnused({ ...module, body }) : module;
}

/**
 *     declare function local:twice($n) { 2 * $n };  local:twice(E)
 *     let $n := E return 2 * $n
 *
 * For functions of the same module that are not recursive, and are tiny, or small and seldom called. Always safe.
 */
export const inlineFunctions: Rewrite = { name: 'inline-functions', run };
