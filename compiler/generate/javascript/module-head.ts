// What stands at the top of a generated module: its imports, its schemas and its constants.
import type * as ES from 'estree';
import { generate } from 'astring';
import type { SchemaTables } from '../../../runtime/schema/index.ts';
import type { ImportedSchema } from '../../core/schema.ts';
import * as js from './estree.ts';
import { isStandIn, type NameScope } from './names.ts';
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

/** Engines read JSON faster than the same data as a literal. */
export function linkedSchema(tables: SchemaTables): js.Js {
  return js.call(
    js.imported('linkSchema'),
    js.method(js.id('JSON'), 'parse', js.literal(JSON.stringify(tables))),
  );
}

const scopeOpeners: ReadonlySet<ES.Node['type']> = new Set([
  'BlockStatement',
  'ForStatement',
  'ForOfStatement',
  'LabeledStatement',
  'CatchClause',
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
] as const);

/** Gathers what the statements of a module need above them, and names their locals in the same walk. */
export class ModuleHead {
  private readonly names: NameScope;
  private readonly specifierOf: ((roots: readonly string[]) => string) | undefined;
  private readonly fromRuntime = new Set<string>();
  private readonly schemaImports: ES.ImportDeclaration[] = [];
  /** The namespaces and other strings come first. */
  private readonly texts: ES.Statement[] = [];
  private readonly namesOfTexts = new Map<unknown, string>();
  private readonly declarations: ES.Statement[] = [];
  /** The names of the schemas and constants, by their text. */
  private readonly known = new Map<string, string>();

  /** A schema is imported from a module of its own where `specifierOf` gives one, and is otherwise declared here. */
  constructor(names: NameScope, specifierOf?: (roots: readonly string[]) => string) {
    this.names = names;
    this.specifierOf = specifierOf;
  }

  /** Gives everything in a complete statement its final name. */
  readonly link = (node: ES.Node): void => {
    const marks = js.marksOf(node);
    if (node.type === 'Identifier') {
      if (marks.fromRuntime) this.fromRuntime.add(node.name);
      else if (marks.schema) return js.becomeName(node, this.nameOfSchema(marks.schema));
      else if (isStandIn(node.name)) node.name = this.names.choose(node.name);
    } else if (scopeOpeners.has(node.type)) {
      this.names.openScope();
      forEachPart(node, this.link);
      return this.names.closeScope();
    } else forEachPart(node, this.link);
    if (marks.hoistAs !== undefined) js.becomeName(node, this.nameOfConstant(node as js.Js, marks.hoistAs));
  };

  /** `opening` runs before any constant is built. */
  statements(
    runtime: string,
    libraries: readonly ES.ImportDeclaration[],
    opening: ES.Statement,
  ): ES.Program['body'] {
    this.link(opening);
    this.declarations.forEach(this.useTexts);
    const names = [...this.fromRuntime].sort().map((name) => [name, name] as const);
    return [
      importDeclaration(names, runtime),
      ...this.schemaImports,
      ...libraries,
      opening,
      ...this.texts,
      ...this.declarations,
    ];
  }

  /** A table refers to a namespace that has a name. */
  private readonly useTexts = (node: ES.Node): void => {
    const name = node.type === 'Literal' && this.namesOfTexts.get(node.value);
    if (name) js.becomeName(node, name);
    else if (node.type === 'Property') this.useTexts(node.value);
    else forEachPart(node, this.useTexts);
  };

  private nameOfSchema({ roots, tables }: ImportedSchema): string {
    const key = `schema ${JSON.stringify(roots ?? tables)}`;
    const known = this.known.get(key);
    if (known) return known;
    const name = this.names.take('schema');
    this.known.set(key, name);
    if (this.specifierOf && roots) {
      this.schemaImports.push(importDeclaration([['schema', name]], this.specifierOf(roots)));
    } else {
      this.declarations.push(js.declaration('const', js.id(name), linkedSchema(tables)));
      this.link(this.declarations.at(-1)!);
    }
    return name;
  }

  private nameOfConstant(value: js.Js, hint: string): string {
    // That two tables are empty, or two lists alike, does not make them the same thing.
    const kind = hint.startsWith('no-')
      ? hint
      : value.type === 'ArrayExpression'
        ? /\w*(?=\||$)/.exec(hint)![0]
        : '';
    const key = `${kind} ${generate(value)}`;
    let name = this.known.get(key);
    if (!name) {
      this.known.set(key, (name = this.names.take(hint)));
      const isText = value.type === 'Literal';
      if (isText && hint.includes('-namespace')) this.namesOfTexts.set(value.value, name);
      (isText ? this.texts : this.declarations).push(js.declaration('const', js.id(name), { ...value }));
    }
    return name;
  }
}
