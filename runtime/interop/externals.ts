import { fail } from '../base/error.ts';
import { synchronous, tableEntry } from '../base/given-value.ts';
import type { DynamicContext, Steps } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import type { Signature } from '../xdm/function-item.ts';
import type { Item, Sequence } from '../xdm/item.ts';
import type { SequenceType } from '../xdm/sequence-type.ts';
import { allowsEmpty, anySequenceType } from '../xdm/subtyping.ts';
import { type Callback, callJavaScript, fromJavaScript, resultFromJavaScript } from './from-javascript.ts';
import { type ExternalVariable, readVariable } from './plain-variables.ts';
import type { Crossing } from './to-javascript.ts';

function crossingOf(context: DynamicContext): Crossing {
  const { typed, exportNode }: Crossing = context.options;
  return { typed, exportNode, context };
}

/** The function that the caller bound to the first of these names that it used, and what messages call it. */
function boundFunction({ functions }: Options, names: readonly string[]): [Callback, string] {
  for (const name of names) {
    const callback = tableEntry(functions, name);
    if (typeof callback === 'function') return [callback as Callback, `the external function ${name}`];
  }
  return fail('XPDY0002', `The external function ${names[0]} is not bound. Pass it in options.functions.`);
}

export function externalFunction(
  context: DynamicContext,
  names: readonly string[],
  args: readonly Sequence[],
  signature: Signature,
): Sequence {
  const [callback, name] = boundFunction(context.options, names);
  const crossing = crossingOf(context);
  const returned = callJavaScript(callback, args, signature, name, crossing);
  synchronous(returned, name, undefined, ' Declare it as %xqup:async.');
  return resultFromJavaScript(returned, signature, name, crossing);
}

export function* awaitExternalFunction(
  context: DynamicContext,
  names: readonly string[],
  args: readonly Sequence[],
  signature: Signature,
): Steps<Sequence> {
  const [callback, name] = boundFunction(context.options, names);
  const crossing = crossingOf(context);
  const returned = yield callJavaScript(callback, args, signature, name, crossing);
  return resultFromJavaScript(returned, signature, name, crossing);
}

/**
 * The value of an external variable under the first of its names that the caller used, converted to its
 * declared type.
 */
export function externalVariable(
  context: DynamicContext,
  variable: ExternalVariable,
  declared: SequenceType | null,
): Sequence | undefined {
  const { variables } = context;
  const { names, misspellings } = variable;
  const type = declared ?? anySequenceType;
  // Without a default, `undefined` may stand for the empty sequence.
  const mayBeUndefined = !misspellings && allowsEmpty(type.occurrence);
  const name = mayBeUndefined ? names.find((each) => Object.hasOwn(variables, each)) : undefined;
  const convert = (value: unknown, role: string): Sequence =>
    fromJavaScript(value, type, role, crossingOf(context));
  return readVariable(context, variable, convert, name);
}

/** The context item of a query that may be given something other than a node. A list is an XQuery array. */
export function convertContext(
  value: unknown,
  typed: boolean | undefined,
  type?: SequenceType['item'],
): Item | null {
  const item = type ?? anySequenceType.item;
  return fromJavaScript(value, { item, occurrence: '?' }, 'the context item', { typed })[0] ?? null;
}
