import { hostFactory } from '#host-dom';
import { warnOfMisspeltOptions } from '#option-warnings';
import type { NodeFactory } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { describeGiven, failGiven, isDomNode, requireDataModelNode, tagOf } from '../base/given-value.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { budgetOf } from '../context/budget.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import { withinQuery } from '../interop/within-query.ts';
import type { Output } from '../nodes/output.ts';
import { PendingUpdates, setFinalUpdates } from '../update/pending-updates.ts';
import { factoryOf } from '../xdm/accessors.ts';
import type { Item } from '../xdm/item.ts';
import type { Query, Variables } from './query.ts';

/** What a call has when its query has been evaluated. */
export interface Call<Context extends DynamicContext, Out> {
  readonly context: Context;
  readonly output: Out;
  readonly updates: PendingUpdates;
}

/**
 * The one way that a query runs. An entry point brings the context, the output and what is done with the pending
 * updates, so that a bundle holds only the runtime behind the exports that it uses.
 *
 * If the query has to wait, which it can only for a function of the caller's, the result is a promise instead. So an
 * entry point does its work in `finish`, or else through `whenDone`.
 */
export function runCall<Context extends DynamicContext, Out extends Output | undefined, Result>(
  query: Query,
  open: () => Context,
  makeOutput: (context: Context) => Out,
  finish: (call: Call<Context, Out>) => Result,
  updates = new PendingUpdates(),
): Result {
  return withinQuery(query.file, () => {
    const context = open();
    checkOptions(query, context.options);
    const output = makeOutput(context);
    const end = (): Result => {
      setFinalUpdates(context, updates);
      return finish({ context, output, updates });
    };
    return (query.evaluate(context, output, updates)?.(query.file, end) as Result) ?? end();
  });
}

export function checkOptions(query: Query, options: Options): void {
  warnOfMisspeltOptions(options);
  if (options.validate && !query.validates) {
    fail(
      'XPTY0004',
      'options.validate needs a query that imports a schema: import schema "NAMESPACE" at "FILE.xsd";',
    );
  }
}

/** Goes on from a result of `runCall`. */
export function whenDone<Value, Result>(value: Value, next: (value: Value) => Result): Result {
  return value instanceof Promise ? (value.then(next) as Result) : next(value);
}

export function noOutput(): undefined {}

/** Refuses what would otherwise be ignored in silence. */
export function checkVariables(variables: Variables): NonNullable<Variables> {
  if (variables && /^(Map|String)$/.test(tagOf(variables)))
    failGiven('an object', variables, 'the variables');
  return variables ?? {};
}

/**
 * The context of a call on the caller's nodes. New nodes come from the DOM of the context item, or else from
 * that of a node among the given values, which are the variables or a library function's arguments.
 */
export function callContext(
  item: Item | null,
  variables: Variables,
  options: Options | null | undefined,
  given: object = variables ?? {},
): DynamicContext {
  keepShapesOf(emptyContext);
  let factory: NodeFactory | undefined;
  const findFactory = (): NodeFactory => {
    const node = isDomNode(item)
      ? item
      : [...Object.values(given).map(firstOf), options?.document].find(isDomNode);
    // A loaded document is of no DOM, so a caller who names one gets that.
    return node
      ? factoryOf(node.treeKind && isDomNode(options?.document) ? options.document : node)
      : hostFactory();
  };
  return {
    item,
    variables: checkVariables(variables),
    options: options ?? {},
    factory: () => (factory ??= findFactory()),
    isTransform: false,
    budget: budgetOf(options),
    memory: new Map(),
  };
}

function emptyContext(): DynamicContext {
  return callContext(null, null, null);
}

function firstOf(value: unknown): unknown {
  return isDomNode(value) ? value : (value as ArrayLike<unknown> | null | undefined)?.[0];
}

/** The dynamic context for the arguments of a main module's default export or `prepare`. */
export function queryContext(
  query: Query,
  given: unknown,
  variables: Variables,
  options?: Options,
): DynamicContext {
  return callContext(contextItem(query, given, options), variables, options);
}

function contextItem(query: Query, given: unknown, options?: Options): Item | null {
  if (given === undefined || given === null) return null;
  if (isDomNode(given)) return requireDataModelNode(given, 'the context item');
  if (query.convertContext) return query.convertContext(given, options?.typed, query.contextType);
  const advice = typeof given === 'string' ? ' Read XML with loadXml or parseXml, or call transform.' : '';
  return fail('XPTY0020', `The context item must be a node, but it is ${describeGiven(given)}.${advice}`);
}
