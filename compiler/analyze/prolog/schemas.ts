import { XQueryError } from '../../../runtime/base/error.ts';
import { linkSchema, revalidation } from '../../../runtime/schema/index.ts';
import { ImportedSchema, madeBy } from '../../core/schema.ts';
import { mappedFiles, resolveLocation } from '../../host/locations.ts';
import type * as ast from '../../parse/ast/index.ts';
import { importSchemas, type ReadSchema, type SchemaImport } from '../../schema/index.ts';
import type { StaticContext } from '../context/static-context.ts';

const keptSchemas = 16;

function hasExpression(node: unknown, test: (node: ast.Expression) => boolean): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return test(node as ast.Expression) || Object.values(node).some((part) => hasExpression(part, test));
}

/** With its option `validate`, fn:json-to-xml makes typed nodes although no schema is imported. */
function mayValidateJson(node: ast.Expression): boolean {
  if (node.kind === 'arrow')
    return mayValidateJson({ ...node.call, arguments: [node.operand, ...node.call.arguments] });
  // A string may name it for fn:function-lookup.
  if (node.kind === 'stringLiteral') return node.value.endsWith('json-to-xml');
  if (node.kind === 'namedFunctionReference') return node.name.local === 'json-to-xml' && node.arity === 2;
  if (node.kind !== 'functionCall' || node.name.local !== 'json-to-xml' || node.arguments.length !== 2)
    return false;
  const options = node.arguments[1];
  return (
    options.kind !== 'mapConstructor' ||
    options.entries.some(({ key }) => key.kind !== 'stringLiteral' || key.value === 'validate')
  );
}

function importsOf(declarations: readonly ast.SchemaImport[], context: StaticContext): SchemaImport[] {
  const { options, source, targetNamespace } = context;
  const written = new Map<string, readonly string[]>();
  for (const { uri, locations } of declarations) {
    if (written.has(uri.value)) context.report('XQST0058', `the schema ${uri.value} is imported twice`, uri);
    written.set(
      uri.value,
      locations.map(({ value }) => resolveLocation(value, source.name)),
    );
  }
  const implicit = targetNamespace === null ? (options.staticContext?.schemas ?? []) : [];
  return [...new Set([...written.keys(), ...implicit])].map((namespace) => ({
    namespace,
    locations: mappedFiles(options.schemas, namespace) ?? written.get(namespace) ?? [],
  }));
}

function isSame(a: string | Uint8Array | undefined, b: string | Uint8Array | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** An editor analyzes a query at each keystroke, and its schemas seldom change. */
function loadOrReuse(
  imports: readonly SchemaImport[],
  span: ast.Span,
  context: StaticContext,
): ImportedSchema {
  const { readFile, findings, schemas } = context.options;
  if (!findings) return load(imports, span, context, readFile);
  const key = JSON.stringify([imports, schemas]);
  const kept = findings.schemas.get(key);
  if (kept && [...kept.read].every(([file, content]) => isSame(readFile(file), content))) return kept.schema;
  const read = new Map<string, string | Uint8Array | undefined>();
  const schema = load(imports, span, context, (file) => read.set(file, readFile(file)).get(file));
  if (findings.schemas.size >= keptSchemas) findings.schemas.clear();
  findings.schemas.set(key, { schema, read });
  return schema;
}

function load(
  imports: readonly SchemaImport[],
  span: ast.Span,
  context: StaticContext,
  readFile: ReadSchema,
): ImportedSchema {
  const { schemas } = context.options;
  const files: string[] = [];
  const read = (location: string): string | Uint8Array | undefined => {
    const content = readFile(location);
    if (content !== undefined) files.push(location);
    return content;
  };
  try {
    const tables = importSchemas(imports, read, (namespace) => mappedFiles(schemas, namespace));
    const roots = imports.map(({ locations }) => locations.filter((location) => files.includes(location)));
    const areFiles = roots.length > 0 && roots.every((found) => found.length > 0);
    return new ImportedSchema(tables, linkSchema(tables), areFiles ? roots.flat().sort() : null, files);
  } catch (error) {
    // An error within a schema has its own position.
    if (!(error instanceof XQueryError) || error.line !== undefined) throw error;
    return context.fail(error.code, error.description, span);
  }
}

/** XQuery 4.11. A module that validates without importing anything gets the built-in types alone. */
export function readSchemas(module: ast.Module, context: StaticContext): void {
  const { settings, source } = context;
  const declarations = module.prolog.filter((declaration) => declaration.kind === 'schemaImport');
  const imports = importsOf(declarations, context);
  const mode = module.prolog.find((declaration) => declaration.kind === 'revalidation')?.mode;
  const revalidates = mode === 'strict' || mode === 'lax';
  const validates =
    source.text.includes('validate') && hasExpression(module, ({ kind }) => kind === 'validate');
  if (imports.length > 0 || revalidates || validates) {
    const span = declarations[0] ?? module;
    const namespaces = imports.map(({ namespace }) => namespace);
    const schema = (settings.schema = context.attemptImport(span, namespaces, () =>
      loadOrReuse(imports, span, context),
    ));
    settings.typed = true;
    if (revalidates && schema)
      settings.mode = {
        ...settings.mode,
        revalidate: madeBy(revalidation(schema.schema, mode), 'revalidation', schema, mode),
      };
  }
  settings.typed ||= source.text.includes('json-to-xml') && hasExpression(module, mayValidateJson);
  if (settings.typed && !module.prolog.some(({ kind }) => kind === 'construction')) {
    settings.mode = { ...settings.mode, preserveTypes: true };
  }
}
