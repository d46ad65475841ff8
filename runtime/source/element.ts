import { ELEMENT, type ElementNode } from '../base/dom.ts';
import { listOfOne } from '../base/short-lists.ts';
import { ATTRIBUTES, NAME, RECORD_SIZE, SLOT_SIZE } from '../xml/scan/records.ts';
import type { Name } from '../xml/scan/source-index.ts';
import { SourceAttribute } from './attribute.ts';
import { NO_RECORD, TAG_EDITED } from './node.ts';
import { SourceParent } from './parent.ts';
import type { SourceTree } from './tree.ts';

/** Beyond this many, attributes are found through a map. */
const fewAttributes = 24;
const attributeMaps = /* @__PURE__ */ new WeakMap<SourceAttribute[], Map<string, SourceAttribute>>();

/** Shared by the elements that have none, and so never added to. */
const noAttributes = /* @__PURE__ */ Object.freeze([]) as unknown as SourceAttribute[];

function keyOf(namespace: string | null, local: string): string {
  return namespace === null ? local : `${local} ${namespace}`;
}

export class SourceElement extends SourceParent implements ElementNode {
  nameParts: Name;
  /** `undefined` until they are reached. */
  attributeNodes: SourceAttribute[] | undefined;

  constructor(tree: SourceTree, record: number, name: Name) {
    super(tree, record);
    this.nameParts = name;
    this.attributeNodes = record === NO_RECORD ? noAttributes : undefined;
  }

  get nodeType(): number {
    return ELEMENT;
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

  get attributes(): SourceAttribute[] {
    return this.attributeNodes ?? this.loadAttributes();
  }

  /** Takes its attributes from its tag. One that it has by the same name stays the same object. */
  loadAttributes(): SourceAttribute[] {
    const { index, tag, attributeNodes: earlier = noAttributes } = this;
    const first = index.records[tag + ATTRIBUTES];
    const count = (index.records[tag + RECORD_SIZE + ATTRIBUTES] - first) / SLOT_SIZE;
    const attributes = count === 0 ? noAttributes : new Array<SourceAttribute>(count);
    for (const attribute of earlier) attribute.owner = null;
    for (let position = 0; position < count; position++) {
      const slot = first + position * SLOT_SIZE;
      const name = index.names[index.slots[slot + NAME]];
      let attribute = earlier.length === 0 ? null : this.getAttributeNodeNS(name.namespace, name.local);
      if (attribute === null) {
        attribute = new SourceAttribute(name, index, tag, slot, undefined);
      } else {
        attribute.nameParts = name;
        attribute.index = index;
        attribute.tag = tag;
        attribute.slot = slot;
        attribute.given = attribute.replaced = undefined;
      }
      attribute.owner = this;
      attributes[position] = attribute;
    }
    // JavaScript can see the list of a loaded element.
    if (this.tree.keeper) Object.freeze(attributes);
    return (this.attributeNodes = attributes);
  }

  /** It makes no node for the attribute. */
  valueOfAttribute(namespace: string | null, local: string): string | null {
    if (this.attributeNodes === undefined) {
      const { index, tag } = this;
      const { records, slots, names } = index;
      const first = records[tag + ATTRIBUTES];
      const end = records[tag + RECORD_SIZE + ATTRIBUTES];
      if (end - first <= fewAttributes * SLOT_SIZE) {
        for (let slot = first; slot < end; slot += SLOT_SIZE) {
          const name = names[slots[slot + NAME]];
          if (name.local === local && name.namespace === namespace) return index.attributeValue(tag, slot);
        }
        return null;
      }
    }
    return this.getAttributeNodeNS(namespace, local)?.value ?? null;
  }

  getAttributeNodeNS(namespace: string | null, local: string): SourceAttribute | null {
    const { attributes } = this;
    namespace ||= null;
    if (attributes.length > fewAttributes) return mapOf(attributes).get(keyOf(namespace, local)) ?? null;
    for (let position = 0; position < attributes.length; position++) {
      const name = attributes[position].nameParts;
      if (name.local === local && name.namespace === namespace) return attributes[position];
    }
    return null;
  }

  /** No other attribute has its name. */
  addAttribute(attribute: SourceAttribute): void {
    const { attributes } = this;
    attribute.owner = this;
    // An array that is spread or pushed to has room for 17.
    if (attributes.length === 0) this.attributeNodes = listOfOne(attribute);
    else if (attributes.length < 4 || this.tree.keeper) this.attributeNodes = attributes.concat(attribute);
    else if (attributes.push(attribute) > fewAttributes)
      attributeMaps.get(attributes)?.set(keyOf(attribute.namespaceURI, attribute.localName), attribute);
  }

  /** After one has been renamed. */
  forgetAttributeNames(): void {
    if (this.attributes.length > fewAttributes) attributeMaps.delete(this.attributes);
  }

  copyInto(tree: SourceTree, record: number): SourceElement {
    const copy = new SourceElement(tree, record, this.nameParts);
    copy.index = this.index;
    copy.tag = this.tag;
    if ((this.state & TAG_EDITED) === 0) return copy;
    copy.attributeNodes = noAttributes;
    for (const attribute of this.attributes) copy.addAttribute(attribute.copy());
    return copy;
  }
}

function mapOf(attributes: SourceAttribute[]): Map<string, SourceAttribute> {
  let map = attributeMaps.get(attributes);
  if (!map) {
    map = new Map(attributes.map((each) => [keyOf(each.namespaceURI, each.localName), each]));
    attributeMaps.set(attributes, map);
  }
  return map;
}
