import {
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type NodeFactory,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { appendFresh } from '../base/slimdom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { copyBaseUri } from '../nodes/base-uri.ts';
import { copyElement, copyOf, declareInScope } from '../nodes/copy.ts';
import { copyLeaf, setAttribute, setAttributeValue } from '../nodes/create.ts';
import { draftDocument, finishDocument } from '../nodes/documents.ts';
import { hiddenPrefixesOf, hidePrefixes } from '../nodes/namespaces.ts';
import {
  attributesOf,
  childrenOf,
  factoryOf,
  isDocumentNode,
  isTextPiece,
  isXdmChild,
} from '../xdm/accessors.ts';
import { annotate, type Annotation } from '../xdm/annotations.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item } from '../xdm/item.ts';
import { simpleTypeOf } from './annotations.ts';
import { assess, validatedElement, type ValidationMode } from './assess.ts';
import type { AttributeUse } from './components.ts';
import { DefaultNodes, defaultText } from './default-nodes.ts';
import type { OpenAttribute, OpenElement, Receiver } from './open-element.ts';
import type { Schema } from './schema.ts';
import type { SimpleType } from './simple-type.ts';

/**
 * The validate expression (XQuery 3.21): an annotated copy with defaults added, values normalized, and no white
 * space between the children of element-only content. `null` is the empty sequence.
 */
export function validateCopy(
  context: DynamicContext,
  schema: Schema,
  item: Item | null,
  mode: ValidationMode,
): XdmNode {
  if (item === null || !isNode(item)) {
    fail(
      'XQTY0030',
      `only a document or an element can be validated, not ${item === null ? 'an empty sequence' : describeItem(item)}`,
    );
  }
  const element = validatedElement(item);
  const typeName = typeof mode === 'object' ? mode.type : undefined;
  if (typeName === 'xs:untyped') return copyOf(context, item);
  if (typeName === 'xs:untypedAtomic' && childrenOf(element).some((child) => child.nodeType === ELEMENT)) {
    fail('XPTY0004', 'an element with child elements cannot be validated as xs:untypedAtomic');
  }
  const draft = isDocumentNode(item) ? draftDocument(context.factory()) : undefined;
  const factory = draft ? factoryOf(draft.fragment) : context.factory();
  const copier = new Copier(factory);
  assess(schema, item, mode, copier);
  let copy: XdmNode = copier.root;
  if (draft) {
    for (const child of childrenOf(item))
      appendFresh(draft.fragment, child === element ? copy : copyLeaf(factory, child));
    copy = finishDocument(context, draft);
  }
  copyBaseUri(item, copy);
  return copy;
}

class Copier implements Receiver {
  root!: ElementNode;
  readonly #factory: NodeFactory;
  readonly #defaults: DefaultNodes;
  #copy!: ElementNode;
  /** The attributes of the copy that are still to be heard of, last first. */
  #attributes: AttributeNode[] | undefined;

  constructor(factory: NodeFactory) {
    this.#factory = factory;
    this.#defaults = new DefaultNodes(factory);
  }

  startElement({ node, parent }: OpenElement): void {
    const copy = copyElement(this.#factory, node);
    const hidden = parent && hiddenPrefixesOf(node);
    if (hidden) hidePrefixes(copy, hidden);
    if (parent) appendFresh(this.#copy, copy);
    else declareInScope(node, (this.root = copy), null);
    this.#copy = copy;
    this.#attributes = undefined;
  }

  attribute({ element, value }: OpenAttribute, type?: SimpleType, annotation?: Annotation): void {
    const copy = (this.#attributes ??= attributesOf(this.#copy).reverse()).pop()!;
    if (!type) return;
    const normalized = normalize(element, type, value);
    if (normalized !== value) setAttributeValue(copy, normalized);
    annotate(copy, annotation);
  }

  defaultAttribute(element: OpenElement, use: AttributeUse, annotation: Annotation): void {
    const nodes = this.#defaults.attribute(element, use);
    for (const node of nodes) setAttribute(this.#copy, node);
    annotate(nodes.at(-1)!, annotation);
  }

  child({ content }: OpenElement, node: XdmNode): void {
    if (content === 'simple' || (content === 'element-only' && isTextPiece(node))) return;
    if (isXdmChild(node)) appendFresh(this.#copy, copyLeaf(this.#factory, node));
  }

  endElement(element: OpenElement, annotation: Annotation, isDefaulted: boolean): void {
    const copy = this.#copy;
    const type = element.type && simpleTypeOf(element.type);
    let text = '';
    if (isDefaulted) {
      const value = element.declaration!.value!;
      if (type?.usesNamespaces) {
        for (const node of this.#defaults.declarationsFor(element, value)) setAttribute(copy, node);
      }
      text = defaultText(type, value);
    } else if (element.content === 'simple') {
      text = normalize(element, type!, element.text!);
    }
    if (element.content === 'simple') this.#copySimpleContent(element.node, text);
    else if (text !== '') appendFresh(copy, this.#factory.createTextNode(text));
    annotate(copy, annotation);
    this.#copy = copy.parentNode as ElementNode;
  }

  /** One text node takes the place of the first, among any comments and processing instructions (Data Model 6.2.4). */
  #copySimpleContent(original: ElementNode, text: string): void {
    for (let child = original.firstChild; child !== null; child = child.nextSibling) {
      if (!isTextPiece(child)) {
        appendFresh(this.#copy, copyLeaf(this.#factory, child));
      } else if (text !== '') {
        appendFresh(this.#copy, this.#factory.createTextNode(text));
        text = '';
      }
    }
    if (text !== '') appendFresh(this.#copy, this.#factory.createTextNode(text));
  }
}

function normalize(element: OpenElement, type: SimpleType, text: string): string {
  return type.normalize(text, type.usesNamespaces ? element.resolver : undefined);
}
