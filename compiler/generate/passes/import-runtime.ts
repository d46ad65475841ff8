import type * as ES from 'estree';
import * as js from '../estree.ts';

export function importDeclaration(
  names: readonly (readonly [imported: string, local: string])[],
  from: string,
): ES.ImportDeclaration {
  return {
    type: 'ImportDeclaration',
    specifiers: names.map(([imported, local]) => ({
      type: 'ImportSpecifier',
      imported: js.id(imported),
      local: js.id(local),
    })),
    source: { type: 'Literal', value: from },
    attributes: [],
  };
}

/** Collects exactly the runtime's exports that a program uses. */
export class RuntimeImport {
  private readonly used = new Set<string>();

  readonly note = (name: ES.Identifier): void => {
    if (js.marksOf(name).fromRuntime) this.used.add(name.name);
  };

  from(specifier: string): ES.ImportDeclaration {
    return importDeclaration(
      [...this.used].sort().map((name) => [name, name]),
      specifier,
    );
  }
}
