// Rewrites a main module to take its input in parts, where that gives the same output:
//
//     <r>{ //entry[@new] }{ count(//entry) }</r>
//
//     let $count := op:gather-sum()
//     return <r>{
//       for $part in op:parts()
//       return (op:gather($count, count($part//entry[op:is-in-part(.)])), $part//entry[op:is-in-part(.)][@new])
//     }{ sum(op:gathered($count)) }</r>
//
// The result is a module of its own, which the optimizer and the generator treat like any other.
import type { XQueryError } from '../../runtime/base/error.ts';
import type { SerializationParameters } from '../../runtime/context/options.ts';
import type { RecordPath } from '../../runtime/stream/part.ts';
import * as b from '../core/build.ts';
import { clone } from '../core/clone.ts';
import { nodesOfKind, nodesWith } from '../core/kinds.ts';
import { make, rewrite } from '../core/make.ts';
import { copiesExactly, type CoreModule, treesOf } from '../core/module.ts';
import { withoutUnused } from '../core/reachability.ts';
import type { Binding, Expression, Variable } from '../core/tree.ts';
import { dependsOn, variableOfType } from '../core/variables.ts';
import { staticError } from '../diagnostics/static-error.ts';
import * as t from '../types/static-type.ts';
import { Decisions, Flows } from './flows.ts';
import { Frame } from './frame.ts';
import { type AnalyzeLibrary, Libraries } from './libraries.ts';
import { Obstacle, outcomeOf } from './obstacle.ts';
import { holdsInput, Reaches } from './reach.ts';
import { describePath } from './routes.ts';
import { splitLet, withoutFirstBinding, withValue } from './unfold.ts';

export interface StreamedModule {
  readonly module: CoreModule;
  readonly records: readonly RecordPath[];
  /** Whether its output is the edited input. */
  readonly edits: boolean;
}

/** For people: the paths to the elements that are held whole, or why the query does not stream. */
export type Verdict = { readonly records: readonly string[] } | { readonly obstacle: XQueryError };

/** It leaves the module as it is, and must see it before the optimizer. */
export function analyzeStreaming(
  module: CoreModule,
  analyzeLibrary: AnalyzeLibrary,
): { streamed?: StreamedModule; verdict: Verdict } {
  const streamed = outcomeOf(() => rewriteModule(module, analyzeLibrary));
  if (streamed instanceof Obstacle) {
    const obstacle = staticError('XPDY0130', streamed.message, module.source, { start: streamed.at });
    return { verdict: { obstacle } };
  }
  const records = streamed.records.map((path) => describePath(path, module.settings.prefixes));
  return { streamed, verdict: { records } };
}

const contextCalls = ['op:context-item', 'op:context-node'];

/** What holds for the module as a whole, so that the rest need look only at its body. */
function checkModule(module: CoreModule): void {
  const body = module.body!;
  const { updating, returnsValue } = module.usage;
  if (module.usage.awaits) throw new Obstacle(body, 'the query waits for a function of the caller');
  if (module.settings.typed) throw new Obstacle(body, 'a schema needs the whole document');
  if (updating && returnsValue) throw new Obstacle(body, 'the query both updates and returns a value');
  for (const tree of treesOf(module)) {
    for (const node of nodesWith(tree, 'input')) {
      if (b.isCall(node, 'op:load-module', 'op:share-context-item'))
        throw new Obstacle(node, 'what a library module reads is not known here');
      if (tree !== body && b.isCall(node, ...contextCalls))
        throw new Obstacle(node, 'a global variable that a function uses holds on to the input');
    }
  }
  if (!nodesOfKind(body, 'call').some((node) => b.isCall(node, ...contextCalls)))
    throw new Obstacle(body, 'the query does not read its input');
}

/** A copy of the body in which a variable stands for the input. */
function withDocument(body: Expression, document: Variable): Expression {
  return rewrite(clone(body), (node) => {
    if (node.kind !== 'call') return node;
    if (node.callee.name === 'op:has-context-item') return b.literal(node.at, true);
    const isRoot = /^(op|fn):root$/.test(node.callee.name) && b.isReference(node.args[0], document);
    return isRoot || contextCalls.includes(node.callee.name) ? b.reference(node.at, document) : node;
  });
}

