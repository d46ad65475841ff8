import { type Declaration, declare, implementedBy, type Properties } from './declaration.ts';

const total: Properties = { cannotFail: true };
const remembers: Properties = { ...total, needs: ['context'], seesIdentity: true };
const calls: Properties = { variadic: true, createsNodes: true, hasEffect: true, seesIdentity: true };

/**
 * The operations that syntax is lowered to. No query can name them. Those that name no implementation are
 * always generated in line.
 */
export const operators: readonly Declaration[] = [
  implementedBy('failAt', 'op:fail() as item()', { needs: ['position'], locatesErrors: true }),
  declare('op:assume($value as item()*) as item()*', total),

  implementedBy('cdataSection', 'op:cdata-section($value as xs:string) as text()', {
    ...total,
    needs: ['context'],
    createsNodes: true,
  }),
  implementedBy('contextItem', 'op:context-item() as item()', { needs: ['context'] }),
  implementedBy('contextNode', 'op:context-node() as node()', { needs: ['context'] }),
  implementedBy('hasContextItem', 'op:has-context-item() as xs:boolean', { ...total, needs: ['context'] }),
  implementedBy('shareContextItem', 'op:share-context-item($item as item()) as empty-sequence()', {
    needs: ['context'],
    hasEffect: true,
  }),
  implementedBy('hasVariable', 'op:has-variable() as xs:boolean', { ...total, needs: ['context'] }),
  declare('op:external-variable() as item()*', { needs: ['context'] }),
  declare('op:external-function($argument as item()*) as item()*', calls),

  implementedBy('documentRoot', 'op:root($node as node()) as document-node()', { seesIdentity: true }),
  // The node, or else one that raises the operand's error when it is read.
  declare('op:if-used($node as node()) as node()', total),
  implementedBy('fnReverse', 'op:reverse-axis($nodes as node()*) as node()*', { ...total, itemsOf: [0] }),
  ...['descendant', 'following', 'preceding', 'following-sibling', 'preceding-sibling'].map((axis) =>
    implementedBy(`${axis.replace('-s', 'S')}Origins`, `op:${axis}-origins($nodes as node()*) as node()*`, {
      ...total,
      itemsOf: [0],
    }),
  ),
  implementedBy('ancestorsOfAll', 'op:ancestors($nodes as node()*) as node()*', {
    ...total,
    seesIdentity: true,
  }),
  ...['intersect', 'except'].map((name) =>
    implementedBy(`${name}Of`, `op:${name}($left as node()*, $right as node()*) as node()*`, {
      ...total,
      needs: ['context'],
      itemsOf: [0],
      seesIdentity: true,
    }),
  ),
  ...['is', 'precedes', 'follows'].map((name) =>
    declare(`op:${name}($left as node()?, $right as node()?) as xs:boolean?`, {
      ...total,
      seesIdentity: true,
    }),
  ),

  declare('op:to($from as xs:integer?, $to as xs:integer?) as xs:integer*', total),
  implementedBy(
    'rangeLength',
    'op:range-length($from as xs:integer?, $to as xs:integer?) as xs:integer',
    total,
  ),
  implementedBy(
    'subrangeStart',
    'op:subrange-start($from as xs:integer?, $start as xs:double) as xs:integer?',
    total,
  ),
  implementedBy(
    'subrangeEnd',
    'op:subrange-end($from as xs:integer?, $to as xs:integer?, $start as xs:double, $length as xs:double) as xs:integer?',
    total,
  ),
  declare('op:item-at($items as item()*, $position as xs:numeric?) as item()?', { ...total, itemsOf: [0] }),
  declare('op:take($items as item()*, $count as xs:integer) as item()*', { ...total, itemsOf: [0] }),
  declare('op:last($items as item()*) as item()?', { ...total, itemsOf: [0] }),
  implementedBy('predicateHolds', 'op:predicate($value as item()*, $position as xs:integer) as xs:boolean'),

  implementedBy('negateOptional', 'op:negate($number as xs:numeric?) as xs:numeric?', total),
  implementedBy('plusOptional', 'op:plus($number as xs:numeric?) as xs:numeric?', total),
  implementedBy(
    'equalWithNames',
    'op:equal-with-names($left as xs:anyAtomicType*, $right as xs:anyAtomicType*) as xs:boolean',
  ),
  implementedBy('castable', 'op:castable($values as xs:anyAtomicType*) as xs:boolean', total),
  implementedBy(
    'matchesCase',
    'op:switch-case($operand as xs:anyAtomicType?, $case as xs:anyAtomicType?, $collation as xs:string) as xs:boolean',
    total,
  ),

  implementedBy('validate', 'op:validate($node as item()?) as node()', {
    createsNodes: true,
    needs: ['context'],
  }),
  implementedBy('castBySchema', 'op:schema-cast($value as xs:anyAtomicType) as xs:anyAtomicType*'),
  implementedBy('castableBySchema', 'op:schema-castable($values as xs:anyAtomicType*) as xs:boolean', total),

  declare('op:index($entries as item()*) as item()', total),
  declare('op:key($values as item()*) as item()?', total),
  declare('op:probe($index as item(), $values as xs:anyAtomicType*) as item()*', { variadic: true }),
  declare('op:value-set($values as xs:anyAtomicType*) as item()', total),
  declare('op:has-string($set as item(), $values as xs:string*) as xs:boolean', total),
  declare('op:has-value($set as item(), $values as xs:anyAtomicType*) as xs:boolean'),
  declare('op:keyed($origin as item()*, $value as item()*, $otherwise as node()*) as node()*', {
    ...total,
    itemsOf: [2],
  }),
  declare('op:by-key($origins as node()*, $value as item()*) as node()*', { ...total, needs: ['context'] }),
  declare('op:index-by-key($origins as node()*) as item()', remembers),
  declare('op:recall($compute as item(), $owner as item()*) as item()*', remembers),
  declare('op:has-key($items as item()*, $keysOf as item(), $keys as xs:string*) as xs:boolean', remembers),
  declare('op:condensed($items as item()*, $valuesOf as item()) as xs:anyAtomicType*', remembers),
  declare('op:passes($node as node()) as xs:boolean', total),
  declare('op:along($origin as node(), $test as item()) as node()*', remembers),
  declare('op:count-along($origin as node(), $test as item()) as xs:integer', remembers),
  declare('op:beside($nodes as node()*, $origin as node()?) as node()*', { ...remembers, itemsOf: [0] }),
  implementedBy('parentsOf', 'op:parents($nodes as node()*) as node()*', remembers),
  implementedBy(
    'isWithin',
    'op:is-within($position as xs:integer, $start as xs:double, $length as xs:double) as xs:boolean',
    total,
  ),
  declare('op:fold($items as item()*, $zero as item()*, $step as item()) as item()*', {
    ...total,
    seesIdentity: true,
  }),
  implementedBy('beginCopy', 'op:begin-copy($node as node()) as node()', {
    ...total,
    createsNodes: true,
    needs: ['context'],
  }),

  implementedBy('orderBy', 'op:order-by($tuples as item()*) as item()*'),
  implementedBy('groupBy', 'op:group-by($tuples as item()*) as item()*', total),
  implementedBy(
    'windowBounds',
    'op:windows($items as item()*, $start as function(*), $end as function(*)?) as item()*',
  ),

  implementedBy('countUpdates', 'op:count-updates() as xs:integer', { ...total, needs: ['updates'] }),
  implementedBy('checkUpdatesFrom', 'op:check-updates($start as xs:integer) as empty-sequence()', {
    needs: ['updates', 'context'],
  }),
  implementedBy('errorCodeOf', 'op:error-code($error as item()) as xs:QName', total),
  implementedBy('errorDescriptionOf', 'op:error-description($error as item()) as xs:string', total),
  implementedBy('errorValueOf', 'op:error-value($error as item()) as item()*', total),
  implementedBy('errorModuleOf', 'op:error-module($error as item()) as xs:string?', total),
  implementedBy('errorLineNumberOf', 'op:error-line-number($error as item()) as xs:integer?', total),
  implementedBy('errorColumnNumberOf', 'op:error-column-number($error as item()) as xs:integer?', total),

  implementedBy('computedElementName', 'op:element-name($name as xs:anyAtomicType) as xs:QName'),
  implementedBy('computedAttributeName', 'op:attribute-name($name as xs:anyAtomicType) as xs:QName'),
  implementedBy('instructionTarget', 'op:instruction-target($name as xs:anyAtomicType) as xs:string'),
  implementedBy('instructionData', 'op:instruction-data($text as xs:string) as xs:string'),
  implementedBy('commentText', 'op:comment-text($text as xs:string) as xs:string'),
  implementedBy('namespacePrefix', 'op:namespace-prefix($name as xs:anyAtomicType?) as xs:string'),
  implementedBy('textContent', 'op:text-content($values as xs:anyAtomicType*) as xs:string?', total),

  declare('op:map($keysAndValues as item()*) as map(*)', { variadic: true }),
  declare('op:array($member as item()*) as array(*)', { ...total, variadic: true }),
  implementedBy('arrayOfItems', 'op:array-of-items($items as item()*) as array(*)', total),
  implementedBy('lookup', 'op:lookup($container as item(), $key as xs:anyAtomicType) as item()*'),
  implementedBy('recordOf', 'op:record($value as item()*) as map(*)', { ...total, variadic: true }),
  implementedBy('coerceToRecords', 'op:as-record($item as item()) as item()'),
  implementedBy('lookupAll', 'op:lookup-all($container as item()) as item()*'),

  declare('op:call($function as item(), $argument as item()*) as item()*', calls),
  declare('op:invoke-updating($function as item(), $argument as item()*) as item()*', {
    ...calls,
    needs: ['updates'],
  }),
  declare('op:partially-apply($function as item(), $argument as item()*) as function(*)', { variadic: true }),
  implementedBy(
    'findFunction',
    'op:find-function($functions as item()*, $name as xs:QName, $arity as xs:integer) as function(*)?',
    total,
  ),
  implementedBy('findConcat', 'op:find-concat($name as xs:QName, $arity as xs:integer) as function(*)?'),
  declare('op:load-module($options as map(*)) as map(*)', { ...calls, needs: ['context'] }),
  implementedBy('unknownModule', 'op:unknown-module($uri as xs:string) as map(*)'),
];
