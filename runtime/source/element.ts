import { type AttributeNode, ELEMENT, type ElementNode, type XdmNode, xmlnsNamespace } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { inheritedNamespaces, inScopeNamespaces } from '../nodes/namespaces.ts';
import { writeElement } from '../write/elements.ts';
import { ATTRIBUTES, NAME, RECORD_SIZE, SLOT_SIZE } from '../xml/scan/source-index.ts';
import { newAttribute, SourceAttribute } from './attribute.ts';
import { NO_RECORD, type SourceNode } from './node.ts';
import { SourceParent } from './parent.ts';
import type { SourceTree } from './tree.ts';

/** Beyond this many, attributes are found through a map. */
const fewAttributes = 24;
const attributeMaps = /* @__PURE__ */ new WeakMap<SourceElement, Map<string, SourceAttribute>>();

/** Shared by the elements that have none, and so never added to. */
const noAttributes: SourceAttribute[] = [];

function keyOf(namespace: string | null, local: string): string {
  return namespace === null ? local : `${local} ${namespace}`;
}

function asSourceAttribute(attribute: AttributeNode): SourceAttribute {
  if (attribute instanceof SourceAttribute) return attribute;
  return fail('XPTY0004', 'An attribute of a DOM cannot be moved into a tree made from text.');
}

export class SourceElement extends SourceParent implements ElementNode {
  localName: string;
  namespaceURI: string | null;
  prefix: string | null;
  /** `undefined` until they are reached. */
  attributeNodes: SourceAttribute[] | undefined;
  /** Whether its name or attributes may differ from the source. */
  isTagChanged: boolean;

  constructor(
    tree: SourceTree,
    record: number,
    namespace: string | null,
    prefix: string | null,
    local: string,
  ) {
    super(tree, record);
    this.localName = local;
    this.namespaceURI = namespace;
    this.prefix = prefix;
    this.attributeNodes = record === NO_RECORD ? noAttributes : undefined;
    this.isTagChanged = record === NO_RECORD;
  }

  get nodeType(): number {
    return ELEMENT;
  }

  get name(): string {
    return this.prefix === null ? this.localName : `${this.prefix}:${this.localName}`;
  }

  get attributes(): SourceAttribute[] {
    return this.attributeNodes ?? this.loadAttributes();
  }

  private loadAttributes(): SourceAttribute[] {
    const { tree, record } = this;
    const { slots, names } = tree.index;
    const first = tree.records[record + ATTRIBUTES];
    const count = (tree.records[record + RECORD_SIZE + ATTRIBUTES] - first) / SLOT_SIZE;
    const attributes = count === 0 ? noAttributes : new Array<SourceAttribute>(count);
    for (let position = 0; position < count; position++) {
      const slot = first + position * SLOT_SIZE;
      const { namespace, prefix, local } = names[slots[slot + NAME]];
      attributes[position] = new SourceAttribute(tree, record, slot, namespace, prefix, local);
      attributes[position].ownerElement = this;
    }
    return (this.attributeNodes = attributes);
  }

  childNamedAfter(child: XdmNode | null, namespace: string | null, local: string): SourceElement | null {
    const after = child as SourceNode | null;
    if (!this.isChanged) return this.tree.findChild(after, this.record, namespace, local);
    let next = (after === null ? this.firstChild : after.nextSibling) as SourceElement | null;
    while (next !== null && (next.localName !== local || next.namespaceURI !== namespace))
      next = next.nextSibling as SourceElement | null;
    return next;
  }

  valueOfAttribute(namespace: string | null, local: string): string | null {
    const { tree, record } = this;
    const { slots, names } = tree.index;
    if (this.attributeNodes === undefined) {
      const first = tree.records[record + ATTRIBUTES];
      const end = tree.records[record + RECORD_SIZE + ATTRIBUTES];
      if (end - first <= fewAttributes * SLOT_SIZE) {
        for (let slot = first; slot < end; slot += SLOT_SIZE) {
          const name = names[slots[slot + NAME]];
          if (name.local === local && name.namespace === namespace)
            return tree.index.attributeValue(record, slot);
        }
        return null;
      }
    }
    return this.getAttributeNodeNS(namespace, local)?.value ?? null;
  }

  getAttributeNodeNS(namespace: string | null, local: string): SourceAttribute | null {
    const { attributes } = this;
    if (attributes.length > fewAttributes) return this.attributeMap().get(keyOf(namespace, local)) ?? null;
    for (let position = 0; position < attributes.length; position++) {
      const attribute = attributes[position];
      if (attribute.localName === local && attribute.namespaceURI === namespace) return attribute;
    }
    return null;
  }

  private attributeMap(): Map<string, SourceAttribute> {
    let map = attributeMaps.get(this);
    if (!map) {
      map = new Map(this.attributes.map((each) => [keyOf(each.namespaceURI, each.localName), each]));
      attributeMaps.set(this, map);
    }
    return map;
  }

