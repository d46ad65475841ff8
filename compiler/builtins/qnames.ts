import { type Declaration, declare } from './declaration.ts';

export const qNameFunctions: readonly Declaration[] = [
  declare('fn:QName($paramURI as xs:string?, $paramQName as xs:string) as xs:QName'),
  declare('fn:prefix-from-QName($arg as xs:QName?) as xs:NCName?', { cannotFail: true }),
  declare('fn:local-name-from-QName($arg as xs:QName?) as xs:NCName?', { cannotFail: true }),
  declare('fn:namespace-uri-from-QName($arg as xs:QName?) as xs:anyURI?', { cannotFail: true }),
];
