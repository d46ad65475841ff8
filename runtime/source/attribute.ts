import { ATTRIBUTE, type AttributeNode, type NodeFactory, type XdmNode } from '../base/dom.ts';
import { ATTRIBUTES, CONTENT, START } from '../xml/scan/source-index.ts';
import type { SourceElement } from './element.ts';
import type { SourceTree } from './tree.ts';

const NO_SLOT = -1;

export class SourceAttribute implements AttributeNode {
  namespaceURI: string | null;
  prefix: string | null;
  localName: string;
  ownerElement: SourceElement | null;
  readonly tree: SourceTree;
  /** The element that has it in the source, and its place among the attributes of the index. */
  readonly record: number;
  readonly slot: number;
  /** The value that was given to it, in place of that of the source. */
  given: string | undefined;
  /** The attribute that it has replaced, in whose place it is written. */
  replaced: SourceAttribute | undefined;

  constructor(
    tree: SourceTree,
    record: number,
    slot: number,
    namespace: string | null,
    prefix: string | null,
    local: string,
  ) {
    this.namespaceURI = namespace;
    this.prefix = prefix;
    this.localName = local;
    this.ownerElement = null;
    this.tree = tree;
    this.record = record;
    this.slot = slot;
    this.given = undefined;
    this.replaced = undefined;
  }

  get nodeType(): number {
    return ATTRIBUTE;
  }

  get name(): string {
    return this.prefix === null ? this.localName : `${this.prefix}:${this.localName}`;
  }

  get value(): string {
    return this.given ?? this.tree.index.attributeValue(this.record, this.slot);
  }

  set value(value: string) {
    this.given = value;
    this.ownerElement?.markTagChanged();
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

  get ownerDocument(): NodeFactory {
    return this.tree.factory;
  }

  renameTo(namespace: string | null, prefix: string | null, local: string): void {
    this.namespaceURI = namespace || null;
    this.prefix = prefix || null;
    this.localName = local;
    this.ownerElement?.markAttributeRenamed();
  }

  standsFor(replaced: AttributeNode): void {
    const other = replaced as SourceAttribute;
    this.replaced = other.replaced ?? other;
  }

  /** Between the start of its element and the content, whether or not it is written there. */
  sourceOrder(): number | undefined {
    const { tree, record, slot } = this;
    if (tree.isEdited || slot === NO_SLOT) return undefined;
    const position = slot - tree.records[record + ATTRIBUTES];
    const start = tree.index.slots[slot + START];
    return start >= 0 ? start : tree.records[record + CONTENT] - 1 / (position + 2);
  }

  sharedCopy(): XdmNode {
    return this.copyInto(this.tree);
  }

  copyInto(tree: SourceTree): SourceAttribute {
    const copy = new SourceAttribute(
      tree,
      this.record,
      this.slot,
      this.namespaceURI,
      this.prefix,
      this.localName,
    );
    copy.given = this.given;
    copy.replaced = this.replaced;
    return copy;
  }
}

/** An attribute without source. */
export function newAttribute(
  tree: SourceTree,
  namespace: string | null,
  name: string,
  value: string,
): SourceAttribute {
  const colon = name.indexOf(':');
  const prefix = colon < 0 ? null : name.slice(0, colon);
  const local = colon < 0 ? name : name.slice(colon + 1);
  const attribute = new SourceAttribute(tree, NO_SLOT, NO_SLOT, namespace || null, prefix, local);
  attribute.given = value;
  return attribute;
}
