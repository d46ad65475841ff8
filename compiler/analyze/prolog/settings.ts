import { outputNamespace } from '../../../runtime/base/standard-uris.ts';
import { isAbsoluteUri, isUriReference, resolveUri } from '../../../runtime/base/uri.ts';
import { checkDecimalFormat } from '../../../runtime/functions/format/index.ts';
import { readOutputDeclarations } from '../../../runtime/serialize/output-declarations.ts';
import { isReservedBinding, xqueryNamespace } from '../../builtins/namespaces.ts';
import { resolveLocation } from '../../host/locations.ts';
import type * as ast from '../../parse/ast/index.ts';
import { Names } from '../context/names.ts';
import { knownCollation, type StaticContext, checkedAt } from '../context/static-context.ts';
import { hintWithFix } from '../../diagnostics/static-error.ts';

/** The declarations that a prolog may hold once, with the error for a second. */
const singleDeclarations: Partial<Record<ast.Declaration['kind'], string>> = {
  boundarySpace: 'XQST0068',
  defaultCollation: 'XQST0038',
  baseUri: 'XQST0032',
  construction: 'XQST0067',
  ordering: 'XQST0065',
  emptyOrder: 'XQST0069',
  copyNamespaces: 'XQST0055',
  revalidation: 'XUST0003',
  defaultElementNamespace: 'XQST0066',
  defaultFunctionNamespace: 'XQST0066',
  contextItemDeclaration: 'XQST0099',
};

/** Reads what a prolog says about names and modes (XQuery 4.1 to 4.14). */
export function readSettings(module: ast.Module, context: StaticContext): void {
  checkVersion(module.version, context);
  const seen = new Set<string>();
  for (const declaration of module.prolog) {
    const importsDefault = declaration.kind === 'schemaImport' && declaration.isDefaultElementNamespace;
    const kind = importsDefault ? 'defaultElementNamespace' : declaration.kind;
    const code = singleDeclarations[kind];
    if (code && seen.has(kind)) context.report(code, 'the prolog makes this declaration twice', declaration);
    seen.add(kind);
    applySetter(declaration, module.kind === 'libraryModule', context);
  }
  context.settings.mode = { ...context.settings.mode, baseUri: context.settings.baseUri ?? undefined };
  bindNamespaces(module, context);
  const collation = module.prolog.find((declaration) => declaration.kind === 'defaultCollation');
  if (collation)
    context.settings.defaultCollation = knownCollation((collation as ast.UriSetter).uri, 'XQST0038', context);
  context.insertionPoint = insertionPoint(module, context.source.text);
  declareDecimalFormats(module.prolog, context);
}

/** After the imports and setters, which must come first. */
function insertionPoint(module: ast.Module, text: string): number {
  const isLate = ({ kind }: ast.Declaration): boolean => kind === 'option' || kind.endsWith('Declaration');
  const opening = module.kind === 'libraryModule' ? module.uri : module.version;
  const last = module.prolog.filter((declaration) => !isLate(declaration)).at(-1) ?? opening;
  return last ? text.indexOf(';', last.end) + 1 : Number(text[0] === '\uFEFF');
}

function checkVersion(declaration: ast.VersionDeclaration | null, context: StaticContext): void {
  const { version, encoding } = declaration ?? {};
  if (version && !['1.0', '3.0', '3.1'].includes(version.value)) {
    const more =
      version.value === '4.0'
        ? ' Some of the 4.0 drafts is there, such as otherwise and string templates.'
        : '';
    const hint = hintWithFix(`Use "3.1".${more}`, version, '"3.1"');
    context.report('XQST0031', `XQuery version "${version.value}" is not supported`, version, hint);
  }
  if (encoding && !/^[A-Za-z][\w.-]*$/.test(encoding.value)) {
    context.report('XQST0087', `"${encoding.value}" is not the name of an encoding`, encoding);
  }
}

function applySetter(declaration: ast.Declaration, isLibrary: boolean, context: StaticContext): void {
  const { settings } = context;
  switch (declaration.kind) {
    case 'boundarySpace':
      context.preserveBoundarySpace = declaration.mode === 'preserve';
      break;
    case 'emptyOrder':
      context.emptyGreatest = declaration.mode === 'greatest';
      break;
    case 'construction':
      settings.mode = { ...settings.mode, preserveTypes: declaration.mode === 'preserve' || undefined };
      break;
    case 'copyNamespaces':
      settings.mode = {
        ...settings.mode,
        noPreserve: !declaration.preserve || undefined,
        noInherit: !declaration.inherit || undefined,
      };
      break;
    case 'contextItemDeclaration':
      if (declaration.value && isLibrary)
        context.report(
          'XQST0113',
          'a library module cannot give the context item a value',
          declaration.value,
        );
      break;
    case 'baseUri': {
      const { value } = declaration.uri;
      if (!isUriReference(value))
        return context.report('XQST0046', `"${value}" is not a URI`, declaration.uri);
      settings.baseUri =
        settings.baseUri === null || isAbsoluteUri(value) ? value : resolveUri(value, settings.baseUri);
      break;
    }
    default:
  }
}

