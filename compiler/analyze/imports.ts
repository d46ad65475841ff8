import { SourceFile } from '../diagnostics/source-file.ts';
import type * as ast from '../parse/ast.ts';
import { parseModule } from '../parse/index.ts';
import { addFunction, addGlobal, readDeclarations, type Declarations } from './declarations.ts';
import { mappedFiles, normalizePath, resolveLocation } from './locations.ts';
import type { AnalysisOptions } from './options.ts';
import { readSettings } from './prolog.ts';
import { queryText } from './query-text.ts';
import { readSchemas } from './schemas.ts';
import { StaticContext } from './static-context.ts';

/** A module as far as its importers need it: parsed, with its prolog read, and its expressions not. */
export interface Header extends Declarations {
  readonly syntax: ast.Module;
  readonly context: StaticContext;
}

export function readHeader(source: SourceFile, options: AnalysisOptions): Header {
  const syntax = parseModule(source);
  const context = new StaticContext(source, options);
  readSettings(syntax, context);
  readSchemas(syntax, context);
  return { syntax, context, ...readDeclarations(syntax, context) };
}

/** Brings the public declarations of imported modules into scope (XQuery 4.12), and returns their files. */
export function importModules({ syntax, context }: Header): string[] {
  const namespaces = new Set<string>();
  const files = new Set<string>();
  for (const declaration of syntax.prolog) {
    if (declaration.kind !== 'moduleImport') continue;
    const namespace = declaration.uri.value;
    if (namespaces.has(namespace))
      context.fail('XQST0047', `the module ${namespace} is imported twice`, declaration);
    namespaces.add(namespace);
    for (const file of filesOf(declaration, context)) {
      if (files.has(file) || file === normalizePath(context.source.name)) continue;
      files.add(file);
      addPublicDeclarations(readLibrary(file, declaration, context), declaration, context);
    }
  }
  return [...files];
}

function filesOf(declaration: ast.ModuleImport, context: StaticContext): string[] {
  const namespace = declaration.uri.value;
  const files =
    mappedFiles(context.options.modules, namespace) ??
    declaration.locations.map(({ value }) => resolveLocation(value, context.source.name));
  if (files.length > 0) return files;
  const hint = 'Say where it is, with at "library.xq", or map its namespace to a file in the options.';
  return context.fail('XQST0059', `the module ${namespace} has no location`, declaration, hint);
}

function readLibrary(file: string, declaration: ast.ModuleImport, importer: StaticContext): Header {
  const content = importer.options.readFile(file);
  if (content === undefined) importer.fail('XQST0059', `the module ${file} cannot be read`, declaration);
  const library = readHeader(new SourceFile(file, queryText(content, file)), importer.options);
  const found = library.context.targetNamespace;
  if (found !== declaration.uri.value) {
    const problem =
      found === null ? 'is not a library module' : `is the module ${found}, not ${declaration.uri.value}`;
    importer.fail('XQST0059', `${file} ${problem}`, declaration);
  }
  return library;
}

function addPublicDeclarations(library: Header, span: ast.Span, context: StaticContext): void {
  context.settings.typed ||= library.context.settings.typed;
  for (const declared of library.functions.keys()) {
    if (declared.isPrivate) context.hidden.add(declared.name.expanded);
    else addFunction(declared, span, context);
  }
  for (const global of library.globals.keys()) {
    if (global.isPrivate) context.hidden.add(global.name.expanded);
    else addGlobal(global, span, context);
  }
}
