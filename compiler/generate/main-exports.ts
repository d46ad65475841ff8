import type * as ES from 'estree';
import type { CoreModule } from '../core/module.ts';
import type { Expression } from '../core/tree.ts';
import * as t from '../types/static-type.ts';
import { constant, data } from './generator/data.ts';
import * as js from './javascript/estree.ts';
import type { Js, RuntimeName } from './javascript/estree.ts';

export const mainNames = ['query', 'evaluate', 'update', 'prepare', 'transform'];

function describeQuery(module: CoreModule, body: Expression, mode: Js | undefined): Js {
  const { type } = body.facts;
  const { updating, returnsValue, otherContextTypes } = module.usage;
  const { serialization, schema } = module.settings;
  const [contextType, ...otherTypes] = otherContextTypes;
  const isOnlyType =
    contextType && contextType !== t.anyItem && otherTypes.every((other) => other === contextType);
  const mayHoldFunction = !t.itemsAre(type, t.anyNode) && !t.itemsAre(type, t.anyAtomic);
  const parts: [string, Js | false | undefined][] = [
    ['file', js.literal(module.source.name)],
    [
      'evaluate',
      schema ? js.call(js.imported('withValidInput'), data(schema), js.id('evaluate')) : js.id('evaluate'),
    ],
    ['validates', schema ? js.literal(true) : undefined],
    ['updating', updating && js.literal(true)],
    ['returnsValue', returnsValue && js.literal(true)],
    ['mode', mode],
    ['serialization', serialization !== undefined && constant('serialization', serialization)],
    ['convertContext', contextType && js.imported('convertContext')],
    ['contextType', isOnlyType && constant('type', contextType)],
    ['convertArgument', mayHoldFunction && js.imported('fromJavaScript')],
  ];
  return js.object(parts.filter((part): part is [string, Js] => Boolean(part[1])));
}

function entryPoint(name: string, input: string, implementation: RuntimeName): ES.FunctionDeclaration {
  const parameters = [input, 'variables', 'options'].map(js.id);
  return js.functionDeclaration(js.id(name), parameters, [
    js.returns(js.call(js.imported(implementation), js.id('query'), ...parameters)),
  ]);
}

function namedExport(declaration: ES.FunctionDeclaration): ES.ExportNamedDeclaration {
  return { type: 'ExportNamedDeclaration', declaration, specifiers: [], attributes: [] };
}

/** Each entry point is a function of its own, so that a bundler can drop the runtime behind the others. */
export function mainExports(module: CoreModule, body: Expression, mode: Js | undefined): ES.Program['body'] {
  const { updating, returnsValue } = module.usage;
  const run = !updating ? 'runQuery' : returnsValue ? 'runMixed' : 'runUpdate';
  return [
    js.declaration('const', js.id('query'), describeQuery(module, body, mode)),
    { type: 'ExportDefaultDeclaration', declaration: entryPoint('update', 'context', run) },
    namedExport(entryPoint('prepare', 'context', 'prepareQuery')),
    namedExport(entryPoint('transform', 'xml', updating ? 'transformUpdate' : 'transformQuery')),
  ];
}
