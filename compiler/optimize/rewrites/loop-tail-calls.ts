import { childrenOf, isTailOperand } from '../../core/children.ts';
import { make, mapChildren } from '../../core/make.ts';
import type { CoreModule } from '../../core/module.ts';
import type { Expression, UserFunction } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { callGroups } from '../analysis/call-graph.ts';
import type { Rewrite } from '../analysis/rewrite.ts';

/** Whether one function's result can be returned as the other's, and the same list takes their updates. */
function areCompatible(a: UserFunction, b: UserFunction): boolean {
  const [first, second] = [a.summary.type, b.summary.type];
  const sameForm =
    t.mayBeMany(first) === t.mayBeMany(second) && t.exactTypeOf(first) === t.exactTypeOf(second);
  return (
    sameForm &&
    (first.occurrence === '0') === (second.occurrence === '0') &&
    a.signature.updating === b.signature.updating
  );
}

function tailCallees(node: Expression): UserFunction[] {
  if (node.kind === 'userCall') return [node.callee];
  return childrenOf(node).flatMap((child, index) => (isTailOperand(node, index) ? tailCallees(child) : []));
}

function marked(node: Expression, loop: readonly UserFunction[]): Expression {
  if (node.kind === 'userCall') return loop.includes(node.callee) ? make({ ...node, tail: true }) : node;
  return mapChildren(node, (child, index) => (isTailOperand(node, index) ? marked(child, loop) : child));
}

function run(module: CoreModule): CoreModule {
  const edgesOf = (declared: UserFunction): UserFunction[] =>
    tailCallees(declared.body!).filter((callee) => areCompatible(declared, callee));
  const loops = callGroups(module, edgesOf).filter(({ isRecursive }) => isRecursive);
  for (const { members } of loops) {
    for (const member of members)
      Object.assign(member, { body: marked(member.body!, members), loop: members });
  }
  return loops.length === 0 ? module : { ...module };
}

/**
 *     declare function local:sum($n, $total) { if ($n = 0) then $total else local:sum($n - 1, $total + $n) };
 *
 * Functions that end by calling each other become one JavaScript loop, and so run in constant stack. Always safe.
 */
export const loopTailCalls: Rewrite = { name: 'loop-tail-calls', run };
