// The workloads as a good programmer would write them on slimdom, knowing the document: the floor for tree mode.
// Each takes the document, and changes it or returns a new element.

import * as copies from './copies.js';
import { forwardOrder } from './messages.js';
import * as updates from './updates.js';

export const byHand = new Map([
  ['updates/delete-subtrees', updates.deleteSubtrees],
  ['updates/insert-many', updates.insertMany],
  ['updates/join', updates.join],
  ['updates/one-value', updates.oneValue],
  ['updates/raise-prices', updates.raisePrices],
  ['updates/rename-many', updates.renameMany],
  ['updates/replace-nodes', updates.replaceNodes],
  ['copies/chained', copies.chained],
  ['copies/many-small', copies.manySmall],
  ['copies/mostly-deleted', copies.mostlyDeleted],
  ['copies/whole-document', copies.wholeDocument],
  ['messages/forward-order', forwardOrder],
  ['own/close-bidding', updates.closeBidding],
  ['own/anonymous-people', copies.anonymousPeople],
]);