/** A library may import the rest of its namespace under its own prefix (XQuery 4.2). */
function repeatsOwnBinding({ prefix, uri }: ast.ModuleImport, module: ast.Module): boolean {
  return (
    module.kind === 'libraryModule' && module.prefix.local === prefix?.local && module.uri.value === uri.value
  );
}

function bindNamespaces(module: ast.Module, context: StaticContext): void {
  const bound = new Set<string>();
  const checkBinding = (prefix: string, uri: ast.StringLiteral): void => {
    if (prefix === 'xml' || isReservedBinding(prefix, uri.value)) {
      context.report('XQST0070', `the prolog cannot bind "${prefix}" to "${uri.value}"`, uri);
    }
  };
  const bind = ({ local: prefix }: ast.Name, uri: ast.StringLiteral): void => {
    checkBinding(prefix, uri);
    if (bound.has(prefix)) context.report('XQST0033', `the prefix ${prefix} is declared twice`, uri);
    bound.add(prefix);
    if (uri.value) context.namespaces.set(prefix, uri.value);
    else context.namespaces.delete(prefix);
  };
  const checkModuleNamespace = (uri: ast.StringLiteral): void => {
    if (!uri.value) context.report('XQST0088', "a module's namespace cannot be empty", uri);
  };

  if (module.kind === 'libraryModule') {
    checkModuleNamespace(module.uri);
    bind(module.prefix, module.uri);
    context.targetNamespace = module.uri.value;
  }
  for (const declaration of module.prolog) {
    switch (declaration.kind) {
      case 'namespace':
        bind(declaration.prefix, declaration.uri);
        break;
      case 'moduleImport':
        checkModuleNamespace(declaration.uri);
        if (declaration.prefix && !repeatsOwnBinding(declaration, module))
          bind(declaration.prefix, declaration.uri);
        break;
      case 'schemaImport':
        if (declaration.isDefaultElementNamespace) context.namespaces.set('', declaration.uri.value);
        if (!declaration.prefix) break;
        if (!declaration.uri.value)
          context.report('XQST0057', 'a schema without a namespace takes no prefix', declaration);
        bind(declaration.prefix, declaration.uri);
        break;
      case 'defaultElementNamespace':
        checkBinding('', declaration.uri);
        context.namespaces.set('', declaration.uri.value);
        break;
      case 'defaultFunctionNamespace':
        checkBinding('', declaration.uri);
        context.defaultFunctionNamespace = declaration.uri.value;
        break;
      default:
    }
  }
}

/** XQuery 4.10. */
function declareDecimalFormats(prolog: readonly ast.Declaration[], context: StaticContext): void {
  const declared = new Set<string>();
  for (const declaration of prolog) {
    if (declaration.kind !== 'decimalFormat') continue;
    const key = declaration.name ? new Names(context).expand(declaration.name).expanded : '';
    if (declared.has(key)) context.report('XQST0111', 'this decimal format is declared twice', declaration);
    declared.add(key);
    const properties: Record<string, string> = {};
    for (const property of declaration.properties) {
      if (property.name in properties)
        context.report('XQST0114', `${property.name} is given twice`, property);
      properties[property.name] = property.value;
    }
    checkedAt(declaration, context, () => checkDecimalFormat(properties));
    context.settings.decimalFormats[key] = properties;
  }
}

/** XQuery 2.2.4 and 4.19. Options in other namespaces are for other processors. */
export function readOutputOptions(module: ast.Module, context: StaticContext): void {
  const names = new Names(context);
  const options = module.prolog
    .filter((declaration) => declaration.kind === 'option')
    .filter(({ name }) => names.expand(name, xqueryNamespace).namespace === outputNamespace);
  const [first] = options;
  if (!first) return;
  if (module.kind === 'libraryModule')
    context.report('XQST0108', 'a library module cannot declare output options', first);
  const entries = options.map(({ name, value }): [string, string] => [name.local, value.value]);
  const load = (location: string): string | Uint8Array | undefined =>
    context.options.readFile(resolveLocation(location, context.source.name));
  context.settings.serialization = checkedAt(first, context, () =>
    readOutputDeclarations(entries, context.namespaces, load),
  );
}
