import { ATTRIBUTE, type AttributeNode, type TreeKind } from '../base/dom.ts';
import type { Name, SourceIndex } from '../xml/scan/source-index.ts';
import type { SourceElement } from './element.ts';

export const NO_SLOT = -1;

export class SourceAttribute implements AttributeNode {
  /** It is on the prototype. */
  declare readonly treeKind: TreeKind;
  nameParts: Name;
  owner: SourceElement | null;
  /** Where it is spelled: a text, the record of a start tag there, and a place among the attributes of the text. */
  index: SourceIndex;
  tag: number;
  slot: number;
  /** The value that was given to it, in place of the one that is spelled. */
  given: string | undefined;
  /** The attribute that it has replaced, in whose place it is written. */
  replaced: SourceAttribute | undefined;

  constructor(name: Name, index: SourceIndex, tag: number, slot: number, given: string | undefined) {
    this.nameParts = name;
    this.owner = null;
    this.index = index;
    this.tag = tag;
    this.slot = slot;
    this.given = given;
    this.replaced = undefined;
  }

  get nodeType(): number {
    return ATTRIBUTE;
  }

  get namespaceURI(): string | null {
    return this.nameParts.namespace;
  }

  get prefix(): string | null {
    return this.nameParts.prefix;
  }

  get localName(): string {
    return this.nameParts.local;
  }

  get name(): string {
    return this.nameParts.text;
  }

  get value(): string {
    return this.given ?? this.index.attributeValue(this.tag, this.slot);
  }

  get ownerElement(): SourceElement | null {
    return this.owner;
  }

  get parentNode(): null {
    return null;
  }

  get firstChild(): null {
    return null;
  }

  get lastChild(): null {
    return null;
  }

  get nextSibling(): null {
    return null;
  }

  get previousSibling(): null {
    return null;
  }

  copy(): SourceAttribute {
    const copy = new SourceAttribute(this.nameParts, this.index, this.tag, this.slot, this.given);
    copy.replaced = this.replaced;
    return copy;
  }
}
