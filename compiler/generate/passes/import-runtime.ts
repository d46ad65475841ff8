import type * as ES from 'estree';
import { walk } from 'estree-walker';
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

/** The import of exactly the runtime's exports that a program uses. */
export function importRuntime(program: ES.Program, specifier: string): ES.ImportDeclaration {
  const used = new Set<string>();
  walk(program, {
    enter(node) {
      if (node.type === 'Identifier' && js.marksOf(node).fromRuntime) used.add(node.name);
    },
  });
  return importDeclaration(
    [...used].sort().map((name) => [name, name]),
    specifier,
  );
}
