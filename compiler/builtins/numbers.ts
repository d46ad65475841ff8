import { type Declaration, declare } from './declaration.ts';

export const numberFunctions: readonly Declaration[] = [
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

  declare('math:pi() as xs:double', { cannotFail: true }),
  declare('math:exp($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:exp10($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:log($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:log10($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:sqrt($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:sin($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:cos($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:tan($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:asin($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:acos($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:atan($arg as xs:double?) as xs:double?', { cannotFail: true }),
  declare('math:atan2($y as xs:double, $x as xs:double) as xs:double', { cannotFail: true }),
  declare('math:pow($x as xs:double?, $y as xs:numeric) as xs:double?', { cannotFail: true }),

  declare('fn:sum($arg as xs:anyAtomicType*, $zero as xs:anyAtomicType?) as xs:anyAtomicType?', {
    arities: [1, 2],
  }),
  declare('fn:avg($arg as xs:anyAtomicType*) as xs:anyAtomicType?'),
  declare('fn:min($arg as xs:anyAtomicType*, $collation as xs:string) as xs:anyAtomicType?', {
    arities: [1, 2],
  }),
  declare('fn:max($arg as xs:anyAtomicType*, $collation as xs:string) as xs:anyAtomicType?', {
    arities: [1, 2],
  }),
];
