import { type Declaration, declare } from './declaration.ts';

export const aggregateFunctions: readonly Declaration[] = [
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
