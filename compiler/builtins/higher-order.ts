import { type Declaration, declare, type Properties } from './declaration.ts';

/** What has to be assumed of a function that calls one of its arguments. */
export const callsFunction: Properties = { createsNodes: true, seesIdentity: true };

export const higherOrderFunctions: readonly Declaration[] = [
  declare('fn:function-name($func as function(*)) as xs:QName?', { cannotFail: true }),
  declare('fn:function-arity($func as function(*)) as xs:integer', { cannotFail: true }),
  declare('fn:for-each($seq as item()*, $action as function(item()) as item()*) as item()*', callsFunction),
  declare('fn:filter($seq as item()*, $f as function(item()) as xs:boolean) as item()*', {
    ...callsFunction,
    itemsOf: [0],
  }),
  declare(
    'fn:fold-left($seq as item()*, $zero as item()*, $f as function(item()*, item()) as item()*) as item()*',
    callsFunction,
  ),
  declare(
    'fn:fold-right($seq as item()*, $zero as item()*, $f as function(item(), item()*) as item()*) as item()*',
    callsFunction,
  ),
  declare(
    'fn:for-each-pair($seq1 as item()*, $seq2 as item()*, $action as function(item(), item()) as item()*) as item()*',
    callsFunction,
  ),
  declare(
    'fn:sort($input as item()*, $collation as xs:string?, $key as function(item()) as xs:anyAtomicType*) as item()*',
    { ...callsFunction, arities: [1, 2, 3], itemsOf: [0] },
  ),
  declare('fn:apply($function as function(*), $array as array(*)) as item()*', callsFunction),
  declare('fn:random-number-generator($seed as xs:anyAtomicType?) as map(xs:string, item())', {
    arities: [0, 1],
    needs: ['context'],
    cannotFail: true,
  }),
];
