import { declare, type Declaration } from './declaration.ts';

export const contextFunctions: readonly Declaration[] = [
  // Analysis replaces each call of these by a value of the static context or the focus. They have no implementation.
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

  declare('fn:error($code as xs:QName?, $description as xs:string, $error-object as item()*) as none', {
    arities: [0, 1, 2, 3],
    needs: ['context'],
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
