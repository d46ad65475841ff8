import { nodesOfKind } from './kinds.ts';
import type { CoreModule } from './module.ts';
import type { Expression, Global, Of, UserFunction } from './tree.ts';

export type Declared = Global | UserFunction;

export function isFunction(declared: Declared): declared is UserFunction {
  return 'signature' in declared;
}

/** The functions and global variables that a tree names, once for each place. */
export function referencesIn(tree: Expression | null): readonly Declared[] {
  if (tree === null) return [];
  return (tree.facts.references ??= nodesOfKind(tree, 'global', 'userCall').map((node) =>
    node.kind === 'global' ? node.global : node.callee,
  ));
}

export function referencesOf(declared: Declared): readonly Declared[] {
  return referencesIn(isFunction(declared) ? declared.body : declared.value);
}

/** The first place in a tree where it has to wait. */
export function awaitedIn(tree: Expression): Of<'global' | 'userCall'> | undefined {
  return nodesOfKind(tree, 'global', 'userCall').find(
    (node) => (node.kind === 'global' ? node.global : node.callee).awaits,
  );
}

export function reachableFrom(roots: readonly Declared[]): Set<Declared> {
  const reached = new Set(roots);
  for (const declared of reached) for (const other of referencesOf(declared)) reached.add(other);
  return reached;
}

/** Drops the functions and variables that neither a main module's body nor a library's exports can reach. */
export function withoutUnused<Module extends Omit<CoreModule, 'usage'>>(module: Module): Module {
  const { body, globals, functions } = module;
  const used = reachableFrom(
    body ? referencesIn(body) : [...globals, ...functions].filter(({ isPrivate }) => !isPrivate),
  );
  const isUsed = (declared: Declared): boolean => used.has(declared);
  return { ...module, globals: globals.filter(isUsed), functions: functions.filter(isUsed) };
}
