import type * as ES from 'estree';
import type { ItemType } from '../../runtime/values/sequence-type.ts';
import { isCall } from '../core/build.ts';
import { childrenOf } from '../core/children.ts';
import { treesOf, type CoreModule } from '../core/module.ts';
import type { Expression } from '../core/tree.ts';
import * as t from '../types/static-type.ts';
import { constant, data } from './data.ts';
import * as js from './estree.ts';
import type { Js, RuntimeName } from './estree.ts';

export const mainNames = ['query', 'evaluate', 'update', 'prepare', 'transform'];

/** The types that the context item is required to have where it need not be a node. */
function otherContextTypes(node: Expression): ItemType[] {
  if (isCall(node, 'op:context-item')) return [t.anyItem];
  if (node.kind !== 'check' || !isCall(node.operand, 'op:context-item'))
    return childrenOf(node).flatMap(otherContextTypes);
  return node.required.item.kind === 'node' ? [] : [node.required.item];
}

function describeQuery(module: CoreModule, body: Expression, mode: Js | undefined): Js {
  const { type, updating } = body.facts;
  const { serialization, schema } = module.settings;
  const [contextType, ...otherTypes] = treesOf(module).flatMap(otherContextTypes);
  const isOnlyType =
    contextType && contextType !== t.anyItem && otherTypes.every((other) => other === contextType);
  const mayHoldFunction = !t.itemsAre(type, t.anyNode) && !t.itemsAre(type, t.anyAtomic);
  const parts: [string, Js | false | undefined][] = [
    ['file', js.literal(module.source.name)],
    [
      'evaluate',
      schema ? js.call(js.imported('withValidInput'), data(schema), js.id('evaluate')) : js.id('evaluate'),
    ],
    ['updating', updating && js.literal(true)],
    ['returnsValue', returnsValue(body) && js.literal(true)],
    ['mode', mode],
    ['serialization', serialization !== undefined && constant('serialization', serialization)],
    ['convertContext', contextType && js.imported('convertContext')],
    ['contextType', isOnlyType && constant('type', contextType)],
    ['convertArgument', mayHoldFunction && js.imported('fromJavaScript')],
  ];
  return js.object(parts.filter((part): part is [string, Js] => Boolean(part[1])));
}

export function returnsValue({ facts }: Expression): boolean {
  return !facts.updating || !t.hasNoItems(facts.type);
}

function entryPoint(name: string, input: string, implementation: RuntimeName): ES.FunctionDeclaration {
  const parameters = [input, 'variables', 'options'].map(js.id);
  return js.functionDeclaration(js.id(name), parameters, [
    js.returns(js.call(js.imported(implementation), js.id('query'), ...parameters)),
  ]);
}

export function namedExport(declaration: ES.FunctionDeclaration): ES.ExportNamedDeclaration {
  return { type: 'ExportNamedDeclaration', declaration, specifiers: [], attributes: [] };
}

/** Each entry point is a function of its own, so that a bundler can drop the runtime behind the others. */
export function mainExports(module: CoreModule, body: Expression, mode: Js | undefined): ES.Program['body'] {
  const { updating } = body.facts;
  const run = !updating ? 'runQuery' : returnsValue(body) ? 'runMixed' : 'runUpdate';
  return [
    js.declaration('const', js.id('query'), describeQuery(module, body, mode)),
    { type: 'ExportDefaultDeclaration', declaration: entryPoint('update', 'context', run) },
    namedExport(entryPoint('prepare', 'context', 'prepareQuery')),
    namedExport(entryPoint('transform', 'xml', updating ? 'transformUpdate' : 'transformQuery')),
  ];
}
