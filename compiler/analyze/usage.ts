import type { ItemType } from '../../runtime/xdm/sequence-type.ts';
import { isCall } from '../core/build.ts';
import { childrenOf } from '../core/children.ts';
import { mayHold } from '../core/kinds.ts';
import { treesOf, type CoreModule, type Usage } from '../core/module.ts';
import { awaitedIn, isFunction, referencesOf, type Declared } from '../core/reachability.ts';
import type { Expression } from '../core/tree.ts';
import * as t from '../types/static-type.ts';

function otherContextTypes(node: Expression, found: ItemType[] = []): ItemType[] {
  if (!mayHold(node, 'input')) return found;
  if (node.kind === 'check' && isCall(node.operand, 'op:context-item')) {
    if (node.required.item.kind !== 'node') found.push(node.required.item);
  } else if (isCall(node, 'op:context-item')) {
    found.push(t.anyItem);
  } else {
    for (const child of childrenOf(node)) otherContextTypes(child, found);
  }
  return found;
}

/** The declarations that can reach one that passes the test, those themselves included. */
function reaching(module: Omit<CoreModule, 'usage'>, test: (declared: Declared) => boolean): Set<Declared> {
  const users = new Map<Declared, Declared[]>();
  for (const user of [...module.functions, ...module.globals]) {
    for (const used of referencesOf(user)) if (!users.get(used)?.push(user)) users.set(used, [user]);
  }
  const found = new Set([...module.functions, ...users.keys()].filter(test));
  for (const declared of found) for (const user of users.get(declared) ?? []) found.add(user);
  return found;
}

export function usageOf(module: Omit<CoreModule, 'usage'>): Usage {
  const { body, source } = module;
  const updating = body?.facts.updating ?? false;
  const inLibrary = (test: (declared: Declared) => boolean): Set<Declared> =>
    body ? new Set() : reaching(module, test);
  return {
    updating,
    returnsValue: !updating || !t.hasNoItems(body!.facts.type),
    awaits: body !== null && awaitedIn(body) !== undefined,
    otherContextTypes: treesOf(module).flatMap((tree) => otherContextTypes(tree)),
    reachingExternal: inLibrary((declared) => isFunction(declared) && declared.external),
    reachingImported: inLibrary((declared) => declared.file !== source.name),
  };
}
