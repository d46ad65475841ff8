import type { QName } from '../../../runtime/xdm/qname.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Local, Scope } from '../context/scope.ts';
import { didYouMean, hintWithFix } from '../../diagnostics/static-error.ts';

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
  const { index, initializing, lowering } = scope.parts;
  if (local?.written) index?.localUses.set(written, local.written);
  if (local) return local.reference(at);
  const { globals, hidden, source, insertionPoint: start } = scope.module;
  const global = globals.get(name.expanded);
  if (global && global !== initializing) {
    index?.globalUses.set(written, global);
    return lowering.global(global, at);
  }
  scope.module.excuse(name, '$');

  const shown = name.toString();
  const visible = [...globals.values()]
    .filter((other) => other !== global)
    .map((other) => other.name.toString());
  for (let other = scope.parts.locals; other !== null; other = other.outer)
    visible.push(other.name.toString());
  const declaration = `declare variable $${shown} external;`;
  const hint = hidden.has(name.expanded)
    ? 'Its module declares it %private.'
    : (slipHint(shown, visible, source.text.slice(0, at)) ??
      didYouMean(shown, visible, written, '$') ??
      hintWithFix(
        `To pass it in, add to the prolog: ${declaration}`,
        { start, end: start },
        start > 1 ? `\n${declaration}` : `${declaration}\n`,
      ));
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
