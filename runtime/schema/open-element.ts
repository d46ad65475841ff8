// What the validator sees of a tree. Over unedited text it reads the index, and makes a node only when one is asked for.

import {
  type AttributeNode,
  type ElementNode,
  type XdmNode,
  xmlNamespace,
  xmlnsNamespace,
} from '../base/dom.ts';
import { inheritedNamespaces, lookupNamespace, ownBinding } from '../nodes/namespaces.ts';
import type { SourceElement } from '../source/element.ts';
import { NO_RECORD } from '../source/node.ts';
import type { SourceTree } from '../source/tree.ts';
import { declaredPrefix } from '../xdm/accessors.ts';
import type { Annotation } from '../xdm/annotations.ts';
import type { PrefixResolver } from '../xdm/atomic.ts';
import { ATTRIBUTES, NAME, RECORD_SIZE, SLOT_SIZE } from '../xml/scan/records.ts';
import type { AttributeUse, ElementDeclaration, Name, SchemaType } from './components.ts';
import type { ContentState } from './content-model.ts';
import type { SimpleType } from './simple-type.ts';

/** An element or an attribute, which an error may name. */
export interface Subject {
  readonly node: XdmNode;
}

const noAttributes: readonly OpenAttribute[] = [];

/** An element whose content is being validated. */
export class OpenElement implements Subject, Name {
  readonly parent: OpenElement | null;
  readonly depth: number;
  readonly namespace: string;
  readonly local: string;
  /** The tree whose records describe it and all within it, if they are what is read. */
  readonly tree: SourceTree | undefined;
  readonly record: number;
  declaration: ElementDeclaration | undefined = undefined;
  /** `undefined` where a wildcard says to skip it. */
  type: SchemaType | undefined = undefined;
  content: 'skipped' | 'nilled' | 'empty' | 'simple' | 'element-only' | 'mixed' = 'skipped';
  /** For element-only and mixed content. */
  state: ContentState | undefined = undefined;
  /** The text so far, where it has to be checked. */
  text: string | undefined = undefined;
  hasChildElements = false;
  private reached: ElementNode | undefined;
  private namespaces: Map<string, string> | undefined = undefined;

  constructor(
    parent: OpenElement | null,
    namespace: string | null,
    local: string,
    node: ElementNode | undefined,
    tree?: SourceTree,
    record = NO_RECORD,
  ) {
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.namespace = namespace ?? '';
    this.local = local;
    this.reached = node;
    this.tree = tree;
    this.record = record;
  }

  get node(): ElementNode {
    return (this.reached ??= this.tree!.nodeAt<SourceElement>(this.record));
  }

  /** Namespace declarations are not among them. */
  listAttributes(): readonly OpenAttribute[] {
    if (this.tree === undefined) return attributesOfNode(this);
    const { records, slots, names } = this.tree.index;
    const first = records[this.record + ATTRIBUTES];
    const end = records[this.record + RECORD_SIZE + ATTRIBUTES];
    if (first === end) return noAttributes;
    const attributes = new Array<OpenAttribute>((end - first) / SLOT_SIZE);
    let count = 0;
    for (let slot = first; slot < end; slot += SLOT_SIZE) {
      const { namespace, local } = names[slots[slot + NAME]];
      if (namespace !== xmlnsNamespace)
        attributes[count++] = new OpenAttribute(this, namespace, local, undefined, slot);
    }
    if (count < attributes.length) attributes.length = count;
    return attributes;
  }

  get resolver(): PrefixResolver {
    return (prefix) => OpenElement.resolve(this, prefix) || undefined;
  }

  /** Each element on the way keeps the answer, or a deep tree full of QNames would take quadratic time. */
  private static resolve(element: OpenElement, prefix: string): string {
    if (prefix === 'xml') return xmlNamespace;
    const asked: OpenElement[] = [];
    let uri: string | undefined;
    for (let step = element; uri === undefined; step = step.parent!) {
      if (step !== element) asked.push(step);
      uri = step.namespaces?.get(prefix) ?? step.bindingOf(prefix);
    }
    for (const step of asked) (step.namespaces ??= new Map()).set(prefix, uri);
    return uri;
  }

  /** `undefined` where its parent decides. */
  private bindingOf(prefix: string): string | undefined {
    const { tree, record, parent } = this;
    // Only the top of an unedited stretch can have been given other namespaces than its text says.
    if (tree !== undefined && parent?.tree === tree) return bindingInRecord(tree, record, prefix);
    const { node } = this;
    const uri = ownBinding(node, prefix);
    return parent === null || inheritedNamespaces(node) ? (uri ?? lookupNamespace(node, prefix)) : uri;
  }
}

function bindingInRecord({ index }: SourceTree, record: number, prefix: string): string | undefined {
  const name = index.nameOf(record);
  if ((name.prefix ?? '') === prefix) return name.namespace ?? '';
  let found: string | undefined;
  index.forEachDeclaration(record, (declared, uri) => {
    if (declared === prefix) found = uri;
  });
  return found;
}

function attributesOfNode(element: OpenElement): readonly OpenAttribute[] {
  const { attributes } = element.node;
  const { length } = attributes;
  if (length === 0) return noAttributes;
  const list: OpenAttribute[] = [];
  for (let index = 0; index < length; index++) {
    const node = attributes[index];
    if (declaredPrefix(node) === undefined)
      list.push(new OpenAttribute(element, node.namespaceURI, node.localName, node, -1));
  }
  return list;
}

export class OpenAttribute implements Subject, Name {
  readonly element: OpenElement;
  readonly namespace: string;
  readonly local: string;
  /** Where its element is read from a record. */
  readonly slot: number;
  private readonly given: AttributeNode | undefined;

  constructor(
    element: OpenElement,
    namespace: string | null,
    local: string,
    node: AttributeNode | undefined,
    slot: number,
  ) {
    this.element = element;
    this.namespace = namespace ?? '';
    this.local = local;
    this.given = node;
    this.slot = slot;
  }

  get node(): AttributeNode {
    return this.given ?? this.element.node.getAttributeNodeNS(this.namespace || null, this.local)!;
  }

  get value(): string {
    const { given, element } = this;
    return given ? given.value : element.tree!.index.attributeValue(element.record, this.slot);
  }
}

/** Is told what validation finds, in document order. Validation may still fail after any call. */
export interface Receiver {
  startElement?(element: OpenElement): void;
  /** An attribute that no declaration governs has neither a type nor an annotation. */
  attribute(attribute: OpenAttribute, type?: SimpleType, annotation?: Annotation): void;
  defaultAttribute?(element: OpenElement, use: AttributeUse, annotation: Annotation): void;
  /** A child that is not an element. To a receiver that has this, every element comes with its node and its text. */
  child?(element: OpenElement, node: XdmNode): void;
  /** `isDefaulted` says that it is empty and takes the value of its declaration. */
  endElement(element: OpenElement, annotation: Annotation, isDefaulted: boolean): void;
}
