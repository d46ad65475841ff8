import { codePointName } from '../base/characters.ts';
import type { AttributeNode, ElementNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { requireWritable } from '../base/names.ts';
import type { SerializationParameters } from '../context/options.ts';
import { escapeAttribute, instructionMarkup } from './escape.ts';
import { isBooleanAttribute, isVoidElement, xhtmlNamespace } from './html-vocabulary.ts';
import type { ResultChild } from './normalize.ts';
import { XhtmlMethod } from './xhtml-method.ts';

/** The HTML output method (Serialization 7). */
export class HtmlMethod extends XhtmlMethod {
  /** The outermost open `script` or `style`, inside which nothing is escaped. */
  private rawElement: ElementNode | null = null;

  constructor(parameters: SerializationParameters) {
    super(
      { ...parameters, 'undeclare-prefixes': false },
      parameters['html-version'] ?? parameters.version ?? 5,
    );
  }

  protected override isHtml({ namespaceURI }: ElementNode): boolean {
    return !namespaceURI || (this.isHtml5 && namespaceURI === xhtmlNamespace);
  }

  protected override declaration(): string {
    return '';
  }

  protected override doctype(children: readonly ResultChild[]): string {
    const { 'doctype-public': publicId, 'doctype-system': systemId } = this.parameters;
    return publicId || systemId || this.html5RootOf(children) ? this.doctypeNamed('html') : '';
  }

  protected override enter(element: ElementNode, isTop: boolean): boolean {
    const isOpen = super.enter(element, isTop);
    if (/^(script|style)$/.test(this.htmlNameOf(element))) this.rawElement ??= element;
    return isOpen;
  }

  protected override endTag(): void {
    if (this.parent.element === this.rawElement) this.rawElement = null;
    super.endTag();
  }

  protected override emptyElementEnd(name: string): string {
    const element = this.parent.element!;
    if (!this.isHtml(element)) return '/>';
    return isVoidElement(this.htmlNameOf(element), this.isHtml5) ? '>' : `></${name}>`;
  }

  override attributeMarkup(name: string, attribute: AttributeNode): string {
    const value = this.requireHtmlCharacters(attribute.value);
    if (this.rawElement) {
      const quote = value.includes('"') ? "'" : '"';
      return `${name}=${quote}${this.raw(value)}${quote}`;
    }
    if (!this.isHtml(attribute.ownerElement!)) return super.attributeMarkup(name, attribute);
    const lowerCase = name.toLowerCase();
    if (isBooleanAttribute(lowerCase) && value.toLowerCase() === lowerCase) return name;
    const uri = this.escapedUriOf(attribute);
    const escape = (text: string): string => this.characters.encodable(escapeHtmlAttribute(text));
    return `${name}="${uri === undefined ? this.characters.expand(value, escape) : escape(uri)}"`;
  }

  protected override textMarkup(text: string, parent: ElementNode | null): string {
    this.requireHtmlCharacters(text);
    if (this.rawElement) return this.raw(text);
    // An HTML element has no CDATA sections.
    return super.textMarkup(text, parent && this.isHtml(parent) ? null : parent);
  }

  /** HTML ends a comment at `<!-->` and `<!--->`, which would make markup of the rest. */
  override comment(text: string): void {
    if (/^-?>/.test(text)) fail('SERE0003', 'In HTML, a comment cannot start with ">" or "->".');
    super.comment(this.requireHtmlCharacters(text));
  }

  override processingInstruction(target: string, data: string): void {
    if (this.requireHtmlCharacters(data).includes('>')) {
      fail('SERE0015', `In HTML, the processing instruction ${target} cannot contain ">".`);
    }
    this.content(`${instructionMarkup(target, data).slice(0, -2)}>`);
  }

  /** Nothing can be escaped here, so text that would end the element is refused. */
  private raw(text: string): string {
    const endTag = `</${this.htmlNameOf(this.rawElement)}`;
    if (text.toLowerCase().includes(endTag))
      fail('SERE0003', `Cannot write "${endTag}" inside that element.`);
    return this.characters.expand(text, requireWritable);
  }

  private requireHtmlCharacters(text: string): string {
    const control = this.isHtml5 ? null : /[\x7f-\x9f]/.exec(text);
    return control
      ? fail('SERE0014', `HTML 4 cannot hold the character ${codePointName(control[0])}.`)
      : text;
  }
}

/** Serialization 7.2. */
function escapeHtmlAttribute(value: string): string {
  return escapeAttribute(value).replace(/&lt;|&amp;(?=\{)/g, (reference) =>
    reference === '&lt;' ? '<' : '&',
  );
}
