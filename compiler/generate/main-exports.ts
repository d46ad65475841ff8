import type * as ES from 'estree';
import type { Links } from '../../runtime/entry/transform.ts';
import type { RecordStep } from '../../runtime/stream/part.ts';
import type { SequenceType } from '../../runtime/xdm/sequence-type.ts';
import { nodesOfKind } from '../core/kinds.ts';
import { type CoreModule, treesOf, type Usage } from '../core/module.ts';
import type { Expression } from '../core/tree.ts';
import type { StreamedModule } from '../stream/index.ts';
import * as t from '../types/static-type.ts';
import { constant, data } from './generator/data.ts';
import type { Generator } from './generator/generator.ts';
import { nameArguments } from './generator/paths.ts';
import * as js from './javascript/estree.ts';
import type { Js, RuntimeName } from './javascript/estree.ts';

export const mainNames = [
  'query',
  'evaluate',
  'run',
  'update',
  'prepare',
  'transform',
  'streaming',
  'evaluateInParts',
  'stream',
];

function mayHoldFunction({ item, occurrence }: SequenceType): boolean {
  if (item.kind === 'map' && item.fields) return item.fields.some(({ type }) => mayHoldFunction(type));
  return !t.itemsAre({ item, occurrence }, t.anyNode) && !t.itemsAre({ item, occurrence }, t.anyAtomic);
}

function describeQuery(module: CoreModule, body: Expression, mode: Js | undefined): Js {
  const { updating, returnsValue, otherContextTypes } = module.usage;
  const { serialization, schema, resultType } = module.settings;
  const { type } = body.facts;
  const isFlat = !resultType && (t.itemsAre(type, t.anyNode) || t.itemsAre(type, t.anyAtomic));
  const [contextType, ...otherTypes] = otherContextTypes;
  const isOnlyType =
    contextType && contextType !== t.anyItem && otherTypes.every((other) => other === contextType);
  const own = js.id('evaluate');
  const evaluate = module.usage.awaits ? js.call(js.imported('waiting'), own) : own;
  const parts: [string, Js | false | undefined][] = [
    ['file', js.literal(module.source.name)],
    ['evaluate', schema ? js.call(js.imported('withValidInput'), data(schema), evaluate) : evaluate],
    ['validates', schema ? js.literal(true) : undefined],
    ['updating', updating && js.literal(true)],
    ['returnsValue', returnsValue && js.literal(true)],
    ['mode', mode],
    ['serialization', serialization !== undefined && constant('serialization', serialization)],
    ['convertContext', contextType && js.imported('convertContext')],
    ['contextType', isOnlyType && constant('type', contextType)],
    ['convertResult', !isFlat && js.imported('toJavaScript')],
    ['resultType', !isFlat && constant('result-type', resultType ?? t.anySequence)],
    ['convertArgument', mayHoldFunction(type) && js.imported('fromJavaScript')],
  ];
  return js.object(parts.filter((part): part is [string, Js] => Boolean(part[1])));
}

/** The built-in functions through which a node can reach the caller. A changed document does so through `put`. */
const outlets = /^(fn:(put|doc|collection|trace)|op:external-function)$/;

/** The large parts of the runtime that `transform` needs for this query, as an argument if there are any. */
function linksOf(module: CoreModule): Js[] {
  const { updating, returnsValue } = module.usage;
  const calls = treesOf(module).flatMap((tree) => nodesOfKind(tree, 'call'));
  // What a library does is not known here.
  const isOpen = module.imports.length > 0 || calls.some(({ callee }) => callee.name === 'op:load-module');
  const reachesCaller = calls.some(
    (call) =>
      outlets.test(call.callee.name) ||
      (call.callee.name === 'fn:error' && call.args.length > 2) ||
      (call.callee.name === 'op:external-variable' && mayHoldFunction(call.facts.type)),
  );
  const writesAnew =
    calls.some(({ callee }) => callee.needs?.includes('updates')) ||
    treesOf(module).some((tree) =>
      nodesOfKind(tree, 'update').some(({ primitive }) => primitive !== 'deleteNode'),
    );
  const mayDeleteAttributes = treesOf(module).some((tree) =>
    nodesOfKind(tree, 'update').some(
      ({ target }) => (t.nodeKindOf(target.facts.type) ?? 'attribute') === 'attribute',
    ),
  );
  const isFormatted = !updating && module.settings.serialization !== undefined;
  const wanted: Record<keyof Links, boolean> = {
    copierForCaller: isOpen || reachesCaller,
    Passes: isOpen || writesAnew,
    DenseUpdates: updating && (isOpen || writesAnew || mayDeleteAttributes),
    serializeSequence: isFormatted,
    storedContent: updating && (isOpen || calls.some(({ callee }) => callee.name === 'fn:put')),
    TreeBuilder: isFormatted || (updating && returnsValue),
  };
  const names = (Object.keys(wanted) as (keyof Links)[]).filter((name) => wanted[name]);
  return names.length === 0 ? [] : [js.object(names.map((name) => [name, js.imported(name)]))];
}

