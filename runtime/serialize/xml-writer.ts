import {
  type AttributeNode,
  CDATA,
  type CharacterNode,
  COMMENT,
  ELEMENT,
  type ElementNode,
  INSTRUCTION,
  type InstructionNode,
  TEXT,
  type XdmNode,
} from '../base/dom.ts';
import { TextBuffer } from '../base/text-buffer.ts';
import { declaredPrefix, isTextPiece, isXdmChild, qualifiedNameOf } from '../xdm/accessors.ts';
import { commentMarkup, escapeAttribute, escapeText, instructionMarkup } from './escape.ts';
import type { ResultChild } from './normalize.ts';
import { bindNamespacesOf, WrittenNamespaces } from './written-namespaces.ts';

/**
 * The serializer: it walks trees and writes tags, as the XML output method does with the default parameters.
 * `XmlMethod` adds the other parameters, and `MarkupWriter` takes constructors that were never built.
 */
export class XmlWriter {
  protected output = new TextBuffer();
  protected readonly namespaces = new WrittenNamespaces((uri) => this.escapeValue(uri));
  private readonly openNames: string[] = [];
  /** The last start tag without its end, until it is known whether the element is empty. */
  private unfinishedTag: string | null = null;

  serialize(children: readonly ResultChild[]): string {
    for (const child of children) {
      if (typeof child === 'string') this.text(child);
      else this.tree(child);
    }
    return this.output.toString();
  }

  /** Writes an element with all that is in it, a comment or a processing instruction. */
  protected tree(top: XdmNode): void {
    for (let node = top; ;) {
      const type = node.nodeType;
      if (type === TEXT || type === CDATA) {
        let text = (node as CharacterNode).data;
        for (; isTextPiece(node.nextSibling); node = node.nextSibling) text += node.nextSibling.data;
        this.text(text);
      } else if (type === ELEMENT && this.enter(node as ElementNode, node === top)) {
        const first = node.firstChild;
        if (first !== null) {
          node = first;
          continue;
        }
        this.endTag();
      } else if (type === COMMENT) this.comment((node as CharacterNode).data);
      else if (type === INSTRUCTION && isXdmChild(node)) {
        this.processingInstruction((node as InstructionNode).target, (node as InstructionNode).data);
      }
      while (node !== top && node.nextSibling === null) {
        node = node.parentNode!;
        this.endTag();
      }
      if (node === top) return;
      node = node.nextSibling!;
    }
  }

  /** Starts an element, and returns whether its children and its end tag are still to be written. */
  protected enter(element: ElementNode, isTop: boolean): boolean {
    this.startContent();
    this.namespaces.open();
    this.bindNamespaces(element, isTop);
    this.startTag(this.nameOf(element), element.attributes);
    return true;
  }

  /** The element's namespaces have been opened and bound. */
  protected startTag(name: string, attributes: ArrayLike<AttributeNode>): void {
    const { namespaces } = this;
    let markup = '';
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index];
      if (declaredPrefix(attribute) !== undefined) continue;
      const written = namespaces.attributeName(attribute.namespaceURI, attribute.prefix, attribute.localName);
      markup += ` ${this.attributeMarkup(written, attribute)}`;
    }
    this.openNames.push(name);
    this.unfinishedTag = `<${name}${namespaces.declarations}${markup}`;
  }

  protected endTag(): void {
    const name = this.openNames.pop()!;
    const tag = this.unfinishedTag;
    this.output.write(tag === null ? `</${name}>` : tag + (this.emptyElementEnd?.(name) ?? '/>'));
    this.unfinishedTag = null;
    this.namespaces.close();
  }

  /** Comes before each child. */
  protected startContent(): void {
    if (this.unfinishedTag === null) return;
    this.output.write(`${this.unfinishedTag}>`);
    this.unfinishedTag = null;
  }

  protected content(markup: string): void {
    this.startContent();
    this.output.write(markup);
  }

  text(text: string): void {
    if (text !== '') this.content(escapeText(text));
  }

  comment(text: string): void {
    this.content(commentMarkup(text));
  }

  processingInstruction(target: string, data: string): void {
    this.content(instructionMarkup(target, data));
  }

  attributeMarkup(name: string, { value }: Pick<AttributeNode, 'value'>): string {
    return `${name}="${escapeAttribute(value)}"`;
  }

  protected escapeValue(value: string): string {
    return escapeAttribute(value);
  }

  protected nameOf(element: ElementNode): string {
    return qualifiedNameOf(element);
  }

  protected bindNamespaces(element: ElementNode, isTop: boolean): void {
    bindNamespacesOf(element, isTop, this.namespaces);
  }

  protected emptyElementEnd?(name: string): string;
}
