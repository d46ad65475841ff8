import { type Declaration, declare } from './declaration.ts';

export const numericFunctions: readonly Declaration[] = [
  declare('fn:abs($arg as xs:numeric?) as xs:numeric?', { cannotFail: true }),
  declare('fn:ceiling($arg as xs:numeric?) as xs:numeric?', { cannotFail: true }),
  declare('fn:floor($arg as xs:numeric?) as xs:numeric?', { cannotFail: true }),
  declare('fn:round($arg as xs:numeric?, $precision as xs:integer) as xs:numeric?', {
    arities: [1, 2],
    cannotFail: true,
  }),
  declare('fn:round-half-to-even($arg as xs:numeric?, $precision as xs:integer) as xs:numeric?', {
    arities: [1, 2],
    cannotFail: true,
  }),
  declare('fn:number($arg as xs:anyAtomicType?) as xs:double', {
    arities: [0, 1],
    defaults: { arg: '.' },
    cannotFail: true,
  }),
];
