import { type Declaration, declare } from './declaration.ts';

export const uriFunctions: readonly Declaration[] = [
  declare('fn:resolve-uri($relative as xs:string?, $base as xs:string) as xs:anyURI?', {
    arities: [1, 2],
    needs: ['baseUri'],
  }),
  declare('fn:encode-for-uri($uri-part as xs:string?) as xs:string', { cannotFail: true }),
  declare('fn:iri-to-uri($iri as xs:string?) as xs:string', { cannotFail: true }),
  declare('fn:escape-html-uri($uri as xs:string?) as xs:string', { cannotFail: true }),
];
