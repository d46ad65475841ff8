import { type Declaration, declare } from './declaration.ts';

export const durationFunctions: readonly Declaration[] = [
  declare('fn:years-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:months-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:days-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:hours-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:minutes-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:seconds-from-duration($arg as xs:duration?) as xs:decimal?', { cannotFail: true }),
];
