import type * as ES from 'estree';
import { walk } from 'estree-walker';
import type { SchemaTables } from '../../../runtime/schema/index.ts';
import * as js from '../estree.ts';
import type { NameScope } from '../names.ts';
import { importDeclaration } from './import-runtime.ts';

/** Engines read JSON faster than the same data as a literal. */
export function linkedSchema(tables: SchemaTables): js.Js {
  return js.call(
    js.imported('linkSchema'),
    js.method(js.id('JSON'), 'parse', js.literal(JSON.stringify(tables))),
  );
}

/**
 * Names each schema that a program refers to. It is imported from a module of its own where `specifierOf` gives
 * one, and otherwise its tables are declared in the program itself.
 */
export function linkSchemas(
  program: ES.Program,
  names: NameScope,
  specifierOf?: (roots: readonly string[]) => string,
): { imports: ES.ImportDeclaration[]; declarations: ES.Statement[] } {
  const known = new Map<string, string>();
  const linked: ReturnType<typeof linkSchemas> = { imports: [], declarations: [] };
  walk(program, {
    enter(node) {
      const { schema } = js.marksOf(node);
      if (!schema) return;
      const key = JSON.stringify(schema.roots ?? schema.tables);
      if (!known.has(key)) {
        const name = names.take('schema');
        known.set(key, name);
        if (specifierOf && schema.roots)
          linked.imports.push(importDeclaration([['schema', name]], specifierOf(schema.roots)));
        else linked.declarations.push(js.declaration('const', js.id(name), linkedSchema(schema.tables)));
      }
      this.replace(js.id(known.get(key)!));
    },
  });
  return linked;
}
