import { type Declaration, declare, type Properties } from './declaration.ts';

const ofContextNode: Properties = { arities: [0, 1], defaults: { arg: '.' }, cannotFail: true };
const byId: Properties = { arities: [1, 2], defaults: { node: '.' }, needs: ['context'], seesIdentity: true };

export const nodeFunctions: readonly Declaration[] = [
  declare('fn:node-name($arg as node()?) as xs:QName?', ofContextNode),
  // A copy is untyped, so it is never nilled.
  declare('fn:nilled($arg as node()?) as xs:boolean?', { ...ofContextNode, seesIdentity: true }),
  declare('fn:base-uri($arg as node()?) as xs:anyURI?', { ...ofContextNode, seesIdentity: true }),
  declare('fn:document-uri($arg as node()?) as xs:anyURI?', { ...ofContextNode, seesIdentity: true }),
  declare('fn:name($arg as node()?) as xs:string', ofContextNode),
  declare('fn:local-name($arg as node()?) as xs:string', ofContextNode),
  declare('fn:namespace-uri($arg as node()?) as xs:anyURI', ofContextNode),
  declare('fn:lang($testlang as xs:string?, $node as node()) as xs:boolean', {
    arities: [1, 2],
    defaults: { node: '.' },
    cannotFail: true,
    seesIdentity: true,
  }),
  declare('fn:root($arg as node()?) as node()?', { ...ofContextNode, seesIdentity: true }),
  declare('fn:path($arg as node()?) as xs:string?', {
    ...ofContextNode,
    needs: ['context'],
    seesIdentity: true,
  }),
  declare('fn:has-children($node as node()?) as xs:boolean', { ...ofContextNode, defaults: { node: '.' } }),
  declare('fn:innermost($nodes as node()*) as node()*', {
    itemsOf: [0],
    cannotFail: true,
    seesIdentity: true,
  }),
  declare('fn:outermost($nodes as node()*) as node()*', {
    itemsOf: [0],
    cannotFail: true,
    seesIdentity: true,
  }),
  declare('fn:id($arg as xs:string*, $node as node()) as element()*', byId),
  declare('fn:element-with-id($arg as xs:string*, $node as node()) as element()*', byId),
  declare('fn:idref($arg as xs:string*, $node as node()) as node()*', byId),
  declare('fn:generate-id($arg as node()?) as xs:string', { ...ofContextNode, seesIdentity: true }),
  declare('fn:resolve-QName($qname as xs:string?, $element as element()) as xs:QName?', {
    seesIdentity: true,
  }),
  declare('fn:in-scope-prefixes($element as element()) as xs:string*', {
    cannotFail: true,
    seesIdentity: true,
  }),
  declare('fn:namespace-uri-for-prefix($prefix as xs:string?, $element as element()) as xs:anyURI?', {
    cannotFail: true,
    seesIdentity: true,
  }),

  declare('fn:QName($paramURI as xs:string?, $paramQName as xs:string) as xs:QName'),
  declare('fn:prefix-from-QName($arg as xs:QName?) as xs:NCName?', { cannotFail: true }),
  declare('fn:local-name-from-QName($arg as xs:QName?) as xs:NCName?', { cannotFail: true }),
  declare('fn:namespace-uri-from-QName($arg as xs:QName?) as xs:anyURI?', { cannotFail: true }),
];
