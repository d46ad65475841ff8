import type * as ES from 'estree';
import * as b from '../core/build.ts';
import { make } from '../core/make.ts';
import type { CoreModule } from '../core/module.ts';
import type { UserFunction } from '../core/tree.ts';
import { variableOfType } from '../core/variables.ts';
import { anySequence } from '../types/static-type.ts';
import { constant } from './generator/data.ts';
import { functionParts } from './generator/function-bodies.ts';
import { contextParameter, Generator, type ModuleScope } from './generator/generator.ts';
import { dropTemporaries } from './javascript/drop-temporaries.ts';
import * as js from './javascript/estree.ts';
import { linkName, publicFunctions } from './javascript/linking.ts';

/** A call of one arity, through an adapter that takes and returns sequences. */
function callFromJavaScript(callee: UserFunction, given: js.Js, g: Generator): js.Js {
  const { at, signature, file } = callee;
  const parameters = callee.parameters.map(({ name }) => variableOfType(name, anySequence));
  const args = parameters.map((parameter, i) =>
    b.assume(b.reference(at, parameter), signature.parameters[i]),
  );
  g.offset = at;
  const [names, body] = functionParts(
    parameters,
    signature.updating,
    make({ kind: 'userCall', at, callee, args }),
    anySequence,
    g,
    false,
  );
  const params = [contextParameter, ...names];
  const adapter: js.Js = callee.awaits
    ? { type: 'FunctionExpression', params, body: js.block(body), generator: true }
    : js.arrow(params, body);
  return g.runtime(
    'callLibraryFunction',
    adapter,
    constant(`${callee.name.local}-signature`, signature),
    given,
    js.literal(file),
    g.mode,
    callee.awaits ? js.imported('runSteps') : undefined,
  );
}

/** Takes the greatest arity that the arguments fill; one more argument is the options. */
function publicFunction(
  name: string,
  overloads: readonly UserFunction[],
  scope: ModuleScope,
): ES.FunctionDeclaration {
  const own = js.id(scope.names.take(`call-${name}`));
  const g = new Generator(scope);
  const given = g.name('args');
  const body = overloads.toReversed().map((callee) => {
    const call = js.returns(callFromJavaScript(callee, given, g));
    const fills = js.binary(js.member(given, 'length'), '>=', js.literal(callee.parameters.length));
    return callee === overloads[0] ? call : js.ifThen(fills, [call]);
  });
  const declaration = {
    ...js.functionDeclaration(own, [], body),
    params: [{ type: 'RestElement', argument: given } as const],
    async: overloads.some(({ awaits }) => awaits),
  };
  dropTemporaries(declaration);
  return declaration;
}

/** Each public function is exported twice: for JavaScript, and as it is for other generated modules. */
export function libraryExports(module: CoreModule, scope: ModuleScope): ES.Program['body'] {
  const wrappers = [...publicFunctions(module)].map(
    ([name, overloads]) => [name, publicFunction(name, overloads, scope)] as const,
  );
  const linked = [...module.globals, ...module.functions].filter(({ isPrivate }) => !isPrivate);
  const specifiers = [
    ...wrappers.map(([name, { id }]) => [name, id] as const),
    ...linked.map((declared) => [linkName(declared), scope.nameOf(declared)] as const),
  ].map(([name, local]): ES.ExportSpecifier => ({ type: 'ExportSpecifier', local, exported: js.id(name) }));
  return [
    ...wrappers.map(([, wrapper]) => wrapper),
    { type: 'ExportNamedDeclaration', declaration: null, specifiers, attributes: [] },
  ];
}
