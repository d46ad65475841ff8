import {
  ATTRIBUTE,
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type InstructionNode,
  NAMESPACE,
  type NodeFactory,
  type ParentNode,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { noItems, withItem } from '../base/short-lists.ts';
import { appendFresh } from '../base/slimdom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { factoryOf, isDocumentNode, isEmptyRun, isTextPiece, isXdmChild } from '../xdm/accessors.ts';
import { annotationOf } from '../xdm/annotations.ts';
import { flattenArrays, type XdmArray } from '../xdm/array.ts';
import { atomicToString, isAtomic } from '../xdm/atomic.ts';
import { isNode, type Item } from '../xdm/item.ts';
import { setBaseUri } from './base-uri.ts';
import { copyNode, sharesSource } from './copy.ts';
import { belongsWith, createNamespaceNode, factoryFor } from './create.ts';
import { type DocumentDraft, draftDocument, finishDocument } from './documents.ts';
import { fitNamespaces } from './fit-namespaces.ts';
import { inheritedNamespaces } from './namespaces.ts';
import type { ConstructionMode, Output } from './output.ts';
import { addBinding, buildElement, newAttribute, type StartTag } from './start-tag.ts';

export * from './output.ts';

function changesInCopying(element: XdmNode, mode: ConstructionMode | undefined): boolean {
  const losesTypes = annotationOf(element) && !mode?.preserveTypes;
  return Boolean(losesTypes || mode?.noPreserve || mode?.noInherit || inheritedNamespaces(element));
}

/** Collects a sequence, and builds the nodes of its constructors in place. */
export class TreeBuilder implements Output {
  /** What was pushed at the top level. */
  readonly items: Item[] = [];
  /** The number of open constructors. */
  protected depth = 0;
  private readonly context: DynamicContext;
  private ownFactory: NodeFactory | undefined = undefined;
  /** The innermost open node that exists. */
  private parent: ParentNode | null = null;
  /** The innermost open element, while it can still get attributes and so does not exist. */
  private tag: StartTag | null = null;
  private pendingText = '';
  private afterAtomic = false;
  /** The depths just inside the open document constructors. Only one at the top level makes a node. */
  private readonly documentDepths: number[] = [];
  private draft: DocumentDraft | undefined = undefined;
  /** That of the open constructor at the top level. */
  private baseUri: string | undefined = undefined;

  constructor(context: DynamicContext) {
    this.context = context;
    keepShape(new.target);
  }

  item(item: Item, mode?: ConstructionMode): void {
    if (this.depth === 0) {
      this.items.push(item);
    } else if (isAtomic(item)) {
      this.pendingText += this.afterAtomic ? ` ${atomicToString(item)}` : atomicToString(item);
      this.afterAtomic = true;
    } else if (isNode(item)) {
      this.copy(item, mode);
    } else if ((item as Partial<XdmArray>).members !== undefined) {
      for (const member of flattenArrays([item])) this.item(member, mode);
    } else {
      fail('XQTY0105', 'A function or a map cannot be the content of a node.');
    }
  }

  private copy(node: XdmNode, mode: ConstructionMode | undefined): void {
    this.afterAtomic = false;
    const type = node.nodeType;
    if (type === ATTRIBUTE) {
      this.addAttribute(copyNode(this.factory(), null, node, mode) as AttributeNode);
    } else if (type === NAMESPACE) {
      this.namespace((node as InstructionNode).target, (node as InstructionNode).data);
    } else if (isTextPiece(node)) {
      this.copyText(node);
    } else if (isDocumentNode(node)) {
      for (let child = node.firstChild; child !== null; child = child.nextSibling) {
        if (isXdmChild(child)) this.copy(child, mode);
      }
    } else {
      this.flush();
      const copy = copyNode(this.factory(), this.parent, node, mode);
      if (this.parent === null) this.items.push(copy);
    }
  }

  /** Text that shares its source keeps its spelling, and its references to entities that were not read. */
  private copyText(first: XdmNode): void {
    if (isEmptyRun(first)) return;
    for (let piece: XdmNode | null = first; isTextPiece(piece); piece = piece.nextSibling) {
      if (sharesSource(this.factory(), piece)) this.append(piece.treeKind!.copy(piece));
      else this.pendingText += piece.data;
    }
  }

  adopt(item: Item, mode?: ConstructionMode): void {
    const node = item as XdmNode;
    // The other kinds are cheap to copy.
    if (this.depth === 0 || node.nodeType !== ELEMENT || changesInCopying(node, mode)) {
      this.item(item, mode);
      return;
    }
    this.flush();
    if (this.parent !== null && !belongsWith(node, this.parent)) {
      this.copy(node, mode);
      return;
    }
    this.append(node);
    if (this.parent !== null) fitNamespaces(node as ElementNode, false);
  }

  boundary(): void {
    this.afterAtomic = false;
  }

  text(text: string): void {
    this.afterAtomic = false;
    if (this.depth === 0) this.items.push(this.factory().createTextNode(text));
    else this.pendingText += text;
  }

  comment(text: string): void {
    this.append(this.factory().createComment(text));
  }

  processingInstruction(target: string, data: string): void {
    this.append(this.factory().createProcessingInstruction(target, data));
  }

  startElement(
    namespace: string | null,
    qualifiedName: string,
    mode?: ConstructionMode,
    hiddenPrefixes?: readonly string[],
  ): void {
    this.flush();
    if (this.depth++ === 0) this.baseUri = mode?.baseUri;
    this.tag = {
      namespace: namespace || null,
      name: qualifiedName,
      mode,
      hiddenPrefixes,
      attributes: noItems,
      bindings: null,
    };
  }

  namespace(prefix: string, uri: string): void {
    const tag = this.openTag(`The namespace node for "${prefix}"`);
    if (tag === null) this.append(createNamespaceNode(prefix, uri));
    else addBinding(tag, prefix, uri);
  }

  attribute(namespace: string | null, qualifiedName: string, value: string): void {
    this.addAttribute(newAttribute(this.factory(), namespace, qualifiedName, value));
  }

  private addAttribute(attribute: AttributeNode): void {
    const tag = this.openTag(attribute);
    if (tag === null) this.append(attribute);
    else tag.attributes = withItem(tag.attributes, attribute);
  }

  /** The tag that an attribute or namespace node goes into, or `null` if it is to stay parentless. */
  private openTag(node: AttributeNode | string): StartTag | null {
    this.afterAtomic = false;
    const inDocument = this.documentDepths.length > 0 && this.documentDepths.at(-1) === this.depth;
    if (!inDocument && (this.tag === null ? this.parent === null : this.pendingText === '')) return this.tag;
    const what = typeof node === 'string' ? node : `The attribute ${node.name}`;
    return inDocument
      ? fail('XPTY0004', `${what} cannot be the content of a document.`)
      : fail('XQTY0024', `${what} comes after other content of its element.`);
  }

  endElement(): void {
    this.flush();
    const element = this.parent!;
    this.parent = element.parentNode;
    this.depth--;
    if (this.parent === null) this.finish(element);
  }

  startDocument(mode?: ConstructionMode): void {
    this.afterAtomic = false;
    if (this.depth === 0) {
      this.baseUri = mode?.baseUri;
      this.draft = draftDocument(this.factory());
      this.parent = this.draft.fragment;
    }
    this.documentDepths.push(++this.depth);
  }

  endDocument(): void {
    this.afterAtomic = false;
    this.documentDepths.pop();
    if (--this.depth > 0) return;
    this.flush();
    const document = finishDocument(this.context, this.draft!);
    this.parent = null;
    this.draft = undefined;
    this.finish(document);
  }

  private finish(root: XdmNode): void {
    if (this.baseUri !== undefined) setBaseUri(root, this.baseUri);
    this.items.push(root);
  }

  private factory(): NodeFactory {
    return this.draft ? factoryOf(this.draft.fragment) : (this.ownFactory ??= factoryFor(this.context));
  }

  private append(node: XdmNode): void {
    this.flush();
    if (this.parent === null) this.items.push(node);
    else appendFresh(this.parent, node);
  }

  /** Makes the nodes that were waiting for whatever comes next. */
  protected flush(): void {
    this.afterAtomic = false;
    const { tag, pendingText } = this;
    if (tag !== null) {
      this.tag = null;
      this.parent = buildElement(this.factory(), this.parent, tag);
    }
    if (pendingText !== '') {
      this.pendingText = '';
      this.append(this.factory().createTextNode(pendingText));
    }
  }
}