function entryPoint(
  { awaits }: Usage,
  name: string,
  input: string,
  implementation: RuntimeName,
  ...more: Js[]
): ES.FunctionDeclaration {
  const parameters = [input, 'variables', 'options'].map(js.id);
  const call = js.call(js.imported(implementation), js.id('query'), ...parameters, ...more);
  return { ...js.functionDeclaration(js.id(name), parameters, [js.returns(call)]), async: awaits };
}

function namedExport(declaration: ES.FunctionDeclaration): ES.ExportNamedDeclaration {
  return { type: 'ExportNamedDeclaration', declaration, specifiers: [], attributes: [] };
}

/** Where it is only names, a loop over that path may have the same constant. */
function recordPath(path: readonly RecordStep[], g: Generator): Js {
  const steps = path.flatMap(({ isDeep, namespace, local = '*' }) => {
    const name = namespace === '' ? js.literal(local) : js.array(nameArguments({ namespace, local }, g));
    return isDeep ? [js.literal('//'), name] : [name];
  });
  return js.hoisted(`${path.at(-1)!.local ?? 'record'}-path|record-path`, js.array(steps));
}

function streamExport(streamed: StreamedModule | undefined, links: Js[], g: Generator): ES.Program['body'] {
  const [xml, ...parameters] = ['xml', 'variables', 'options'].map(js.id);
  const returning = (result: Js): ES.ExportNamedDeclaration =>
    namedExport(js.functionDeclaration(js.id('stream'), parameters, [js.returns(result)]));
  if (!streamed) {
    const whole = js.arrow([xml], [js.returns(js.call(js.id('transform'), xml, ...parameters))]);
    return [returning(js.call(js.imported('streamWhole'), whole))];
  }
  const streaming = js.id('streaming');
  const parts: [string, Js][] = [
    ['evaluate', js.id('evaluateInParts')],
    ['records', js.array(streamed.records.map((path) => recordPath(path, g)))],
  ];
  if (streamed.edits) parts.push(['edits', js.literal(true)]);
  return [
    js.declaration('const', streaming, js.object(parts)),
    returning(js.call(js.imported('streamParts'), js.id('query'), streaming, ...parameters, ...links)),
  ];
}

/** Each entry point is a function of its own, so that a bundler can drop the runtime behind the others. */
export function mainExports(
  module: CoreModule,
  body: Expression,
  g: Generator,
  streamed: StreamedModule | undefined,
): ES.Program['body'] {
  const { updating, returnsValue } = module.usage;
  const links = linksOf(module);
  const run = !updating ? 'runQuery' : returnsValue ? 'runMixed' : 'runUpdate';
  return [
    js.declaration('const', js.id('query'), describeQuery(module, body, g.mode)),
    {
      type: 'ExportDefaultDeclaration',
      declaration: entryPoint(module.usage, updating ? 'update' : 'run', 'context', run),
    },
    namedExport(entryPoint(module.usage, 'prepare', 'context', 'prepareQuery')),
    namedExport(
      entryPoint(module.usage, 'transform', 'xml', updating ? 'transformUpdate' : 'transformQuery', ...links),
    ),
    ...streamExport(streamed, links, g),
  ];
}
