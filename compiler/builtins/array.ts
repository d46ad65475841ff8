import { type Declaration, declare } from './declaration.ts';
import { callsFunction } from './higher-order.ts';

export const arrayFunctions: readonly Declaration[] = [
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
];
