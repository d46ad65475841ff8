import type { QName } from '../../../runtime/xdm/qname.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import { didYouMean } from '../context/names.ts';
import type { Local, Scope } from '../context/scope.ts';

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
    : (slipHint(shown, visible, scope.module.source.text.slice(0, at)) ??
      didYouMean(shown, visible, '$') ??
      `To pass it in, add to the prolog: declare variable $${shown} external;`);
  return scope.fail(
    'XPST0008',
    `the variable $${shown} is not in scope`,
    { start: at, end: written.end },
    hint,
  );
}

/** For a subtraction without spaces, and for a variable whose scope has ended. */
function slipHint(name: string, visible: readonly string[], textBefore: string): string | undefined {
  const minuend = visible.find((other) => name.startsWith(`${other}-`));
  const subtrahend = minuend === undefined ? undefined : name.slice(minuend.length + 1);
  if (subtrahend !== undefined && /^\d*$/.test(subtrahend))
    return `A name can hold "-". To subtract, write $${minuend} - ${subtrahend || '...'}`;
  const bindings = textBefore.matchAll(/\b(?:for|let|copy)\s*\$([^\s:]+)/g);
  if (![...bindings].some(([, bound]) => bound === name)) return undefined;
  return 'Its scope has ended. A comma ends a "return", so put several results or updates in parentheses.';
}
