import {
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
import { declaredPrefix, isXdmChild, qualifiedNameOf } from '../xdm/accessors.ts';
import { commentMarkup, escapeAttribute, escapeText, instructionMarkup } from './escape.ts';
import { bindNamespacesOf, WrittenNamespaces } from './written-namespaces.ts';

/** An element from `text/`, which can give its markup without making its descendants. */
interface Sourced {
  sourceMarkup(inScope: ReadonlyMap<string, string>): string | undefined;
}

/** The XML output method with the default parameters, which is all that most results need. */
export class PlainWriter {
  readonly output = new TextBuffer();
  readonly namespaces = new WrittenNamespaces(escapeAttribute);
  private readonly keepsSource: boolean;

  /** With `keepsSource`, an element that is backed by source text is spelled as it is there. */
  constructor(keepsSource = false) {
    this.keepsSource = keepsSource;
  }

  text(text: string): void {
    this.output.write(escapeText(text));
  }

  /** Writes an element with all that is in it, a comment or a processing instruction. */
  node(top: XdmNode): void {
    let node = top;
    for (;;) {
      if (this.enter(node, node === top)) {
        node = node.firstChild!;
        continue;
      }
      while (node !== top && node.nextSibling === null) {
        node = node.parentNode!;
        this.output.write(`</${qualifiedNameOf(node)}>`);
        this.namespaces.close();
      }
      if (node === top) return;
      node = node.nextSibling!;
    }
  }

  /** Returns whether the node's children and its end tag are still to be written. */
  private enter(node: XdmNode, isTop: boolean): boolean {
    const { nodeType } = node;
    if (nodeType === ELEMENT) return this.startTag(node as ElementNode, isTop);
    if (nodeType === TEXT || nodeType === CDATA) this.text((node as CharacterNode).data);
    else if (nodeType === COMMENT) this.output.write(commentMarkup((node as CharacterNode).data));
    else if (nodeType === INSTRUCTION && isXdmChild(node)) {
      this.output.write(instructionMarkup((node as InstructionNode).target, (node as InstructionNode).data));
    }
    return false;
  }

  private startTag(element: ElementNode, isTop: boolean): boolean {
    const { namespaces } = this;
    const markup = this.keepsSource
      ? (element as Partial<Sourced>).sourceMarkup?.(namespaces.bindings)
      : undefined;
    if (markup !== undefined) {
      this.output.write(markup);
      return false;
    }
    namespaces.open();
    bindNamespacesOf(element, isTop, namespaces);
    const { attributes } = element;
    let written = '';
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index];
      if (declaredPrefix(attribute) !== undefined) continue;
      const name = namespaces.attributeName(attribute.namespaceURI, attribute.prefix, attribute.localName);
      written += ` ${name}="${escapeAttribute(attribute.value)}"`;
    }
    const hasChildren = element.firstChild !== null;
    this.output.write(
      `<${qualifiedNameOf(element)}${namespaces.declarations}${written}${hasChildren ? '>' : '/>'}`,
    );
    if (!hasChildren) namespaces.close();
    return hasChildren;
  }
}
