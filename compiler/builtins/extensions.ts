import { type Declaration, declare, type Properties } from './declaration.ts';

const ofContextNode: Properties = { arities: [0, 1], defaults: { node: '.' }, seesIdentity: true };
const updating: Properties = { needs: ['updates'], hasEffect: true, seesIdentity: true };

/** The functions in `urn:xqup`. */
export const extensionFunctions: readonly Declaration[] = [
  declare('xqup:source($node as node()?) as xs:string?', ofContextNode),
  declare('xqup:position($node as node()?) as map(xs:string, xs:integer)?', {
    ...ofContextNode,
    cannotFail: true,
  }),
  declare('xqup:doctype($document as document-node()?) as xs:string?', {
    cannotFail: true,
    seesIdentity: true,
  }),
  declare(
    'xqup:replace-doctype($document as document-node(), $text as xs:string?) as empty-sequence()',
    updating,
  ),
  declare(
    'xqup:move-namespace($node as node(), $from as xs:string, $to as xs:string) as empty-sequence()',
    updating,
  ),
  declare(
    'xqup:declare-namespace($element as element(), $prefix as xs:string, $uri as xs:string) as empty-sequence()',
    updating,
  ),
  declare('xqup:drop-unused-namespaces($node as node()) as empty-sequence()', updating),
];
