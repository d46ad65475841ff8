import { declare, type Declaration } from './declaration.ts';

/** Analysis replaces each call of these by a value of the static context or the focus. They have no implementation. */
export const contextFunctions: readonly Declaration[] = [
  declare('fn:true() as xs:boolean'),
  declare('fn:false() as xs:boolean'),
  declare('fn:position() as xs:integer'),
  declare('fn:last() as xs:integer'),
  declare('fn:static-base-uri() as xs:anyURI?'),
  declare('fn:default-collation() as xs:string'),
  declare('fn:function-lookup($name as xs:QName, $arity as xs:integer) as function(*)?'),
  declare('fn:load-xquery-module($module-uri as xs:string, $options as map(*)) as map(*)', {
    arities: [1, 2],
  }),
  declare('fn:transform($options as map(*)) as map(*)'),
];
