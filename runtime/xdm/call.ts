import { fail } from '../base/error.ts';
import { convert, toFunctionItem, valueAtKey } from './conversion.ts';
import { FunctionItem, type UpdateList, type UpdatingImplementation } from './function-item.ts';
import type { Item, Sequence } from './item.ts';
import { describeFunction, requireArity } from './signature.ts';

const calleeRole = 'a dynamic call';

/** A dynamic function call (XQuery 3.2.2). */
export function callFunction(item: Item, args: readonly Sequence[]): Sequence {
  const callee = requireArity(item, args.length, calleeRole);
  if (!(callee instanceof FunctionItem)) return valueAtKey(callee, args[0]);
  if (callee.signature.updating) {
    fail('XUDY0038', `Only "invoke updating" can call ${describeFunction(callee)}, which is updating.`);
  }
  return callee.call(...args);
}

/** `invoke updating` (Update 3.0, 5.5), which also calls simple functions. */
export function invokeUpdating(item: Item, args: readonly Sequence[], updates: UpdateList): Sequence {
  const { signature, call } = toFunctionItem(requireArity(item, args.length, calleeRole));
  return signature.updating ? (call as UpdatingImplementation)(...args, updates) : call(...args);
}

/** A partial function application (XQuery 3.1.5.1), with `null` for each placeholder. */
export function partiallyApply(item: Item, args: readonly (Sequence | null)[]): FunctionItem {
  const callee = requireArity(item, args.length, 'a partial application');
  const { signature, call } = toFunctionItem(callee);
  const fixed = args.map(
    (argument, index) =>
      argument &&
      convert(argument, signature.parameters[index], `argument ${index + 1} of ${describeFunction(callee)}`),
  );
  const parameters = signature.parameters.filter((_, index) => args[index] === null);
  return new FunctionItem(null, { ...signature, parameters }, (...supplied) => {
    let next = 0;
    const all = fixed.map((argument) => argument ?? supplied[next++]);
    // What is left over is the list that an updating function adds to.
    if (signature.updating) all.push(supplied[next]);
    return call(...all);
  });
}
