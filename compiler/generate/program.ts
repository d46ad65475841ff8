import type * as ES from 'estree';
import { runtimeVersion } from '../../runtime/entry/runtime-version.ts';
import { type CoreModule, treesOf } from '../core/module.ts';
import { purposesIn } from '../core/naming.ts';
import { isFunction } from '../core/reachability.ts';
import type { Global, UserFunction } from '../core/tree.ts';
import type { StreamedModule } from '../stream/index.ts';
import { anySequence } from '../types/static-type.ts';
import { CommonWork } from './common-work.ts';
import { formsOf } from './expressions/index.ts';
import { functionParts, loopEntryParts, loopParts } from './generator/function-bodies.ts';
import { contextParameter, Generator, type ModuleScope } from './generator/generator.ts';
import { asCommonJs } from './javascript/as-function-body.ts';
import { dropTemporaries } from './javascript/drop-temporaries.ts';
import * as js from './javascript/estree.ts';
import { linkName } from './javascript/linking.ts';
import { ModuleFunctions } from './javascript/module-functions.ts';
import { importDeclaration, ModuleHead } from './javascript/module-head.ts';
import { NameScope, positionName } from './javascript/names.ts';
import { libraryExports } from './library-exports.ts';
import { mainExports, mainNames } from './main-exports.ts';

/** How the generated module refers to others. */
export interface Linkage {
  readonly runtime: string;
  /** The specifier of the module that is generated from a library's file. */
  library(file: string): string;
  /** The same for `compileSchemaModule` of these files. Without it, each module holds its own tables. */
  schema?(roots: readonly string[]): string;
  /** With `require` and `exports`, not as an ES module. */
  readonly commonJs?: boolean;
  /** Leaves out a main module's entry points, and so the runtime behind them, for a caller that runs its `query`. */
  readonly isBare?: boolean;
}

function moduleScope(
  module: CoreModule,
  known: Map<Global | UserFunction, ES.Identifier>,
  names: NameScope,
  parts: ModuleFunctions,
): ModuleScope {
  const { source, settings, body } = module;
  const nameOf = (declared: Global | UserFunction): ES.Identifier => {
    const hint = isFunction(declared)
      ? `${declared.name.local}|${declared.name.prefix}-${declared.name.local}`
      : `compute-${declared.name.local}`;
    if (!known.has(declared)) known.set(declared, js.id(names.take(hint)));
    return known.get(declared)!;
  };
  [...module.functions, ...module.globals].forEach(nameOf);
  const position = (offset: number): string => {
    const { line, column } = source.position(offset);
    return `${body === null ? `${source.name}:` : ''}${line}:${column}`;
  };
  return { settings, names, position, nameOf, formsOf, parts };
}

function generateDeclared(declared: Global | UserFunction, scope: ModuleScope): ES.FunctionDeclaration[] {
  const generate = (
    name: ES.Identifier,
    parts: (g: Generator) => [ES.Identifier[], ES.Statement[]],
  ): ES.FunctionDeclaration => {
    const g = new Generator(scope);
    g.offset = declared.at;
    const located = g.located(name);
    const [parameters, body] = parts(g);
    return js.functionDeclaration(located, [contextParameter, ...parameters], body, declared.awaits);
  };
  const name = scope.nameOf(declared);
  if (!isFunction(declared))
    return [generate(name, (g) => functionParts([], false, declared.value!, anySequence, g))];
  const { parameters, signature, body, summary, loop } = declared;
  if (!loop)
    return [generate(name, (g) => functionParts(parameters, signature.updating, body!, summary.type, g))];
  if (loop.length === 1) return [generate(name, (g) => loopParts(loop, g))];
  if (declared !== loop[0]) return [];
  const shared = js.id(scope.names.take(`${name.name}-loop`));
  const entries = loop.map((member) =>
    generate(scope.nameOf(member), (g) => loopEntryParts(member, shared, g)),
  );
  return [generate(shared, (g) => loopParts(loop, g)), ...entries];
}

function generateBody(
  { body, usage }: CoreModule,
  scope: ModuleScope,
  common?: CommonWork,
): ES.FunctionDeclaration {
  const inBody: ModuleScope['formsOf'] = (node, writer) =>
    writer === g ? common!.formsOf(node, formsOf(node, g), g) : formsOf(node, writer);
  const g: Generator = new Generator(common ? { ...scope, formsOf: inBody } : scope);
  const output = g.name(usage.returnsValue ? 'output' : '_output');
  const updates = usage.updating ? [g.name('updates')] : [];
  g.offset = body!.at;
  g.updates = updates[0] ?? js.undefinedValue;
  const statements = g.functionBody(() =>
    usage.returnsValue ? g.push(body!, { js: output, isContent: false }) : g.discard(body!),
  );
  const parameters = [contextParameter, output, ...updates];
  return js.functionDeclaration(js.id('evaluate'), parameters, statements, usage.awaits);
}

