import { type Declaration, declare, implementedBy, type Properties } from './declaration.ts';

const keepsState: Properties = { hasEffect: true, cannotFail: true };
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
  stateful('gatherSum', 'op:gather-sum() as item()'),
  implementedBy('gatherExtreme', 'op:gather-extreme($collation as xs:string) as item()', { hasEffect: true }),
  implementedBy('gatherDistinct', 'op:gather-distinct($collation as xs:string) as item()', {
    hasEffect: true,
  }),
  stateful('gatherGroups', 'op:gather-groups() as item()'),
  stateful('takesMore', 'op:takes-more($gathering as item()) as xs:boolean'),
  stateful('spoil', 'op:spoil($gathering as item(), $error as item()) as empty-sequence()'),
  implementedBy('gather', 'op:gather($gathering as item(), $items as item()*) as empty-sequence()', {
    hasEffect: true,
  }),
  implementedBy('gathered', 'op:gathered($gathering as item()?) as item()*', { hasEffect: true }),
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
