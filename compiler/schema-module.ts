import { readLocalFile } from '#local-files';
import type * as ES from 'estree';
import { mappedFiles } from './host/locations.ts';
import { asCommonJs } from './generate/javascript/as-function-body.ts';
import * as js from './generate/javascript/estree.ts';
import { importDeclaration, linkedSchema } from './generate/javascript/module-head.ts';
import { printUnmapped } from './generate/print.ts';
import type { PipelineOptions } from './pipeline.ts';
import { loadSchemas } from './schema/index.ts';

/** The module of validator tables that queries share, for the files that `Linkage.schema` was asked about. */
export function compileSchemaModule(roots: readonly string[], options: PipelineOptions = {}): string {
  const { readFile = readLocalFile, schemas, linkage } = options;
  const tables = loadSchemas(roots, readFile, (namespace) => mappedFiles(schemas, namespace));
  const declaration = js.declaration('const', js.id('schema'), linkedSchema(tables));
  const body: ES.Program['body'] = [
    { type: 'ExportNamedDeclaration', declaration, specifiers: [], attributes: [] },
  ];
  const runtime = importDeclaration([['linkSchema', 'linkSchema']], linkage?.runtime ?? 'xqup/internal');
  const program: ES.Program = { type: 'Program', sourceType: 'module', body: [runtime, ...body] };
  return printUnmapped(linkage?.commonJs ? asCommonJs(program) : program);
}
