import { XQueryError } from '../../runtime/base/error.ts';
import { atomicToString, box, typeNameOf, unbox } from '../../runtime/xdm/atomic.ts';
import { builtinAtomicType } from '../../runtime/xdm/builtin-types.ts';

/** The item that `'date 2000-01-01'` stands for: a built-in type and a lexical form. */
export function atomic(text) {
  const [, local, lexical] = /^(\w+) ?(.*)$/s.exec(text);
  const type = builtinAtomicType(local);
  return box(
    type,
    type.parse(lexical, (prefix) => ({ p: 'urn:one', q: 'urn:one' })[prefix]),
  );
}

export function payload(text) {
  return unbox(atomic(text));
}

/** What `compute` returns, or the code of the error that it raises. */
export function resultOrCode(compute) {
  try {
    return compute();
  } catch (error) {
    if (error instanceof XQueryError) return error.code;
    throw error;
  }
}

/** The same, with an item written as `atomic` reads it. */
export function outcome(compute) {
  return resultOrCode(() => {
    const item = compute();
    return item === null ? null : `${typeNameOf(item).replace('xs:', '')} ${atomicToString(item)}`;
  });
}