  /** The map, if one has been made. */
  private knownAttributes(): Map<string, SourceAttribute> | undefined {
    return this.attributes.length > fewAttributes ? attributeMaps.get(this) : undefined;
  }

  markAttributeRenamed(): void {
    if (this.knownAttributes()) attributeMaps.delete(this);
    this.markTagChanged();
  }

  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    const attribute = newAttribute(this.tree, namespace, qualifiedName, value);
    const existing = this.getAttributeNodeNS(attribute.namespaceURI, attribute.localName);
    if (existing !== null) {
      existing.value = value;
    } else {
      this.addAttribute(attribute);
      this.markTagChanged();
    }
  }

  replaceAttributes(attributes: readonly AttributeNode[]): void {
    const wanted = attributes.map(asSourceAttribute);
    if (this.knownAttributes()) attributeMaps.delete(this);
    for (const attribute of this.attributes) attribute.ownerElement = null;
    for (const attribute of wanted) attribute.ownerElement = this;
    this.attributeNodes = wanted;
    this.markTagChanged();
  }

  setAttributeNodeNS(given: AttributeNode): SourceAttribute | null {
    const attribute = asSourceAttribute(given);
    const existing = this.getAttributeNodeNS(attribute.namespaceURI, attribute.localName);
    if (existing === null) {
      this.addAttribute(attribute);
    } else {
      this.attributes[this.attributes.indexOf(existing)] = attribute;
      this.knownAttributes()?.set(keyOf(attribute.namespaceURI, attribute.localName), attribute);
      existing.ownerElement = null;
      attribute.ownerElement = this;
    }
    this.markTagChanged();
    return existing;
  }

  private addAttribute(attribute: SourceAttribute): void {
    attribute.ownerElement = this;
    if (this.attributes.length === 0) this.attributeNodes = [attribute];
    else this.attributes.push(attribute);
    this.knownAttributes()?.set(keyOf(attribute.namespaceURI, attribute.localName), attribute);
  }

  removeAttributeNode(attribute: AttributeNode): AttributeNode {
    const { attributes } = this;
    const removed = attribute as SourceAttribute;
    if (removed.ownerElement !== this) return attribute;
    attributeMaps.delete(this);
    attributes.splice(attributes.indexOf(removed), 1);
    removed.ownerElement = null;
    this.markTagChanged();
    return attribute;
  }

  markTagChanged(): void {
    this.isTagChanged = true;
    if (!this.isChanged) this.markChanged();
  }

  renameTo(namespace: string | null, prefix: string | null, local: string): void {
    this.namespaceURI = namespace || null;
    this.prefix = prefix || null;
    this.localName = local;
    this.markTagChanged();
  }

  private namespacesInScope(): [prefix: string, uri: string][] {
    const { tree } = this;
    if (!tree.isEdited && !tree.index.declaresNamespaces && !inheritedNamespaces(this)) return [];
    return [...inScopeNamespaces(this)].filter(([prefix]) => prefix !== 'xml');
  }

  private declares(prefix: string): boolean {
    return this.getAttributeNodeNS(xmlnsNamespace, prefix || 'xmlns') !== null;
  }

  override sharedCopy(): XdmNode {
    const copy = this.tree.copy(this) as SourceElement;
    // These declarations leave the copy unchanged: the writer looks closely at whatever is out of its place.
    for (const [prefix, uri] of this.namespacesInScope()) {
      if (copy.declares(prefix)) continue;
      copy.addAttribute(newAttribute(copy.tree, xmlnsNamespace, prefix ? `xmlns:${prefix}` : 'xmlns', uri));
      copy.isTagChanged = true;
    }
    return copy;
  }

  copyInto(tree: SourceTree): SourceElement {
    const copy =
      this.record === NO_RECORD
        ? new SourceElement(tree, NO_RECORD, null, null, '')
        : tree.nodeAt<SourceElement>(this.record);
    copy.isChanged = this.isChanged;
    if (!this.isTagChanged) return copy;
    copy.isTagChanged = true;
    copy.namespaceURI = this.namespaceURI;
    copy.prefix = this.prefix;
    copy.localName = this.localName;
    copy.attributeNodes = noAttributes;
    for (const attribute of this.attributes) {
      copy.addAttribute(attribute.copyInto(attribute.tree === this.tree ? tree : attribute.tree));
    }
    return copy;
  }

  /**
   * The element as it stands in its source, with its edits, for a place where `inScope` are the namespaces by
   * prefix. Whatever it owes to a DTD is spelled out. An element that a query made has no source.
   */
  sourceMarkup(inScope: ReadonlyMap<string, string>): string | undefined {
    if (this.record === NO_RECORD) return undefined;
    // A copy declares what the element inherits.
    const inherited = this.parentNode === null ? [] : this.namespacesInScope();
    const needsMore = inherited.some(
      ([prefix, uri]) => inScope.get(prefix) !== uri && !this.declares(prefix),
    );
    return writeElement(needsMore ? (this.sharedCopy() as SourceElement) : this, inScope);
  }
}