/** The updates of `. update { U }` and the like, as updates of the input itself. */
function updatesOfCopy(node: Expression, document: Variable): Expression | undefined {
  if (node.kind === 'for' && b.isReference(node.source, document) && !node.position)
    return updatesOfCopy(withValue(node.body, node.variable, node.source), document);
  if (node.kind !== 'let' || node.bindings.length > 1 || node.body.kind !== 'applyUpdates') return undefined;
  const [{ variable, value }] = node.bindings;
  const { updates, results, body } = node.body;
  const isCopyOfInput =
    value.kind === 'copyOf' && b.isReference(value.operand, document) && b.isReference(body, results[0]);
  const asksForUri = nodesOfKind(updates, 'call').some(({ callee }) => callee.name === 'fn:document-uri');
  if (!isCopyOfInput || dependsOn(updates, document) || asksForUri) return undefined;
  return withValue(updates, variable, value.operand);
}

function rewriteModule(module: CoreModule, analyzeLibrary: AnalyzeLibrary): StreamedModule {
  checkModule(module);
  const { at } = module.body!;
  const { settings, usage } = module;
  const document = variableOfType('document', t.nodeType('document'));
  const decisions = new Decisions();
  const flows = new Flows(document, decisions, new Reaches(new Libraries(module, analyzeLibrary)));
  let body = withDocument(module.body!, document);

  const early: Binding[] = [{ variable: document, value: b.call(at, 'op:first-part', []) }];
  let edits = usage.updating;
  for (;;) {
    const mayBeCopy = !edits && copiesExactly(settings) && settings.serialization === undefined;
    const updates = mayBeCopy ? updatesOfCopy(body, document) : undefined;
    if (updates) [body, edits] = [updates, true];
    if (body.kind !== 'let') break;
    const [first, rest] = splitLet(body);
    const reach = outcomeOf(() => flows.reaches.of(first.value, 'documents'));
    if (reach instanceof Obstacle || holdsInput(reach) || first.value.facts.updating) {
      if (first.value.facts.createsNodes || first.value.facts.hasEffect) break;
      body = withoutFirstBinding(body);
    } else {
      flows.reaches.variables.set(first.variable, reach);
      early.push(first);
      body = rest;
    }
  }

  const frame = new Frame(document, flows, decisions, new Set(early.map(({ variable }) => variable)));
  const work = edits
    ? frame.loop(at, flows.of(body, { content: false, order: false }), true)
    : frame.result(body, settings.serialization as SerializationParameters | undefined);
  const whole = b.bind(at, [...early, ...decisions.state], b.sequence(at, [work, ...decisions.closing]));
  return {
    module: withOwnDeclarations({
      ...module,
      usage: { ...usage, updating: edits, returnsValue: !edits },
      body: whole,
    }),
    records: [...new Map(decisions.records.map((path) => [JSON.stringify(path), path])).values()],
    edits,
  };
}

/** The optimizer changes functions and variables in place, so each module needs its own. */
function withOwnDeclarations(given: CoreModule): CoreModule {
  const module = withoutUnused(given);
  const globals = new Map(module.globals.map((global) => [global, { ...global }]));
  const functions = new Map(
    module.functions.map((declared) => [
      declared,
      { ...declared, parameters: declared.parameters.map((parameter) => ({ ...parameter })) },
    ]),
  );
  const copy = (tree: Expression, renamed?: Map<Variable, Variable>): Expression =>
    rewrite(clone(tree, renamed), (node) => {
      if (node.kind === 'global') return make({ ...node, global: globals.get(node.global) ?? node.global });
      return node.kind === 'userCall'
        ? make({ ...node, callee: functions.get(node.callee) ?? node.callee })
        : node;
    });
  for (const global of globals.values()) global.value = copy(global.value!);
  for (const [{ parameters }, own] of functions)
    own.body = copy(own.body!, new Map(parameters.map((parameter, i) => [parameter, own.parameters[i]])));
  return {
    ...module,
    settings: { ...module.settings },
    globals: [...globals.values()],
    functions: [...functions.values()],
    body: copy(module.body!),
  };
}
