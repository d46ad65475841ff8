export type * from './expressions.ts';
export type * from './module.ts';
export type * from './names.ts';
export type * from './types.ts';
