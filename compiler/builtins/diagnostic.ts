import { type Declaration, declare } from './declaration.ts';

export const diagnosticFunctions: readonly Declaration[] = [
  declare('fn:error($code as xs:QName?, $description as xs:string, $error-object as item()*) as none', {
    arities: [0, 1, 2, 3],
    hasEffect: true,
  }),
  declare('fn:trace($value as item()*, $label as xs:string) as item()*', {
    arities: [1, 2],
    needs: ['context'],
    itemsOf: [0],
    hasEffect: true,
    seesIdentity: true,
  }),
];
