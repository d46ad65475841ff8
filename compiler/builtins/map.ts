import { type Declaration, declare } from './declaration.ts';
import { callsFunction } from './higher-order.ts';

export const mapFunctions: readonly Declaration[] = [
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
];
