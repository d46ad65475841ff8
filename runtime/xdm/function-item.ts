import type { Sequence } from './item.ts';
import type { QName } from './qname.ts';
import type { SequenceType } from './sequence-type.ts';

export interface Signature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
  readonly updating?: boolean;
}

/**
 * Takes a sequence for each parameter and converts it to the parameter's type itself. An updating
 * function takes the list that it adds to as one more argument, after the others.
 */
export type Implementation = (...args: Sequence[]) => Sequence;
export type UpdatingImplementation = (...args: (Sequence | UpdateList)[]) => Sequence;

/** A pending update list, as far as a call knows it: it only passes one on. */
export interface UpdateList {
  readonly list: readonly unknown[];
}

/** A function that is neither a map nor an array. */
export class FunctionItem {
  readonly name: QName | null;
  readonly signature: Signature;
  readonly call: Implementation;

  constructor(name: QName | null, signature: Signature, call: Implementation) {
    this.name = name;
    this.signature = signature;
    this.call = call;
  }
}
