import { type Declaration, declare, type Properties } from './declaration.ts';

const rearranges: Properties = { itemsOf: [0], cannotFail: true };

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
];
