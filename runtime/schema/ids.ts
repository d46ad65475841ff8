import { xsID, xsIDREF } from '../xdm/atomic-types.ts';
import { quoteLexical } from '../xdm/atomic.ts';
import { isOfType } from './annotations.ts';
import { invalid, pathOf } from './invalid.ts';
import type { Subject } from './open-element.ts';
import type { SimpleValue } from './value-space.ts';

/** Validation Root Valid (ID/IDREF), XML Schema Part 1, 3.3.4. */
export class IdTable {
  /** `null` for one that has only been referred to. In a large table a search is slow, so a value takes only one. */
  readonly #ids = new Map<string, Subject | null>();
  /** The first reference to each ID that had not come yet. */
  readonly #references: [id: string, subject: Subject][] = [];

  add(subject: Subject, value: SimpleValue): void {
    if (Array.isArray(value)) {
      for (const item of value) this.add(subject, item);
    } else if (isOfType(value, xsIDREF)) {
      const id = value.value;
      if (this.#ids.has(id)) return;
      this.#ids.set(id, null);
      this.#references.push([id, subject]);
    } else if (isOfType(value, xsID)) {
      const { value: id } = value;
      const earlier = this.#ids.get(id);
      if (earlier)
        invalid(subject.node, `the ID ${quoteLexical(id)} is already used at ${pathOf(earlier.node)}`);
      this.#ids.set(id, subject);
    }
  }

  checkReferences(): void {
    for (const [id, subject] of this.#references) {
      if (!this.#ids.get(id)) invalid(subject.node, `nothing in the document has the ID ${quoteLexical(id)}`);
    }
  }
}
