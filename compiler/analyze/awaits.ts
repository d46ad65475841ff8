// Which declarations can reach an `%xqup:async` function. Each module is compiled by itself, and finds the same
// answer for those of its libraries as they do.
import { XQueryError } from '../../runtime/base/error.ts';
import { isCall } from '../core/build.ts';
import { childrenOf } from '../core/children.ts';
import { nodesOfKind } from '../core/kinds.ts';
import { make, rewrite } from '../core/make.ts';
import { type CoreModule, treesOf } from '../core/module.ts';
import { awaitedIn, type Declared, isFunction, referencesIn, referencesOf } from '../core/reachability.ts';
import type { Expression } from '../core/tree.ts';
import { queryText, SourceFile } from '../diagnostics/source-file.ts';
import { normalizePath } from '../host/locations.ts';
import type * as ast from '../parse/ast/index.ts';
import { parseModule } from '../parse/index.ts';
import { Bodies } from './bodies.ts';
import type { Header, StaticContext } from './context/static-context.ts';
import { filesOfImport, importModules, importsOf, readHeader } from './prolog/imports.ts';

type Module = Omit<CoreModule, 'usage'>;

interface Library {
  readonly source: SourceFile;
  readonly syntax: ast.Module;
}

/** All the libraries that a module reaches. One that cannot be read has its error when it is compiled itself. */
function allLibraries(module: Module, direct: readonly Header[], { options }: StaticContext): Library[] {
  const parsed = new Map(direct.map(({ context: { source }, syntax }) => [source.name, { source, syntax }]));
  const read = (file: string): Library | undefined => {
    try {
      const source = new SourceFile(file, queryText(options.readFile(file) ?? '', file));
      return { source, syntax: parseModule(source) };
    } catch {
      return undefined;
    }
  };
  const files = new Set(module.imports);
  const libraries: Library[] = [];
  for (const file of files) {
    const library = file === normalizePath(module.source.name) ? undefined : (parsed.get(file) ?? read(file));
    if (!library) continue;
    libraries.push(library);
    for (const declaration of importsOf(library))
      for (const other of filesOfImport(declaration.uri.value, library, file, options)) files.add(other);
  }
  return libraries;
}

function mayDeclareAsync({ syntax }: Library): boolean {
  return syntax.prolog.some(
    (each) =>
      each.kind === 'functionDeclaration' && each.annotations.some(({ name }) => name.local === 'async'),
  );
}

function declarationsIn({ source }: Library, { options }: StaticContext): Declared[] {
  try {
    const header = readHeader(source, { ...options, findings: undefined, staticContext: undefined });
    importModules(header);
    const bodies = new Bodies(header);
    bodies.lowerAll();
    return [...bodies.globals, ...header.functions.keys()];
  } catch (error) {
    if (error instanceof XQueryError) return [];
    throw error;
  }
}

/** Each module that imports a declaration has its own object for it. */
function keyOf(declared: Declared): string {
  const arity = isFunction(declared) ? declared.parameters.length : '';
  return `${normalizePath(declared.file)} ${declared.name.expanded}#${arity}`;
}

/**
 * Sets `awaits` on the declarations that a module has or names, and returns it with the facts that follow, or
 * nothing if its program has no asynchronous function.
 */
export function markAwaits(
  module: Module,
  direct: readonly Header[],
  context: StaticContext,
): Module | undefined {
  const libraries = allLibraries(module, direct, context);
  const own = [...module.globals, ...module.functions];
  if (!own.some(({ awaits }) => awaits) && !libraries.some(mayDeclareAsync)) return undefined;

  const all = [...own, ...libraries.flatMap((library) => declarationsIn(library, context))];
  const users = new Map<string, string[]>();
  for (const user of all) {
    for (const used of referencesOf(user).map(keyOf))
      if (!users.get(used)?.push(keyOf(user))) users.set(used, [keyOf(user)]);
  }
  const named = treesOf(module).flatMap(withLoaded).flatMap(referencesIn);
  const found = new Set([...all, ...named].filter(({ awaits }) => awaits).map(keyOf));
  for (const key of found) for (const user of users.get(key) ?? []) found.add(user);
  for (const declared of [...own, ...named]) declared.awaits = found.has(keyOf(declared));

  const refreshed = (tree: Expression): Expression =>
    rewrite(tree, (node) => (node.kind === 'global' && node.global.awaits ? make({ ...node }) : node));
  for (const global of module.globals) global.value = refreshed(global.value!);
  for (const declared of module.functions) declared.body = refreshed(declared.body!);
  return { ...module, body: module.body && refreshed(module.body) };
}

/** What `fn:load-xquery-module` returns is a constant of its call. */
function loadedBy(node: Expression): Expression | undefined {
  return isCall(node, 'op:load-module') ? (node.constants![1] as Expression) : undefined;
}

function withLoaded(tree: Expression): Expression[] {
  return [tree, ...nodesOfKind(tree, 'call').flatMap((call) => loadedBy(call) ?? [])];
}

/** The runtime calls function items synchronously, and so the conditions of a window too. */
export function reportUnawaitable(module: Module, context: StaticContext): void {
  for (const tree of treesOf(module)) if (withLoaded(tree).some(awaitedIn)) search(tree);

  function search(node: Expression): void {
    const loaded = loadedBy(node);
    if (loaded) report(loaded, 'a module that fn:load-xquery-module loads', 'Import the module instead.');
    if (isCall(node, 'op:windows')) {
      search(node.args[0]);
      for (const condition of node.args.slice(1))
        report(condition, 'the condition of a window', 'Compute the values before the window clause.');
    } else if (node.kind === 'function') {
      report(
        node,
        'a function item',
        'Use a for expression or a declared function, or bind the value outside.',
      );
    } else childrenOf(node).forEach(search);
  }

  function report(part: Expression, place: string, hint: string): void {
    const node = awaitedIn(part);
    if (!node) return;
    const name =
      node.kind === 'global' ? `$${node.global.name.toString()}` : `${node.callee.name.toString()}()`;
    const why =
      node.kind === 'userCall' && node.callee.external ? 'is asynchronous' : 'needs an asynchronous function';
    const span = { start: node.at, end: node.at + name.replace('()', '').length };
    context.report('XQUP0003', `${name} ${why}, and cannot be awaited within ${place}`, span, hint);
  }
}
