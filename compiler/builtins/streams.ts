import { type Declaration, declare, implementedBy, type Properties } from './declaration.ts';

const keepsState: Properties = { hasEffect: true, cannotFail: true };
const raisesKept: Properties = { hasEffect: true, locatesErrors: true };
const ofPart: Properties = { needs: ['context'], cannotFail: true };

function stateful(implementation: string, signature: string): Declaration {
  return implementedBy(implementation, signature, keepsState);
}

/** The operations of a query that has been rewritten to take its input in parts: see `compiler/stream`. */
export const streamOperators: readonly Declaration[] = [
  declare('op:parts() as document-node()*', keepsState),
  implementedBy('firstPart', 'op:first-part() as document-node()', ofPart),
  implementedBy('isInPart', 'op:is-in-part($node as node()) as xs:boolean', {
    ...ofPart,
    seesIdentity: true,
  }),
  implementedBy('stopWhenDone', 'op:stop-when-done($watched as item()*) as empty-sequence()', {
    ...ofPart,
    ...keepsState,
  }),

  stateful('gatherItems', 'op:gather-items() as item()'),
  stateful('gatherFirst', 'op:gather-first() as item()'),
  stateful('gatherSum', 'op:gather-sum() as item()'),
  stateful('gatherAverage', 'op:gather-average() as item()'),
  stateful('gatherMax', 'op:gather-max($collation as xs:string) as item()'),
  stateful('gatherMin', 'op:gather-min($collation as xs:string) as item()'),
  stateful('gatherDistinct', 'op:gather-distinct($collation as xs:string) as item()'),
  stateful('gatherGroups', 'op:gather-groups() as item()'),
  // It evaluates the items itself, if it needs them, and keeps their error.
  declare('op:gather($gathering as item(), $items as item()*) as empty-sequence()', { hasEffect: true }),
  implementedBy('gathered', 'op:gathered($gathering as item()) as item()*', raisesKept),
  implementedBy('gatheredCount', 'op:gathered-count($gathering as item()) as xs:integer', raisesKept),
  stateful('joinGroup', 'op:join-group($groups as item(), $tuple as item(), $fresh as item()*) as item()*'),

  stateful('newCounter', 'op:counter() as item()'),
  implementedBy('tallyOf', 'op:tally($counter as item(), $owners as node()*) as item()', {
    ...ofPart,
    ...keepsState,
  }),
  stateful('nextPosition', 'op:next-position($tally as item()) as xs:integer'),
  stateful('positionsLeft', 'op:positions-left($tally as item()) as xs:integer'),
  stateful('hasFoundNothing', 'op:has-found-nothing($counter as item()) as xs:boolean'),
];
