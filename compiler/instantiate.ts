import * as runtime from '../runtime/internal.ts';

/** Generated modules as function bodies, by the specifiers under which they import one another, the entry first. */
export type LinkedProgram = readonly (readonly [specifier: string, body: string])[];

/** No file has this name. */
export const runtimeSpecifier = '';

/** Gives the exports of the entry. It needs no compiler, so a worker thread or a cached query starts quickly. */
export function instantiate<Exports>(program: LinkedProgram): Exports {
  const bodies = new Map(program);
  const started = new Map<string, object>([[runtimeSpecifier, runtime]]);
  function require(specifier: string): object {
    const known = started.get(specifier);
    if (known) return known;
    const exports: object = Object.create(null);
    started.set(specifier, exports);
    const provide = (bindings: object): object => Object.assign(exports, bindings);
    new Function(bodies.get(specifier)!).call({ require, provide });
    return Object.freeze(exports);
  }
  return require(program[0][0]) as Exports;
}
