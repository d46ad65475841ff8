import type { Schema, SchemaTables } from '../../runtime/schema/index.ts';

/** The schemas that one module imports. Among the constants of a call it stands for the linked `Schema`. */
export class ImportedSchema {
  readonly tables: SchemaTables;
  readonly schema: Schema;
  /** The files that the imports name, or `null` if one of them names a built-in schema. */
  readonly roots: readonly string[] | null;
  /** Every file that was read for it. */
  readonly files: readonly string[];

  constructor(
    tables: SchemaTables,
    schema: Schema,
    roots: readonly string[] | null,
    files: readonly string[],
  ) {
    this.tables = tables;
    this.schema = schema;
    this.roots = roots;
    this.files = files;
  }
}

/** How generated code gets an object that belongs to a schema: by calling a runtime function on it. */
export interface Recipe {
  readonly name: 'schemaAtomicType' | 'schemaUnionType' | 'schemaNodeTest' | 'revalidation';
  readonly args: readonly [ImportedSchema, ...unknown[]];
}

const recipes = new WeakMap<object, Recipe>();

export function madeBy<Made extends object>(made: Made, name: Recipe['name'], ...args: Recipe['args']): Made {
  recipes.set(made, { name, args });
  return made;
}

export function recipeOf(made: object): Recipe | undefined {
  return recipes.get(made);
}