/** Functions with their final names, after the parts that were made for them. It is quickest while they are new. */
function finished(
  own: ES.FunctionDeclaration[],
  { parts, names }: ModuleScope,
  head: ModuleHead,
): ES.FunctionDeclaration[] {
  const functions = [...parts.declarations.splice(0), ...own];
  for (const declaration of functions) {
    names.mentioned = dropTemporaries(declaration);
    head.link(declaration);
  }
  names.mentioned = undefined;
  return functions;
}

function declaredIn({ globals, functions }: CoreModule): (Global | UserFunction)[] {
  return [...globals, ...functions];
}

/**
 * The streamed module has its own copy of each declaration, which is optimized anew. Where all of them come out as
 * the originals did, whose shapes are given, they get those names and need no code.
 */
function sharesDeclarations(
  streamed: CoreModule,
  shapes: ReadonlyMap<Global | UserFunction, string>,
  known: Map<Global | UserFunction, ES.Identifier>,
  { names, parts }: ModuleScope,
): boolean {
  const originals = new Map([...shapes.keys()].map((declared) => [declared.name, declared]));
  const copies = declaredIn(streamed);
  if (!copies.every(({ name }) => originals.has(name))) return false;
  for (const copy of copies) known.set(copy, known.get(originals.get(copy.name)!)!);
  const scope = moduleScope(streamed, known, names, parts);
  parts.isClosed = true;
  const areAlike = copies.every(
    (copy) => parts.shapeOf(generateDeclared(copy, scope)) === shapes.get(originals.get(copy.name)!),
  );
  parts.isClosed = false;
  if (!areAlike) for (const copy of copies) known.delete(copy);
  return areAlike;
}

/** The ESTree of a whole module. */
export function generateProgram(module: CoreModule, linkage: Linkage, streamed?: StreamedModule): ES.Program {
  const known = new Map<Global | UserFunction, ES.Identifier>();
  let purposes: Map<number, string> | undefined;
  const names = new NameScope((offset) => (purposes ??= purposesIn(treesOf(module))).get(offset));
  for (const name of [contextParameter.name, positionName, ...mainNames]) names.take(name);
  const parts = new ModuleFunctions(names);
  const scope = moduleScope(module, known, names, parts);
  const head = new ModuleHead(names, linkage.schema);
  const shapes = new Map<Global | UserFunction, string>();
  const functions = declaredIn(module).flatMap((declared) => {
    const own = generateDeclared(declared, scope);
    if (streamed) shapes.set(declared, parts.shapeOf(own));
    return finished(own, scope, head);
  });
  const isShared = streamed && sharesDeclarations(streamed.module, shapes, known, scope);
  const common = streamed && new CommonWork(module.body!, streamed.module.body!, isShared!);
  if (module.body) functions.push(...finished([generateBody(module, scope, common)], scope, head));
  if (streamed) {
    const inParts = moduleScope(streamed.module, known, names, parts);
    for (const copy of isShared ? [] : declaredIn(streamed.module))
      functions.push(...finished(generateDeclared(copy, inParts), inParts, head));
    const evaluate = generateBody(streamed.module, inParts, common);
    functions.push(
      ...finished([{ ...evaluate, id: js.id('evaluateInParts'), generator: true }], inParts, head),
    );
  }

  const exports = module.body
    ? mainExports(module, module.body, new Generator(scope), streamed).filter(
        ({ type }) => !(linkage.isBare && type.startsWith('Export')),
      )
    : libraryExports(module, scope);
  exports.forEach(head.link);
  const libraries = module.imports.flatMap((file) => {
    const used = [...known].filter(([declared]) => declared.file === file);
    if (used.length === 0) return [];
    return [
      importDeclaration(
        used.map(([declared, { name }]) => [linkName(declared), name]),
        linkage.library(file),
      ),
    ];
  });
  const guard = js.statement(js.call(js.imported('requireRuntime'), js.literal(runtimeVersion)));
  const body = [...head.statements(linkage.runtime, libraries, guard), ...functions, ...exports];
  const program: ES.Program = { type: 'Program', sourceType: 'module', body };
  return linkage.commonJs ? asCommonJs(program) : program;
}
