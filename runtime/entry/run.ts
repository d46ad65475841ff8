// The exports that work on the caller's nodes: `default`, `prepare`, and the functions of a library.
import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { failGiven, tagOf } from '../base/given-value.ts';
import type { DynamicContext, Steps } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import type { Item, Value } from '../context/public-values.ts';
import { fromJavaScript } from '../interop/from-javascript.ts';
import { flatItemsToJavaScript, toJavaScript } from '../interop/to-javascript.ts';
import { withinQuery } from '../interop/within-query.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import { applyUpdates } from '../update/apply.ts';
import type { Evaluation, PendingUpdates } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';
import { deferUpdates, listUpdates, type Update } from '../update/prepare.ts';
import type { Signature } from '../xdm/function-item.ts';
import type { Sequence } from '../xdm/item.ts';
import { callContext, checkVariables, noOutput, queryContext, runCall } from './call.ts';
import type { Query, Variables } from './query.ts';
import type { runSteps } from './waiting.ts';

function builderFor(context: DynamicContext): TreeBuilder {
  return new TreeBuilder(context);
}

/** An array of items, unless the query declares another type, which its declarations then state. */
function resultOf(query: Query, items: Sequence, { options }: DynamicContext): Item[] {
  const { file, convertArgument, convertResult, resultType } = query;
  const crossing = { typed: options.typed, file, convertArgument };
  if (!convertResult) return flatItemsToJavaScript(items, crossing);
  return (resultType!.occurrence === '0' ? undefined : convertResult(items, resultType!, crossing)) as Item[];
}

/** The default export of a query that is not updating. */
export function runQuery(query: Query, item?: unknown, variables?: Variables, options?: Options): Item[] {
  const open = (): DynamicContext => queryContext(query, item, variables, options);
  return runCall(query, open, builderFor, ({ context, output }) => resultOf(query, output.items, context));
}

/** That of an updating query that has no result. */
export function runUpdate(query: Query, item?: unknown, variables?: Variables, options?: Options): Item[] {
  const open = (): DynamicContext => queryContext(query, item, variables, options);
  return runCall(query, open, noOutput, ({ context, updates }) => {
    applyUpdates(updates, context, query.mode);
    return [];
  });
}

/** That of a query that both updates and returns a value. */
export function runMixed(query: Query, item?: unknown, variables?: Variables, options?: Options): Item[] {
  const open = (): DynamicContext => queryContext(query, item, variables, options);
  return runCall(query, open, builderFor, ({ context, output, updates }) => {
    const { renamed } = applyUpdates(updates, context, query.mode);
    return resultOf(
      query,
      output.items.map((each) => renamed.get(each as XdmNode) ?? each),
      context,
    );
  });
}

/** A query that has been evaluated, and whose updates have not been applied. */
export interface Prepared<Result = Item[]> {
  readonly result: Result;
  readonly updates: readonly Update[];
  /** Applies all of the updates or none, once. `undo` brings back the same node objects. */
  apply(): { undo(): void };
}

/** The export `prepare`, of any query. */
export function prepareQuery(
  query: Query,
  item?: unknown,
  variables?: Variables,
  options?: Options,
): Prepared {
  const open = (): DynamicContext => queryContext(query, item, variables, options);
  return runCall(query, open, builderFor, ({ context, output, updates }) => {
    const applyNow = deferUpdates(updates, context, query.mode);
    return {
      result: resultOf(query, output.items, context),
      updates: listUpdates(updates),
      apply() {
        const { undo } = withinQuery(query.file, applyNow);
        return { undo: () => withinQuery(query.file, undo) };
      },
    };
  });
}

/** Takes a sequence for each parameter, and then a `PendingUpdates` if it is updating. */
type LibraryFunction = (
  context: DynamicContext,
  ...args: (Sequence | PendingUpdates)[]
) => Sequence | undefined | Steps<Sequence | undefined>;

type LibraryOptions = Options & { readonly variables?: Variables };

/**
 * Calls an export of a library module, whose arguments may be followed by options. The result has the shape of
 * its declared type, and is `undefined` for `empty-sequence()`. An asynchronous function comes with `run`.
 */
export function callLibraryFunction(
  implementation: LibraryFunction,
  { parameters, result, updating }: Signature,
  given: ArrayLike<unknown>,
  file?: string,
  mode?: UpdateMode,
  run?: typeof runSteps,
): Value | undefined {
  const values = parameters.map((_, index) => given[index]);
  const options = optionsOf(given[parameters.length]);
  if (options?.validate) fail('XPTY0004', 'Only a main module takes options.validate.');
  const crossing = { typed: options?.typed, file, convertArgument: fromJavaScript };
  let sequence: Sequence | undefined;
  const evaluate: Evaluation = (context, _, updates) => {
    const args = parameters.map((type, index) =>
      fromJavaScript(values[index], type, `argument ${index + 1}`, { ...crossing, context }),
    );
    const returned = implementation(context, ...args, ...(updating ? [updates!] : []));
    const keep = (value: Sequence | undefined): undefined => void (sequence = value);
    return run ? run(returned as Steps<Sequence>, context, updates!, keep) : keep(returned as Sequence);
  };
  // The arguments stand among the variables, under numbers, which no variable has for its name.
  const open = (): DynamicContext =>
    callContext(null, { ...(values as object), ...checkVariables(options?.variables) }, options);
  return runCall({ file, evaluate }, open, noOutput, ({ context, updates }) => {
    if (updating) applyUpdates(updates, context, mode);
    return result.occurrence === '0' ? undefined : toJavaScript(sequence ?? [], result, crossing);
  });
}

function optionsOf(value: unknown): LibraryOptions | undefined {
  // A number is what `array.map(exported)` passes here.
  if (value === undefined || value === null || typeof value === 'number') return undefined;
  return tagOf(value) === 'Object' ? value : failGiven('options', value, 'what follows the arguments');
}
