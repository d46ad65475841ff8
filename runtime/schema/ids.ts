import type { XdmNode } from '../base/dom.ts';
import { xsID, xsIDREF } from '../xdm/atomic-types.ts';
import { quoteLexical } from '../xdm/atomic.ts';
import { isOfType } from './annotations.ts';
import { invalid, pathOf } from './invalid.ts';
import { itemsOf, type SimpleValue } from './value-space.ts';

/** Validation Root Valid (ID/IDREF), XML Schema Part 1, 3.3.4. */
export class IdTable {
  readonly #ids = new Map<string, XdmNode>();
  /** Those that came before their ID. */
  readonly #references = new Map<string, XdmNode>();

  add(node: XdmNode, value: SimpleValue): void {
    for (const item of itemsOf(value)) {
      if (isOfType(item, xsIDREF)) {
        if (!this.#ids.has(item.value) && !this.#references.has(item.value))
          this.#references.set(item.value, node);
      } else if (isOfType(item, xsID)) {
        const earlier = this.#ids.get(item.value);
        if (earlier)
          invalid(node, `the ID ${quoteLexical(item.value)} is already used at ${pathOf(earlier)}`);
        this.#ids.set(item.value, node);
      }
    }
  }

  checkReferences(): void {
    for (const [id, node] of this.#references) {
      if (!this.#ids.has(id)) invalid(node, `nothing in the document has the ID ${quoteLexical(id)}`);
    }
  }
}
