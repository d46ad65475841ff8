import { type Declaration, declare } from './declaration.ts';

export const jsonFunctions: readonly Declaration[] = [
  declare('fn:parse-json($json-text as xs:string?, $options as map(*)) as item()?', { arities: [1, 2] }),
  declare('fn:json-to-xml($json-text as xs:string?, $options as map(*)) as document-node()?', {
    arities: [1, 2],
    needs: ['context', 'baseUri'],
    createsNodes: true,
  }),
  declare('fn:xml-to-json($input as node()?, $options as map(*)) as xs:string?', { arities: [1, 2] }),
];
