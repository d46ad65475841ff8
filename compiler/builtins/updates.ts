import { type Declaration, declare } from './declaration.ts';

export const updateFunctions: readonly Declaration[] = [
  // The implementation checks that the parameters are an output:serialization-parameters element.
  declare('fn:put($node as node(), $uri as xs:string, $params as element()?) as empty-sequence()', {
    arities: [2, 3],
    needs: ['updates', 'baseUri'],
    hasEffect: true,
    seesIdentity: true,
  }),
];
