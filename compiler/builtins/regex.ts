import { type Declaration, declare } from './declaration.ts';

export const regexFunctions: readonly Declaration[] = [
  declare('fn:matches($input as xs:string?, $pattern as xs:string, $flags as xs:string) as xs:boolean', {
    arities: [2, 3],
  }),
  declare(
    'fn:replace($input as xs:string?, $pattern as xs:string, $replacement as xs:string, $flags as xs:string) as xs:string',
    { arities: [3, 4] },
  ),
  declare('fn:tokenize($input as xs:string?, $pattern as xs:string, $flags as xs:string) as xs:string*', {
    arities: [1, 2, 3],
  }),
  declare(
    'fn:analyze-string($input as xs:string?, $pattern as xs:string, $flags as xs:string) as element(fn:analyze-string-result)',
    { arities: [2, 3], needs: ['context'], createsNodes: true },
  ),
];
