import {
  type AttributeNode,
  type CharacterNode,
  COMMENT,
  ELEMENT,
  type ElementNode,
  type InstructionNode,
  xmlNamespace,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { TextBuffer } from '../base/text-buffer.ts';
import type { SerializationParameters } from '../context/options.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { attributesOf, qualifiedNameOf } from '../xdm/accessors.ts';
import { CharacterExpansion } from './character-expansion.ts';
import { commentMarkup, escapeAttribute, escapeText, instructionMarkup } from './escape.ts';
import { type ResultChild, resultChildrenOf } from './normalize.ts';
import { listedName, nameSet } from './parameters.ts';
import { bindNamespacesOf, WrittenNamespaces } from './written-namespaces.ts';

/** Deeper levels get no more white space, or the output would grow with the square of the depth. */
const deepestIndentation = 100;

/** Whether white space may go between an element's children, only further down, or nowhere inside it. */
export type Layout = 'indented' | 'flowing' | 'verbatim';

interface OpenParent {
  /** `null` for the root of the result tree. */
  readonly element: ElementNode | null;
  readonly children: readonly ResultChild[];
  readonly layout: Layout;
  readonly endTag: string;
  next: number;
}

export function isElementChild(child: ResultChild): child is ElementNode {
  return typeof child !== 'string' && child.nodeType === ELEMENT;
}

export function isVisibleText(child: ResultChild): boolean {
  return typeof child === 'string' && /[^ \t\r\n]/.test(child);
}

/** The XML output method with all of its parameters (Serialization 5), on which those for HTML build. */
export class XmlMethod {
  protected readonly parameters: SerializationParameters;
  protected readonly characters: CharacterExpansion;
  protected readonly namespaces: WrittenNamespaces;
  protected readonly unindented: ReadonlySet<string>;
  private readonly cdataElements: ReadonlySet<string>;

  constructor(parameters: SerializationParameters) {
    this.parameters = parameters;
    this.characters = new CharacterExpansion(parameters);
    this.namespaces = new WrittenNamespaces((uri) => this.characters.encodable(escapeAttribute(uri)));
    this.unindented = nameSet(parameters['suppress-indentation']);
    this.cdataElements = nameSet(parameters['cdata-section-elements']);
  }

  serialize(children: readonly ResultChild[]): string {
    const declaration = this.declaration(children);
    const root = this.openParent(null, children, '', this.parameters.indent ? 'indented' : 'verbatim');
    const start = declaration && root.layout === 'indented' ? `${declaration}\n` : declaration;
    return this.characters.requireEncodable(start + this.content(root));
  }

  /** The text of an attribute in a start tag. */
  attribute(name: string, { value }: Pick<AttributeNode, 'value'>): string {
    return `${name}="${this.characters.expand(value, (text) => this.characters.encodable(escapeAttribute(text)))}"`;
  }

  private content(root: OpenParent): string {
    const open = [root];
    let doctype = this.doctype(root.children);
    const output = new TextBuffer();
    while (open.length > 0) {
      const parent = open[open.length - 1];
      const isIndented = parent.layout === 'indented';
      if (parent.next === parent.children.length) {
        open.pop();
        if (parent.element === null) break;
        output.write((isIndented ? lineAt(open.length - 1) : '') + parent.endTag);
        this.closeElement(parent.element);
        continue;
      }
      if (isIndented && !output.isEmpty) output.write(lineAt(open.length - 1));
      const child = parent.children[parent.next++];
      if (typeof child === 'string') output.write(this.text(child, parent.element));
      else if (!isElementChild(child)) {
        output.write(
          child.nodeType === COMMENT
            ? this.comment((child as CharacterNode).data)
            : this.instruction(child as InstructionNode),
        );
      } else {
        if (doctype) output.write(isIndented ? `${doctype}\n` : doctype);
        doctype = '';
        output.write(this.openElement(child, parent, open));
      }
    }
    return output.toString();
  }

  /** Returns the start tag, and adds the element to those that are open if it has content. */
  private openElement(element: ElementNode, parent: OpenParent, open: OpenParent[]): string {
    const name = this.nameOf(element);
    this.namespaces.open();
    this.bindNamespaces(element, parent.element === null);
    let attributes = '';
    for (const attribute of attributesOf(element)) {
      const { namespaceURI, prefix, localName } = attribute;
      const attributeName = this.namespaces.attributeName(namespaceURI, prefix, localName);
      attributes += ` ${this.attribute(attributeName, attribute)}`;
    }
    const tag = `<${name}${this.namespaces.declarations}${attributes}`;
    const children = this.enterElement(element);
    if (children.length > 0) {
      open.push(this.openParent(element, children, `</${name}>`, parent.layout));
      return `${tag}>`;
    }
    this.closeElement(element);
    return tag + this.emptyElementEnd(element, name);
  }

  private openParent(
    element: ElementNode | null,
    children: readonly ResultChild[],
    endTag: string,
    outer: Layout,
  ): OpenParent {
    const layout = outer === 'verbatim' ? outer : this.layoutOf(element, children);
    const kept = layout === 'indented' ? children.filter((child) => typeof child !== 'string') : children;
    return { element, children: kept, layout, endTag, next: 0 };
  }

  private closeElement(element: ElementNode): void {
    this.namespaces.close();
    this.leaveElement?.(element);
  }

  /** Called after the start tag; returns the children to write. */
  protected enterElement(element: ElementNode): ResultChild[] {
    return resultChildrenOf(element);
  }

  protected leaveElement?(element: ElementNode): void;

  protected declaration(children: readonly ResultChild[]): string {
    const { version = '1.0', standalone = 'omit', 'doctype-system': systemId } = this.parameters;
    const omitted = this.parameters['omit-xml-declaration'] ?? true;
    if (version !== '1.0' && version !== '1.1')
      fail('SESU0013', `XML version "${version}" is not supported.`);
    if (omitted && (standalone !== 'omit' || (version !== '1.0' && systemId))) {
      const reason = standalone === 'omit' ? `XML ${version} with a doctype` : 'The parameter standalone';
      fail('SEPM0009', `${reason} needs the XML declaration, but omit-xml-declaration is "yes".`);
    }
    if (version === '1.0' && this.parameters['undeclare-prefixes']) {
      fail('SEPM0010', 'XML 1.0 cannot undeclare prefixes.');
    }
    const isDocument =
      children.filter(isElementChild).length < 2 && children.every((child) => typeof child !== 'string');
    if (!isDocument && (systemId || standalone !== 'omit')) {
      fail(
        'SEPM0004',
        'With doctype-system or standalone, the result cannot have text or several elements at the top.',
      );
    }
    if (omitted) return '';
    const independence = standalone === 'omit' ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
    return `<?xml version="${version}" encoding="${this.characters.encoding}"${independence}?>`;
  }

  protected doctype(children: readonly ResultChild[]): string {
    const first = children.find(isElementChild);
    return first && this.parameters['doctype-system'] ? this.doctypeNamed(this.nameOf(first)) : '';
  }

  protected doctypeNamed(name: string): string {
    const { 'doctype-public': publicId, 'doctype-system': systemId } = this.parameters;
    const keyword = publicId ? ` PUBLIC "${publicId}"` : systemId ? ' SYSTEM' : '';
    const quote = systemId?.includes('"') ? "'" : '"';
    return `<!DOCTYPE ${name}${keyword}${systemId ? ` ${quote}${systemId}${quote}` : ''}>`;
  }

  protected nameOf(element: ElementNode): string {
    return qualifiedNameOf(element);
  }

  protected bindNamespaces(element: ElementNode, isTop: boolean): void {
    bindNamespacesOf(element, isTop, this.namespaces);
    if (this.parameters['undeclare-prefixes']) {
      const own = inScopeNamespaces(element);
      for (const prefix of this.namespaces.bindings.keys())
        if (!own.has(prefix)) this.namespaces.bind(prefix, '');
    }
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the other methods need them
  protected emptyElementEnd(element: ElementNode, name: string): string {
    return '/>';
  }

  /** Serialization 5.1.4. White space would be seen anywhere inside mixed content. */
  protected layoutOf(element: ElementNode | null, children: readonly ResultChild[]): Layout {
    if (element && this.keepsSpace(element)) return 'verbatim';
    return children.some(isElementChild) && !children.some(isVisibleText) ? 'indented' : 'verbatim';
  }

  protected keepsSpace(element: ElementNode): boolean {
    return (
      this.unindented.has(listedName(element.namespaceURI, element.localName)) ||
      element.getAttributeNodeNS(xmlNamespace, 'space')?.value.trim() === 'preserve'
    );
  }

  protected text(text: string, parent: ElementNode | null): string {
    const { characters } = this;
    return parent && this.cdataElements.has(listedName(parent.namespaceURI, parent.localName))
      ? characters.cdataSections(text)
      : characters.expand(text, (part) => characters.encodable(escapeText(part)));
  }

  protected comment(text: string): string {
    return commentMarkup(text);
  }

  protected instruction({ target, data }: InstructionNode): string {
    return instructionMarkup(target, data);
  }
}

export function lineAt(depth: number): string {
  return `\n${'  '.repeat(Math.min(depth, deepestIndentation))}`;
}
