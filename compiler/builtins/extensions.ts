import { type Declaration, declare, type Properties } from './declaration.ts';

const ofContextNode: Properties = { arities: [0, 1], defaults: { node: '.' }, seesIdentity: true };

/** The functions in `urn:xqup`. */
export const extensionFunctions: readonly Declaration[] = [
  declare('xqup:source($node as node()?) as xs:string?', ofContextNode),
  declare('xqup:position($node as node()?) as map(xs:string, xs:integer)?', {
    ...ofContextNode,
    cannotFail: true,
  }),
];
