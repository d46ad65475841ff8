import type { FunctionItem } from '../values/function-item.ts';

/** The items behind the JavaScript functions that queries have returned. */
export const functionOrigins = /* @__PURE__ */ new WeakMap<object, FunctionItem>();

/** What each JavaScript array that was returned under `options.typed` stands for, which its shape cannot say. */
export const arrayOrigins = /* @__PURE__ */ new WeakMap<object, 'array' | 'sequence'>();
