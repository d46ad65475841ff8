import { type AttributeNode, type ElementNode, xmlNamespace } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { TextBuffer } from '../base/text-buffer.ts';
import type { SerializationParameters } from '../context/options.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { childrenOf } from '../xdm/accessors.ts';
import { CharacterExpansion } from './character-expansion.ts';
import { escapeAttribute, escapeText } from './escape.ts';
import { isElementChild, isVisibleText, type ResultChild } from './normalize.ts';
import { listedName, nameSet } from './parameters.ts';
import { XmlWriter } from './xml-writer.ts';

/** Deeper levels get no more white space, or the output would grow with the square of the depth. */
const deepestIndentation = 100;

/** Whether white space may go between an element's children, only further down, or nowhere inside it. */
export type Layout = 'indented' | 'flowing' | 'verbatim';

interface OpenParent {
  /** `null` for the root of the result tree. */
  readonly element: ElementNode | null;
  readonly layout: Layout;
}

/** The XML output method with all of its parameters (Serialization 5), on which those for HTML build. */
export class XmlMethod extends XmlWriter {
  protected readonly parameters: SerializationParameters;
  protected readonly characters: CharacterExpansion;
  protected readonly unindented: ReadonlySet<string>;
  private readonly cdataElements: ReadonlySet<string>;
  private open: OpenParent[] = [];
  /** What is still to be written before the first element. */
  private pendingDoctype = '';

  constructor(parameters: SerializationParameters) {
    super();
    this.parameters = parameters;
    this.characters = new CharacterExpansion(parameters);
    this.unindented = nameSet(parameters['suppress-indentation']);
    this.cdataElements = nameSet(parameters['cdata-section-elements']);
  }

  /** The innermost open element, or the root. */
  protected get parent(): OpenParent {
    return this.open[this.open.length - 1];
  }

  override serialize(children: readonly ResultChild[]): string {
    const declaration = this.declaration(children);
    this.output = new TextBuffer();
    if (declaration) this.output.write(declaration);
    this.pendingDoctype = this.doctype(children);
    this.open = [
      { element: null, layout: this.parameters.indent ? this.layoutOf(null, children) : 'verbatim' },
    ];
    return this.characters.requireEncodable(super.serialize(children));
  }

  protected override enter(element: ElementNode, isTop: boolean): boolean {
    if (this.pendingDoctype) this.content(this.pendingDoctype);
    this.pendingDoctype = '';
    super.enter(element, isTop);
    const { layout } = this.parent;
    this.open.push({
      element,
      layout: layout === 'verbatim' ? layout : this.layoutOf(element, childrenOf(element)),
    });
    return true;
  }

  protected override startContent(): void {
    super.startContent();
    if (this.parent.layout === 'indented' && !this.output.isEmpty)
      this.output.write(lineAt(this.open.length - 1));
  }

  protected override endTag(): void {
    if (this.parent.layout === 'indented') this.output.write(lineAt(this.open.length - 2));
    super.endTag();
    this.open.pop();
  }

  override attributeMarkup(name: string, { value }: Pick<AttributeNode, 'value'>): string {
    return `${name}="${this.characters.expand(value, (text) => this.escapeValue(text))}"`;
  }

  protected override escapeValue(value: string): string {
    return this.characters.encodable(escapeAttribute(value));
  }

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

  protected override bindNamespaces(element: ElementNode, isTop: boolean): void {
    super.bindNamespaces(element, isTop);
    if (this.parameters['undeclare-prefixes']) {
      const own = inScopeNamespaces(element);
      for (const prefix of this.namespaces.bindings.keys())
        if (!own.has(prefix)) this.namespaces.bind(prefix, '');
    }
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

  override text(text: string): void {
    const { element, layout } = this.parent;
    if (text !== '' && layout !== 'indented') this.content(this.textMarkup(text, element));
  }

  protected textMarkup(text: string, parent: ElementNode | null): string {
    const { characters } = this;
    return parent && this.cdataElements.has(listedName(parent.namespaceURI, parent.localName))
      ? characters.cdataSections(text)
      : characters.expand(text, (part) => characters.encodable(escapeText(part)));
  }
}

export function lineAt(depth: number): string {
  return `\n${'  '.repeat(Math.min(depth, deepestIndentation))}`;
}
