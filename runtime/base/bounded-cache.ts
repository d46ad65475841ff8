// What outlives a call is bounded in number, and holds nothing of the call's input.

const capacity = 256;

/** V8 copies a shorter string, and makes a longer one a view of those that it was cut from or joined of. */
const shortestView = 13;

/** The same text, keeping no other string alive. Cutting a joined string makes the engine copy its parts. */
export function detached(text: string): string {
  return text.length < shortestView ? text : ` ${text}`.slice(1);
}

/** Memos that may hold the input's strings, each under the function that keeps it. The end of a call empties it. */
export const callMemos = /* @__PURE__ */ new Map<object, unknown>();

/**
 * Computes a value once for its key. Keys come from data (patterns, pictures), so the oldest one gives way
 * when the cache is full. `compute` gets the key detached, and must keep no other string of the call.
 */
export function cached<Value>(
  cache: Map<string, Value>,
  key: string,
  compute: (key: string) => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    const kept = detached(key);
    value = compute(kept);
    if (cache.size >= capacity) cache.delete(cache.keys().next().value!);
    cache.set(kept, value);
  }
  return value;
}
