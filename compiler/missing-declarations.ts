// What a query lacks for a caller who asks for validation. The command line and the playground say it alike.

import { isCall } from './core/build.ts';
import { nodesOfKind } from './core/kinds.ts';
import { type CoreModule, treesOf } from './core/module.ts';
import type { LineAndColumn, SourceFile } from './diagnostics/source-file.ts';
import type * as ast from './parse/ast/index.ts';
import { parseModule } from './parse/index.ts';

export interface MissingDeclaration {
  readonly description: string;
  /** It ends with the declaration. */
  readonly hint: string;
  readonly declaration: string;
  /** Where in the query the declaration can be inserted. */
  readonly position: LineAndColumn;
}

/** Imports and setters may stand in any order, ahead of the rest of the prolog (XQuery 4). */
function missing(
  source: SourceFile,
  at: number,
  description: string,
  declaration: string,
): MissingDeclaration {
  return {
    description,
    hint: `Add to the query: ${declaration}`,
    declaration,
    position: source.position(at),
  };
}

function startOf({ prolog, body }: ast.MainModule): number {
  return (prolog[0] ?? body).start;
}

/** For a main module that imports no schema. Raises its syntax errors. */
export function missingSchemaImport(
  source: SourceFile,
  namespace = 'NAMESPACE',
  location = 'FILE.xsd',
): MissingDeclaration | undefined {
  const syntax = parseModule(source);
  if (syntax.kind !== 'mainModule' || syntax.prolog.some(({ kind }) => kind === 'schemaImport'))
    return undefined;
  const literal = (text: string): string => `"${text.replaceAll('&', '&amp;').replaceAll('"', '""')}"`;
  const declaration = `import schema ${literal(namespace)} at ${literal(location)};`;
  return missing(source, startOf(syntax), 'the query imports no schema', declaration);
}

/**
 * For a main module whose input is validated, and whose changes are not. One that declares `revalidation skip`
 * means it.
 */
export function missingRevalidation(
  module: CoreModule,
  mode: 'strict' | 'lax',
): MissingDeclaration | undefined {
  const { source, usage } = module;
  const trees = treesOf(module);
  const changesCopies = trees.some((tree) => nodesOfKind(tree, 'applyUpdates').length > 0);
  const validatesCopies = trees.some((tree) =>
    nodesOfKind(tree, 'call').some((call) => isCall(call, 'op:validate')),
  );
  if (!usage.updating && (!changesCopies || validatesCopies)) return undefined;
  const syntax = parseModule(source);
  if (syntax.kind !== 'mainModule' || syntax.prolog.some(({ kind }) => kind === 'revalidation'))
    return undefined;
  const description = 'only the input is validated, and the result of the updates is unchecked';
  return missing(source, startOf(syntax), description, `declare revalidation ${mode};`);
}
