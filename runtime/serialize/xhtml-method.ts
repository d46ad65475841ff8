import type { AttributeNode, ElementNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { requireWritable } from '../base/names.ts';
import type { SerializationParameters } from '../context/options.ts';
import { createAttribute, setAttribute } from '../nodes/create.ts';
import { attributesOf, factoryOf } from '../xdm/accessors.ts';
import { escapeAttribute } from './escape.ts';
import {
  isBlockElement,
  isFormattedElement,
  isHtml5Namespace,
  isUriAttribute,
  isVoidElement,
  xhtmlNamespace,
} from './html-vocabulary.ts';
import { isElementChild, isVisibleText, type ResultChild } from './normalize.ts';
import { bindNamespacesOf } from './written-namespaces.ts';
import { type Layout, XmlMethod } from './xml-method.ts';

/** The XHTML output method (Serialization 6), with all that it has in common with the HTML method. */
export class XhtmlMethod extends XmlMethod {
  protected readonly isHtml5: boolean;
  /** The local names in `suppress-indentation` that match an HTML element in any case. */
  private readonly unindentedHtml: ReadonlySet<string>;

  constructor(
    parameters: SerializationParameters,
    version: number | string = parameters['html-version'] ?? 5,
  ) {
    super(parameters);
    if (!(Number(version) >= 1 && Number(version) <= 5))
      fail('SESU0013', `HTML version "${version}" is not supported.`);
    this.isHtml5 = Number(version) === 5;
    const names = Array.from(this.unindented, (name) =>
      this.isHtml5 ? name.replace(`Q{${xhtmlNamespace}}`, '') : name,
    );
    this.unindentedHtml = new Set(names.map((name) => name.toLowerCase()));
  }

  protected isHtml({ namespaceURI }: ElementNode): boolean {
    return namespaceURI ? namespaceURI === xhtmlNamespace : this.isHtml5;
  }

  /** The name in lower case of an HTML element, and `''` for anything else. */
  protected htmlNameOf(child: ResultChild | null): string {
    return child && isElementChild(child) && this.isHtml(child) ? child.localName.toLowerCase() : '';
  }

  protected override doctype(children: readonly ResultChild[]): string {
    const root = this.html5RootOf(children);
    return root && !this.parameters['doctype-system']
      ? `<!DOCTYPE ${root.localName}>`
      : super.doctype(children);
  }

  /** The element that `<!DOCTYPE html>` goes before, if any. */
  protected html5RootOf(children: readonly ResultChild[]): ElementNode | undefined {
    const first = children.find((child) => isElementChild(child) || isVisibleText(child)) ?? null;
    return this.isHtml5 && this.htmlNameOf(first) === 'html' ? (first as ElementNode) : undefined;
  }

  protected override nameOf(element: ElementNode): string {
    return this.isHtml5 && isHtml5Namespace(element.namespaceURI) ? element.localName : super.nameOf(element);
  }

  /** Prefix normalization. A prefix that an attribute uses is declared when that is written. */
  protected override bindNamespaces(element: ElementNode, isTop: boolean): void {
    if (!this.isHtml5) return super.bindNamespaces(element, isTop);
    const { namespaces } = this;
    if (isHtml5Namespace(element.namespaceURI)) namespaces.bind('', element.namespaceURI!);
    bindNamespacesOf(element, isTop, {
      bind(prefix, uri) {
        if (!isHtml5Namespace(uri)) namespaces.bind(prefix, uri);
      },
    });
  }

  override attributeMarkup(name: string, attribute: AttributeNode): string {
    const uri = this.escapedUriOf(attribute);
    return uri === undefined ? super.attributeMarkup(name, attribute) : `${name}="${escapeAttribute(uri)}"`;
  }

  /** URI escaping (Serialization 4), or `undefined` where it does not apply. */
  protected escapedUriOf({
    namespaceURI,
    localName,
    ownerElement,
    value,
  }: AttributeNode): string | undefined {
    if (namespaceURI || this.parameters['escape-uri-attributes'] === false) return undefined;
    return isUriAttribute(this.htmlNameOf(ownerElement), localName.toLowerCase())
      ? requireWritable(value)
          .normalize('NFC')
          .replace(/[^ -~]+/g, encodeURIComponent)
      : undefined;
  }

  /** A new `meta` element takes the place of those that declare the content type. */
  protected override enter(element: ElementNode, isTop: boolean): boolean {
    if (!isTop && this.getsContentType(this.parent.element) && this.isContentType(element)) return false;
    super.enter(element, isTop);
    if (this.getsContentType(element)) this.tree(this.contentTypeFor(element));
    return true;
  }

  private getsContentType(element: ElementNode | null): boolean {
    return this.htmlNameOf(element) === 'head' && this.parameters['include-content-type'] !== false;
  }

  private contentTypeFor(head: ElementNode): ElementNode {
    const meta = factoryOf(head).createElementNS(
      head.namespaceURI,
      head.prefix ? `${head.prefix}:meta` : 'meta',
    );
    const mediaType = this.parameters['media-type'] ?? 'text/html';
    setAttribute(meta, createAttribute(factoryOf(head), null, 'http-equiv', 'Content-Type'));
    setAttribute(
      meta,
      createAttribute(factoryOf(head), null, 'content', `${mediaType}; charset=${this.characters.encoding}`),
    );
    return meta;
  }

  /** `<meta charset>` counts too, since HTML5 allows only one declaration of the encoding. */
  private isContentType(child: ElementNode): boolean {
    if (this.htmlNameOf(child) !== 'meta') return false;
    return attributesOf(child).some(({ name, value }) =>
      /^(charset=|http-equiv=\s*content-type\s*$)/i.test(`${name}=${value}`),
    );
  }

  protected override emptyElementEnd(name: string): string {
    return isVoidElement(this.htmlNameOf(this.parent.element), this.isHtml5) ? ' />' : `></${name}>`;
  }

  /** Serialization 6.1.4 and 7.4.3. Nothing in the head is rendered, so nothing there counts as inline. */
  protected override layoutOf(element: ElementNode | null, children: readonly ResultChild[]): Layout {
    const name = this.htmlNameOf(element);
    if (element && (this.keepsSpace(element) || isFormattedElement(name) || this.isInline(element)))
      return 'verbatim';
    const flows = children.some((child) => isVisibleText(child) || (name !== 'head' && this.isInline(child)));
    return !flows && (children.some(isElementChild) || this.getsContentType(element))
      ? 'indented'
      : 'flowing';
  }

  protected override keepsSpace(element: ElementNode): boolean {
    const { namespaceURI, localName } = element;
    const ignoresCase = !namespaceURI || (this.isHtml5 && namespaceURI === xhtmlNamespace);
    return super.keepsSpace(element) || (ignoresCase && this.unindentedHtml.has(localName.toLowerCase()));
  }

  private isInline(child: ResultChild): boolean {
    if (!isElementChild(child)) return false;
    const { namespaceURI, localName } = child;
    // `svg` and `math` are phrasing content, and XHTML may be rendered as HTML whatever its version.
    if (namespaceURI && namespaceURI !== xhtmlNamespace) return isHtml5Namespace(namespaceURI);
    return !isBlockElement(localName.toLowerCase());
  }
}
