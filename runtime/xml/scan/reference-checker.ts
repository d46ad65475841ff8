import { checkReference } from '../dtd/references.ts';
import type { SourceIndex } from './source-index.ts';

/** Checks the references in the text and the attribute values of a document, in document order. */
export class ReferenceChecker {
  /** No `&` comes before this offset in what is still to be checked. */
  next = -1;
  private readonly index: SourceIndex;

  constructor(index: SourceIndex) {
    this.index = index;
  }

  check(start: number, end: number, isInAttribute: boolean): void {
    const { index } = this;
    if (this.next < start) this.advance(start);
    for (; this.next < end; this.advance(this.next + 1)) {
      index.isPlain = false;
      if (checkReference(index.text, this.next, index.dtd, isInAttribute)) index.needsDtd = true;
    }
  }

  private advance(from: number): void {
    const { text } = this.index;
    const offset = text.indexOf('&', from);
    this.next = offset < 0 ? text.length : offset;
  }
}
