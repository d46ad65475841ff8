import { type Declaration, declare } from './declaration.ts';
import { callsFunction } from './sequences.ts';

export const mapAndArrayFunctions: readonly Declaration[] = [
  declare('map:merge($maps as map(*)*, $options as map(*)) as map(*)', { arities: [1, 2] }),
  declare('map:size($map as map(*)) as xs:integer', { cannotFail: true }),
  declare('map:keys($map as map(*)) as xs:anyAtomicType*', { cannotFail: true }),
  declare('map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean', { cannotFail: true }),
  declare('map:get($map as map(*), $key as xs:anyAtomicType) as item()*', { cannotFail: true }),
  declare('map:find($input as item()*, $key as xs:anyAtomicType) as array(*)', { cannotFail: true }),
  declare('map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)', {
    cannotFail: true,
  }),
  declare('map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)', { cannotFail: true }),
  declare('map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)', { cannotFail: true }),
  declare(
    'map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*',
    callsFunction,
  ),

  declare('array:size($array as array(*)) as xs:integer', { cannotFail: true }),
  declare('array:get($array as array(*), $position as xs:integer) as item()*'),
  declare('array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)'),
  declare('array:append($array as array(*), $appendage as item()*) as array(*)', { cannotFail: true }),
  declare('array:subarray($array as array(*), $start as xs:integer, $length as xs:integer) as array(*)', {
    arities: [2, 3],
  }),
  declare('array:remove($array as array(*), $positions as xs:integer*) as array(*)'),
  declare('array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)'),
  declare('array:head($array as array(*)) as item()*'),
  declare('array:tail($array as array(*)) as array(*)'),
  declare('array:reverse($array as array(*)) as array(*)', { cannotFail: true }),
  declare('array:join($arrays as array(*)*) as array(*)', { cannotFail: true }),
  declare(
    'array:for-each($array as array(*), $action as function(item()*) as item()*) as array(*)',
    callsFunction,
  ),
  declare(
    'array:filter($array as array(*), $function as function(item()*) as xs:boolean) as array(*)',
    callsFunction,
  ),
  declare(
    'array:fold-left($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
    callsFunction,
  ),
  declare(
    'array:fold-right($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
    callsFunction,
  ),
  declare(
    'array:for-each-pair($array1 as array(*), $array2 as array(*), $function as function(item()*, item()*) as item()*) as array(*)',
    callsFunction,
  ),
  declare(
    'array:sort($array as array(*), $collation as xs:string?, $key as function(item()*) as xs:anyAtomicType*) as array(*)',
    { ...callsFunction, arities: [1, 2, 3] },
  ),
  declare('array:flatten($input as item()*) as item()*', { cannotFail: true }),

  declare('fn:parse-json($json-text as xs:string?, $options as map(*)) as item()?', { arities: [1, 2] }),
  declare('fn:json-to-xml($json-text as xs:string?, $options as map(*)) as document-node()?', {
    arities: [1, 2],
    needs: ['context', 'baseUri'],
    createsNodes: true,
  }),
  declare('fn:xml-to-json($input as node()?, $options as map(*)) as xs:string?', { arities: [1, 2] }),
];
