// What stands at the top of a generated module: its imports, its schemas and its constants.
import type * as ES from 'estree';
import { generate } from 'astring';
import type { SchemaTables } from '../../../runtime/schema/index.ts';
import * as js from './estree.ts';
import type { NameScope } from './names.ts';
import { forEachPart } from './parts.ts';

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
  const visit = (node: ES.Node): void => {
    const { schema } = js.marksOf(node);
    if (!schema) return forEachPart(node, visit);
    const key = JSON.stringify(schema.roots ?? schema.tables);
    if (!known.has(key)) {
      const name = names.take('schema');
      known.set(key, name);
      if (specifierOf && schema.roots)
        linked.imports.push(importDeclaration([['schema', name]], specifierOf(schema.roots)));
      else linked.declarations.push(js.declaration('const', js.id(name), linkedSchema(schema.tables)));
    }
    js.becomeName(node, known.get(key)!);
  };
  visit(program);
  return linked;
}

/**
 * Replaces each expression that is marked as constant by a name, and returns one declaration for each that differs.
 * `seeName` gets every identifier, which spares another pass its walk.
 */
export function hoistConstants(
  program: ES.Program,
  names: NameScope,
  seeName: (name: ES.Identifier) => void,
): ES.Statement[] {
  const known = new Map<string, string>();
  const declarations: ES.Statement[] = [];
  const visit = (node: ES.Node): void => {
    if (node.type === 'Identifier') seeName(node);
    else forEachPart(node, visit);
    const { hoistAs } = js.marksOf(node);
    if (hoistAs === undefined) return;
    // An empty table says nothing of what it is for.
    const isEmpty =
      node.type === 'ObjectExpression' && node.properties.length < 2 && hoistAs.startsWith('no-');
    const text = generate(node) + (isEmpty ? hoistAs : '');
    let name = known.get(text);
    if (!name) {
      known.set(text, (name = names.take(hoistAs)));
      declarations.push(js.declaration('const', js.id(name), { ...node } as ES.Expression));
    }
    js.becomeName(node, name);
  };
  visit(program);
  return declarations;
}
