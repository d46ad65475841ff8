import { type Declaration, declare } from './declaration.ts';

export const mathFunctions: readonly Declaration[] = [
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
];
