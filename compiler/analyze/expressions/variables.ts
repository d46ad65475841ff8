import type { QName } from '../../../runtime/values/qname.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast.ts';
import { didYouMean } from '../names.ts';
import type { Local, Scope } from '../scope.ts';

/** The innermost variable of this name that was bound after `boundary`. */
export function findLocal(name: QName, scope: Scope, boundary: Local | null = null): Local | undefined {
  for (let local = scope.parts.locals; local !== null && local !== boundary; local = local.outer) {
    if (local.name.equals(name)) return local;
  }
  return undefined;
}

export function lowerVariableReference(written: ast.Name, scope: Scope, at: number): Expression {
  const name = scope.expand(written);
  const local = findLocal(name, scope);
  if (local) return local.reference(at);
  const { globals, hidden } = scope.module;
  const global = globals.get(name.expanded);
  if (global && global !== scope.parts.initializing) return scope.parts.lowering.global(global, at);

  const shown = name.toString();
  const visible = [...globals.values()]
    .filter((other) => other !== global)
    .map((other) => other.name.toString());
  for (let other = scope.parts.locals; other !== null; other = other.outer)
    visible.push(other.name.toString());
  const hint = hidden.has(name.expanded)
    ? 'Its module declares it %private.'
    : (didYouMean(shown, visible, '$') ??
      `To pass it in, add to the prolog: declare variable $${shown} external;`);
  return scope.fail(
    'XPST0008',
    `the variable $${shown} is not in scope`,
    { start: at, end: written.end },
    hint,
  );
}
