import { type Declaration, declare, type Need } from './declaration.ts';

const needs: readonly Need[] = ['context', 'baseUri'];

export const resourceFunctions: readonly Declaration[] = [
  declare('fn:doc($uri as xs:string?) as document-node()?', { needs }),
  declare('fn:doc-available($uri as xs:string?) as xs:boolean', { needs }),
  declare('fn:collection($arg as xs:string?) as item()*', { arities: [0, 1], needs }),
  declare('fn:uri-collection($arg as xs:string?) as xs:anyURI*', { arities: [0, 1], needs }),
  declare('fn:unparsed-text($href as xs:string?, $encoding as xs:string) as xs:string?', {
    arities: [1, 2],
    needs,
  }),
  declare('fn:unparsed-text-lines($href as xs:string?, $encoding as xs:string) as xs:string*', {
    arities: [1, 2],
    needs,
  }),
  declare('fn:unparsed-text-available($href as xs:string?, $encoding as xs:string) as xs:boolean', {
    arities: [1, 2],
    needs,
  }),
  declare('fn:json-doc($href as xs:string?, $options as map(*)) as item()?', { arities: [1, 2], needs }),
  declare('fn:environment-variable($name as xs:string) as xs:string?', { needs: ['context'] }),
  declare('fn:available-environment-variables() as xs:string*', { needs: ['context'] }),
  declare('fn:parse-xml($arg as xs:string?) as document-node(element(*))?', { needs, createsNodes: true }),
  declare('fn:parse-xml-fragment($arg as xs:string?) as document-node()?', { needs, createsNodes: true }),
  // An element is written with the namespaces that it inherits, which a copy need not have.
  declare('fn:serialize($arg as item()*, $params as item()?) as xs:string', {
    arities: [1, 2],
    seesIdentity: true,
  }),

  // The implementation checks that the parameters are an output:serialization-parameters element.
  declare('fn:put($node as node(), $uri as xs:string, $params as element()?) as empty-sequence()', {
    arities: [2, 3],
    needs: ['updates', 'baseUri'],
    hasEffect: true,
    seesIdentity: true,
  }),
];
