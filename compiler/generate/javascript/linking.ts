import type { CoreModule } from '../../core/module.ts';
import { isFunction } from '../../core/reachability.ts';
import type { Global, UserFunction } from '../../core/tree.ts';
import { camelCase } from './names.ts';

/**
 * The name under which a library module exports a function or variable to other generated modules. It starts
 * with `$`, which no public name does. A module that was built before one became asynchronous then fails to link.
 */
export function linkName(declared: Global | UserFunction): string {
  const local = declared.name.local.replace(
    /[^A-Za-z0-9]/gu,
    (character) => `_${character.codePointAt(0)!.toString(16)}_`,
  );
  const arity = isFunction(declared) ? `$${declared.parameters.length}` : '';
  return `$${local}${arity}${declared.awaits ? '$async' : ''}`;
}

/** A library's public functions by the names that JavaScript imports, each with its arities in ascending order. */
export function publicFunctions({ functions }: CoreModule): Map<string, UserFunction[]> {
  const exported = new Map<string, UserFunction[]>();
  for (const declared of functions.filter(({ isPrivate }) => !isPrivate)) {
    let name = camelCase(declared.name.local);
    // `import()` would take a module that exports `then` for a promise.
    if (name === 'then') name += '_';
    // `a-b` and `aB` are different functions.
    while (exported.get(name)?.[0].name.equals(declared.name) === false) name += '_';
    exported.set(
      name,
      [...(exported.get(name) ?? []), declared].sort((a, b) => a.parameters.length - b.parameters.length),
    );
  }
  return exported;
}
