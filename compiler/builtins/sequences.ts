import { type Declaration, declare, type Properties } from './declaration.ts';

const rearranges: Properties = { itemsOf: [0], cannotFail: true };

/** What has to be assumed of a function that calls one of its arguments. */
export const callsFunction: Properties = { seesIdentity: true };

export const sequenceFunctions: readonly Declaration[] = [
  declare('fn:string($arg as item()?) as xs:string', { arities: [0, 1], defaults: { arg: '.' } }),
  declare('fn:data($arg as item()*) as xs:anyAtomicType*', { arities: [0, 1], defaults: { arg: '.' } }),
  declare('fn:boolean($arg as item()*) as xs:boolean'),
  declare('fn:not($arg as item()*) as xs:boolean'),

  declare('fn:empty($arg as item()*) as xs:boolean', { cannotFail: true }),
  declare('fn:exists($arg as item()*) as xs:boolean', { cannotFail: true }),
  declare('fn:count($arg as item()*) as xs:integer', { cannotFail: true }),
  declare('fn:head($arg as item()*) as item()?', rearranges),
  declare('fn:tail($arg as item()*) as item()*', rearranges),
  declare('fn:insert-before($target as item()*, $position as xs:integer, $inserts as item()*) as item()*', {
    itemsOf: [0, 2],
    cannotFail: true,
  }),
  declare('fn:remove($target as item()*, $position as xs:integer) as item()*', rearranges),
  declare('fn:reverse($arg as item()*) as item()*', rearranges),
  declare(
    'fn:subsequence($sourceSeq as item()*, $startingLoc as xs:double, $length as xs:double) as item()*',
    { ...rearranges, arities: [2, 3] },
  ),
  declare('fn:unordered($sourceSeq as item()*) as item()*', rearranges),

  declare('fn:distinct-values($arg as xs:anyAtomicType*, $collation as xs:string) as xs:anyAtomicType*', {
    ...rearranges,
    arities: [1, 2],
  }),
  declare(
    'fn:index-of($seq as xs:anyAtomicType*, $search as xs:anyAtomicType, $collation as xs:string) as xs:integer*',
    { arities: [2, 3], cannotFail: true },
  ),
  declare(
    'fn:deep-equal($parameter1 as item()*, $parameter2 as item()*, $collation as xs:string) as xs:boolean',
    { arities: [2, 3] },
  ),

  declare('fn:zero-or-one($arg as item()*) as item()?', { itemsOf: [0] }),
  declare('fn:one-or-more($arg as item()*) as item()+', { itemsOf: [0] }),
  declare('fn:exactly-one($arg as item()*) as item()', { itemsOf: [0] }),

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
