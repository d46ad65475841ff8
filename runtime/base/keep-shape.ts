const specimens = /* @__PURE__ */ new Map<object, object | null>();

/**
 * Keeps one empty instance of a class alive. With its last instance V8 collects the hidden class, and throws away
 * all optimized code that mentions it, so that each call after a full garbage collection would start cold.
 * The constructor is called without arguments, and must set every field.
 */
export function keepShape(Class: new (...args: never[]) => object): void {
  if (!specimens.has(Class)) specimens.set(Class, null).set(Class, new Class());
}

/** The same for what `make` returns and refers to, which must hold nothing of a caller's. */
export function keepShapesOf(make: () => object): void {
  if (!specimens.has(make)) specimens.set(make, null).set(make, make());
}
