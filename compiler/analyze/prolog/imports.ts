import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { SourceFile, queryText } from '../../diagnostics/source-file.ts';
import { mappedFiles, normalizePath, resolveLocation } from '../../host/locations.ts';
import type * as ast from '../../parse/ast/index.ts';
import { parseModule, parsePartly } from '../../parse/index.ts';
import { resolveItemType } from '../../types/resolve.ts';
import { Names } from '../context/names.ts';
import { type AnalysisOptions, StaticContext, type Header } from '../context/static-context.ts';
import { addFunction, addGlobal, readDeclarations } from './declarations.ts';
import { readSchemas } from './schemas.ts';
import { readSettings } from './settings.ts';
import type { Findings } from '../context/findings.ts';
import { foreignModule } from '../context/foreign-names.ts';

export function readHeader(source: SourceFile, options: AnalysisOptions): Header {
  const context = new StaticContext(source, options);
  const syntax = options.findings ? parseWithErrors(context, options.findings) : parseModule(source);
  readSettings(syntax, context);
  readSchemas(syntax, context);
  return { syntax, context, ...readDeclarations(syntax, context) };
}

function parseWithErrors(context: StaticContext, findings: Findings): ast.Module {
  const { source, damage, syntaxErrors } = context;
  const { module, errors, unread } = parsePartly(source);
  for (const error of errors) findings.add(error);
  if (!module) throw errors.at(-1)!;
  syntaxErrors.push(...errors.map(({ span }) => span!));
  context.unread.push(...unread);
  damage.push(...syntaxErrors, ...unread);
  for (const { start, end } of unread) findings.noteUnread(source.text.slice(start, end));
  for (const declaration of module.prolog) {
    if (declaration.kind !== 'functionDeclaration') continue;
    const header = { start: declaration.start, end: (declaration.body?.start ?? declaration.end) - 1 };
    if (context.isDamaged(header)) findings.noteUnread(declaration.name.local);
  }
  return module;
}

export function importsOf({ syntax }: Pick<Header, 'syntax'>): ast.ModuleImport[] {
  return syntax.prolog.filter((declaration) => declaration.kind === 'moduleImport');
}

/** Brings the public declarations of imported modules into scope (XQuery 4.12), and returns those modules. */
export function importModules(header: Header): Header[] {
  const { context } = header;
  const namespaces = new Set<string>();
  return importsOf(header).flatMap((declaration) => {
    const namespace = declaration.uri.value;
    if (namespaces.has(namespace)) {
      context.report('XQST0047', `the module ${namespace} is imported twice`, declaration);
      return [];
    }
    namespaces.add(namespace);
    const loaded = context.attemptImport(declaration, [namespace], () =>
      loadLibraries(namespace, header, declaration),
    );
    const libraries = loaded?.filter((other) => other !== header) ?? [];
    for (const library of libraries) addPublicDeclarations(library, declaration, context);
    return libraries;
  });
}

/** The namespaces of the library modules whose files a module knows. */
export function knownNamespaces(header: Header): string[] {
  const imported = importsOf(header).map(({ uri }) => uri.value);
  return [...new Set([...imported, ...Object.keys(header.context.options.modules ?? {})])];
}

/** Where the module in `file` finds those of a namespace. */
export function filesOfImport(
  namespace: string,
  importer: Pick<Header, 'syntax'>,
  file: string,
  { modules }: AnalysisOptions,
): string[] {
  const locations = importsOf(importer).find(({ uri }) => uri.value === namespace)?.locations ?? [];
  return mappedFiles(modules, namespace) ?? locations.map(({ value }) => resolveLocation(value, file));
}

/** The modules in a namespace, which may include the one that asks. */
export function loadLibraries(
  namespace: string,
  importer: Header,
  span: ast.Span,
  options = importer.context.options,
): Header[] {
  const { context } = importer;
  const files = filesOfImport(namespace, importer, context.source.name, context.options);
  if (files.length === 0) {
    const hint =
      foreignModule(namespace) ??
      'Say where it is, with at "library.xq", or map its namespace to a file in the options.';
    context.fail('XQST0059', `the module ${namespace} has no location`, span, hint);
  }
  return [...new Set(files)].map((file) => {
    const library =
      file === normalizePath(context.source.name)
        ? importer
        : readLibrary(file, namespace, span, context, options);
    const found = library.context.targetNamespace;
    if (found === namespace) return library;
    const problem = found === null ? 'is not a library module' : `is the module ${found}, not ${namespace}`;
    return context.fail('XQST0059', `${file} ${problem}`, span);
  });
}

/** These modules, and those that they import, directly or not. */
export function withAllImports(modules: readonly Header[]): Header[] {
  const byFile = new Map(modules.map((header) => [header.context.source.name, header]));
  for (const header of byFile.values()) {
    for (const library of importsOf(header).flatMap((each) => loadLibraries(each.uri.value, header, each))) {
      const { name } = library.context.source;
      if (!byFile.has(name)) byFile.set(name, library);
    }
  }
  return [...byFile.values()];
}

function readLibrary(
  file: string,
  namespace: string,
  span: ast.Span,
  importer: StaticContext,
  options: AnalysisOptions,
): Header {
  const content = importer.options.readFile(file);
  if (content === undefined)
    importer.fail('XQST0059', `the module ${file} cannot be read`, span, foreignModule(namespace));
  const library = readHeader(new SourceFile(file, queryText(content, file)), options);
  importer.settings.typed ||= library.context.settings.typed;
  return library;
}

function addPublicDeclarations(library: Header, span: ast.Span, context: StaticContext): void {
  for (const declared of library.functions.keys()) {
    if (declared.isPrivate) context.hidden.add(declared.name.expanded);
    else addFunction(declared, span, context);
  }
  for (const global of library.globals.keys()) {
    if (global.isPrivate) context.hidden.add(global.name.expanded);
    else addGlobal(global, span, context);
  }
}

export function contextItemDeclaration({ syntax }: Header): ast.ContextItemDeclaration | undefined {
  return syntax.prolog.find((each) => each.kind === 'contextItemDeclaration');
}

/** The initial context item must match the type that each module declares for it (XQuery 4.17). */
export function declaredContextTypes(modules: readonly Header[]): SequenceType[] {
  return modules.flatMap((header) => {
    const type = contextItemDeclaration(header)?.type;
    return type ? [{ item: resolveItemType(type, new Names(header.context)), occurrence: '1' } as const] : [];
  });
}
