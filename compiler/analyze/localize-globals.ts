import * as b from '../core/build.ts';
import { rewrite } from '../core/make.ts';
import type { CoreModule } from '../core/module.ts';
import { reachableFrom, referencesOf, type Declared } from '../core/reachability.ts';
import type { Binding, Expression, Global, Variable } from '../core/tree.ts';
import { variableFor } from '../core/variables.ts';

/**
 * Turns the global variables that only a main module's body needs into `let` bindings around it, which
 * become plain JavaScript variables. The others are computed on first use and kept in the dynamic context.
 */
export function localizeGlobals(module: CoreModule): CoreModule {
  if (module.body === null) return module;
  const order = new Map<Declared, number>(module.globals.map((global, i) => [global, i]));
  const circular = module.globals.filter((global, i) =>
    referencesOf(global).some((other) => (order.get(other) ?? -1) >= i),
  );
  const shared = reachableFrom([...module.functions, ...circular]);
  const variables = new Map<Global, Variable>();
  const localize = (tree: Expression): Expression =>
    rewrite(tree, (node) => {
      const variable = node.kind === 'global' && variables.get(node.global);
      return variable ? b.reference(node.at, variable) : node;
    });
  const bindings: Binding[] = [];
  for (const global of module.globals) {
    if (shared.has(global) || global.value === null) continue;
    const value = localize(global.value);
    const variable = variableFor(global.name.local, value);
    variables.set(global, variable);
    bindings.push({ variable, value });
  }
  if (bindings.length === 0) return module;
  const globals = module.globals.filter((global) => shared.has(global));
  return { ...module, globals, body: b.bind(module.body.at, bindings, localize(module.body)) };
}
