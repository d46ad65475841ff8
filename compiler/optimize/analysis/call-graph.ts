import type { CoreModule } from '../../core/module.ts';
import { isFunction, referencesOf } from '../../core/reachability.ts';
import type { UserFunction } from '../../core/tree.ts';

/** Functions that can all reach each other. */
export interface Group {
  readonly members: readonly UserFunction[];
  readonly isRecursive: boolean;
}

function calleesOf(declared: UserFunction): UserFunction[] {
  return referencesOf(declared).filter(isFunction);
}

/** The strongly connected components of a module's functions, callees first (Tarjan's algorithm). */
export function callGroups({ functions }: CoreModule, edgesOf = calleesOf): Group[] {
  const own = new Set(functions);
  const numbers = new Map<UserFunction, number>();
  const open: UserFunction[] = [];
  const groups: Group[] = [];
  const search = (declared: UserFunction): number => {
    const number = open.push(declared) - 1;
    numbers.set(declared, number);
    const callees = edgesOf(declared).filter((callee) => own.has(callee));
    const lowest = callees.reduce(
      (low, callee) => Math.min(low, numbers.get(callee) ?? search(callee)),
      number,
    );
    if (lowest < number) return lowest;
    const members = open.splice(number);
    for (const member of members) numbers.set(member, Infinity);
    groups.push({ members, isRecursive: members.length > 1 || callees.includes(declared) });
    return Infinity;
  };
  for (const declared of functions) if (!numbers.has(declared)) search(declared);
  return groups;
}
