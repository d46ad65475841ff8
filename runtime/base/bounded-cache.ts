const capacity = 256;

/**
 * Computes a value once for its key. Keys come from data (patterns, pictures), so the oldest one gives way
 * when the cache is full.
 */
export function cached<Value>(cache: Map<string, Value>, key: string, compute: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = compute();
    if (cache.size >= capacity) cache.delete(cache.keys().next().value!);
    cache.set(key, value);
  }
  return value;
}
