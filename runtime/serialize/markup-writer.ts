import {
  ATTRIBUTE,
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type InstructionNode,
  NAMESPACE,
  type XdmNode,
  xmlNamespace,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { noItems } from '../base/short-lists.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { copyNode } from '../nodes/copy.ts';
import { createAttribute, valueUnder, withPrefix } from '../nodes/create.ts';
import { declareNamespace, ownBinding } from '../nodes/namespaces.ts';
import type { ConstructionMode, Output } from '../nodes/output.ts';
import { addBinding, buildElement, type StartTag } from '../nodes/start-tag.ts';
import { isSourceDocument, type SourceDocument } from '../source/parent.ts';
import { sourceMarkupOf } from '../write/elements.ts';
import type { WriteOptions } from '../write/plan.ts';
import { childrenOf, isDocumentNode, isTextPiece, qualifiedNameOf, stringValue } from '../xdm/accessors.ts';
import { flattenArrays, isArray } from '../xdm/array.ts';
import { atomicToString, isAtomic } from '../xdm/atomic.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item } from '../xdm/item.ts';
import { failUnserializable } from './normalize.ts';
import { XmlWriter } from './xml-writer.ts';

/**
 * Writes a result as `TreeBuilder` and then the XML method with its default parameters would, but without
 * making the nodes of its constructors. An element that is backed by source text is spelled as it is there.
 */
export class MarkupWriter extends XmlWriter implements Output {
  private readonly context: DynamicContext;
  /** The open constructors, with `null` for a document. */
  private readonly open: (StartTag | null)[] = [];
  /** The innermost open element, while it can still get attributes. */
  private tag: StartTag | null = null;
  /** They have only what a start tag is written from. */
  private attributes: AttributeNode[] = [];
  private afterAtomic = false;
  /** A source document that came first, and is held back in case nothing follows. */
  private held: SourceDocument | null = null;

  constructor(context: DynamicContext) {
    super();
    this.context = context;
    keepShape(MarkupWriter);
  }

  /** The result, if it is one well-formed document backed by source text, which has a prolog to keep. */
  soleSourceDocument(): SourceDocument | null {
    if (this.held === null) return null;
    const children = childrenOf(this.held);
    const elements = children.filter(({ nodeType }) => nodeType === ELEMENT);
    return elements.length === 1 && !children.some(isTextPiece) ? this.held : null;
  }

  finish(): string {
    this.startContent();
    return this.output.toString();
  }

  item(item: Item, mode?: ConstructionMode): void {
    if (isAtomic(item)) {
      this.text(this.afterAtomic ? ` ${atomicToString(item)}` : atomicToString(item));
      this.afterAtomic = true;
    } else if (isNode(item)) this.node(item, this.open.length > 0 ? mode : undefined);
    else if (isArray(item)) for (const member of flattenArrays([item])) this.item(member, mode);
    else if (this.open.length === 0) failUnserializable(describeItem(item));
    else fail('XQTY0105', 'A function or a map cannot be the content of a node.');
  }

  adopt(item: Item, mode?: ConstructionMode): void {
    this.item(item, mode);
  }

  private node(node: XdmNode, mode: ConstructionMode | undefined): void {
    this.afterAtomic = false;
    if (isTextPiece(node)) this.text(stringValue(node));
    else if (node.nodeType === ATTRIBUTE)
      this.addAttribute(node.namespaceURI ?? null, qualifiedNameOf(node), stringValue(node));
    else if (node.nodeType === NAMESPACE) this.namespace((node as InstructionNode).target, stringValue(node));
    else if (isSourceDocument(node) && this.isEmpty()) this.held = node;
    else if (isDocumentNode(node)) for (const child of childrenOf(node)) this.node(child, mode);
    else if (node.nodeType === ELEMENT && (mode?.noPreserve || mode?.noInherit))
      this.tree(this.copyUnder(mode, node));
    else this.tree(node);
  }

  protected override enter(element: ElementNode, isTop: boolean): boolean {
    this.startContent();
    const markup = sourceMarkupOf(
      element,
      this.namespaces.bindings,
      (this.context.options as WriteOptions).Passes,
    );
    if (markup === undefined) return super.enter(element, isTop);
    this.output.write(markup);
    return false;
  }

  private isEmpty(): boolean {
    return this.held === null && this.open.length === 0 && this.output.isEmpty;
  }

  /** These modes of `copy-namespaces` change an element as it is copied. */
  private copyUnder(mode: ConstructionMode, element: XdmNode): XdmNode {
    const copy = copyNode(this.context.factory(), null, element, mode) as ElementNode;
    if (mode.noInherit && !ownBinding(copy, '')) declareNamespace(copy, '', '');
    return copy;
  }

  boundary(): void {
    if (this.open.length > 0) this.afterAtomic = false;
  }

  override text(text: string): void {
    this.afterAtomic = false;
    super.text(text);
  }

  startElement(namespace: string | null, name: string, mode?: ConstructionMode): void {
    this.startContent();
    this.tag = {
      namespace: namespace || null,
      name,
      mode,
      hiddenPrefixes: undefined,
      attributes: noItems,
      bindings: null,
    };
    this.open.push(this.tag);
  }

  namespace(prefix: string, uri: string): void {
    addBinding(this.openTag('namespace node', prefix), prefix, uri);
  }

  attribute(namespace: string | null, name: string, value: string): void {
    this.addAttribute(namespace || null, withPrefix(namespace, name), valueUnder(name, value));
  }

  private addAttribute(namespaceURI: string | null, name: string, value: string): void {
    this.openTag('attribute', name);
    const localName = namespaceURI === null ? name : name.slice(name.indexOf(':') + 1);
    this.attributes.push({ namespaceURI, localName, name, value } as AttributeNode);
  }

  private openTag(kind: string, name: string): StartTag {
    this.afterAtomic = false;
    const innermost = this.open.at(-1);
    if (innermost === undefined) failUnserializable(`the ${kind} ${name}`);
    if (innermost !== null && innermost === this.tag) return innermost;
    return innermost === null
      ? fail('XPTY0004', `The ${kind} ${name} cannot be the content of a document.`)
      : fail('XQTY0024', `The ${kind} ${name} comes after other content of its element.`);
  }

  endElement(): void {
    this.afterAtomic = false;
    this.open.pop();
    if (this.tag !== null) this.writeTag(this.tag);
    this.endTag();
  }

  startDocument(): void {
    this.afterAtomic = false;
    this.open.push(null);
  }

  endDocument(): void {
    this.afterAtomic = false;
    this.open.pop();
  }

  protected override startContent(): void {
    this.afterAtomic = false;
    const { held } = this;
    if (held !== null) {
      this.held = null;
      for (const child of childrenOf(held)) this.node(child, undefined);
    }
    if (this.tag !== null) this.writeTag(this.tag);
    super.startContent();
  }

  private writeTag(tag: StartTag): void {
    const { namespaces } = this;
    let { name } = tag;
    let { attributes } = this;
    if (attributes.length > 0) this.attributes = [];
    this.tag = null;
    if (tag.bindings !== null || (attributes.length > 0 && mayClash(attributes))) {
      // The tree builder's own fix-up settles the names, on an element that is then dropped.
      const factory = this.context.factory();
      tag.attributes = attributes.map((each) =>
        createAttribute(factory, each.namespaceURI, each.name, each.value),
      );
      name = qualifiedNameOf(buildElement(factory, null, tag));
      attributes = tag.attributes;
    }
    namespaces.open();
    tag.bindings?.forEach((uri, prefix) => namespaces.bind(prefix, uri));
    const colon = tag.namespace === null ? -1 : name.indexOf(':');
    namespaces.bind(colon < 0 ? '' : name.slice(0, colon), tag.namespace ?? '');
    if (tag.mode?.noInherit) namespaces.bind('', '');
    this.startTag(name, attributes);
  }
}

function mayClash(attributes: readonly AttributeNode[]): boolean {
  return (
    attributes.some(({ namespaceURI }) => namespaceURI !== null && namespaceURI !== xmlNamespace) ||
    (attributes.length > 1 && new Set(attributes.map(({ name }) => name)).size < attributes.length)
  );
}
