import { nodesOfKind } from '../../core/kinds.ts';
import { type CoreModule, treesOf } from '../../core/module.ts';
import { type Declared, referencesOf } from '../../core/reachability.ts';
import { type Diagnostic, type Hint, hintWithFix, staticError } from '../../diagnostics/static-error.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { SourceIndex } from '../context/scope.ts';
import type { Header } from '../context/static-context.ts';

/** The variables, functions and imports that nothing refers to. A name that starts with `_` is meant to be so. */
export function findUnused(
  header: Header,
  module: Omit<CoreModule, 'usage'>,
  index: SourceIndex,
): Diagnostic[] {
  const { syntax, context, functions, globals } = header;
  const { source } = context;
  const warnings: Diagnostic[] = [];
  const warn = (kind: 'variable' | 'function', name: ast.Name): void => {
    if (name.local.startsWith('_')) return;
    const written = source.text.slice(name.start, name.end);
    const start = name.end - name.local.length;
    const hint = hintWithFix('Remove it, or start its name with _ to keep it.', { start, end: start }, '_');
    const description = `the ${kind} ${kind === 'variable' ? `$${written}` : `${written}()`} is never used`;
    warnings.push(staticError(`unused-${kind}`, description, source, name, hint));
  };

  const usedLocals = new Set([...index.localUses.values(), ...index.needed]);
  for (const name of index.bindings.keys()) if (!usedLocals.has(name)) warn('variable', name);

  // The trees also hold what fn:function-lookup can find. A function's calls of itself do not count.
  const used = new Set<Declared>([
    ...[...module.functions, ...module.globals].flatMap((user) =>
      referencesOf(user).filter((other) => other !== user),
    ),
    ...(module.body ? nodesOfKind(module.body, 'global', 'userCall') : []).map((node) =>
      node.kind === 'global' ? node.global : node.callee,
    ),
  ]);
  const isUnused = (declared: Declared): boolean =>
    !used.has(declared) && (declared.isPrivate || syntax.kind === 'mainModule');
  for (const [declared, { name }] of functions) if (isUnused(declared)) warn('function', name);
  for (const [global, declaration] of globals)
    if (declaration && isUnused(global)) warn('variable', declaration.variable.name);

  const namespaces = new Set([
    ...context.usedNamespaces,
    context.namespaces.get(''),
    ...[...used].map(({ name }) => name.namespace),
  ]);
  const loadsModules = treesOf(module).some((tree) =>
    nodesOfKind(tree, 'call').some(({ callee }) => callee.name === 'op:load-module'),
  );
  for (const declaration of loadsModules ? [] : syntax.prolog) {
    if (declaration.kind !== 'moduleImport' || namespaces.has(declaration.uri.value)) continue;
    const description = `nothing of the module ${declaration.uri.value} is used`;
    warnings.push(
      staticError('unused-import', description, source, declaration, removal(declaration, source.text)),
    );
  }
  return warnings;
}

function removal({ start, end }: ast.Span, text: string): Hint {
  const rest = /^\s*;[ \t]*(\r?\n)?/.exec(text.slice(end, end + 200));
  return rest
    ? hintWithFix('Remove the import.', { start, end: end + rest[0].length }, '')
    : 'Remove the import.';
}
