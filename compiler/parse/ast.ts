export type * from './ast/constructors.ts';
export type * from './ast/expressions.ts';
export type * from './ast/flwor.ts';
export type * from './ast/module.ts';
export type * from './ast/names.ts';
export type * from './ast/types.ts';
export type * from './ast/updates.ts';
