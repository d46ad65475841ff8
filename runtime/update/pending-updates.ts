import type { Position } from '../error.ts';
import type { XdmNode } from '../nodes/dom.ts';

/** The update primitives, as Update 3.0, 8.1 names them. */
export type UpdateKind =
  | 'insertBefore'
  | 'insertAfter'
  | 'insertInto'
  | 'insertIntoAsFirst'
  | 'insertIntoAsLast'
  | 'insertAttributes'
  | 'delete'
  | 'replaceNode'
  | 'replaceValue'
  | 'replaceElementContent'
  | 'rename'
  | 'put';

export interface PendingUpdate {
  readonly target: XdmNode;
  readonly at: Position | undefined;
}

/** A pending update list (Update 3.0, 2.1). */
export class PendingUpdates {
  readonly list: PendingUpdate[] = [];
}
