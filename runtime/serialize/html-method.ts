import { codePointName } from '../base/characters.ts';
import type { AttributeNode, ElementNode, InstructionNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { requireWritable } from '../base/names.ts';
import type { SerializationParameters } from '../context/options.ts';
import { escapeAttribute } from './escape.ts';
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

  protected override enterElement(element: ElementNode): ResultChild[] {
    if (/^(script|style)$/.test(this.htmlNameOf(element))) this.rawElement ??= element;
    return super.enterElement(element);
  }

  protected override leaveElement(element: ElementNode): void {
    if (element === this.rawElement) this.rawElement = null;
  }

  protected override emptyElementEnd(element: ElementNode, name: string): string {
    if (!this.isHtml(element)) return '/>';
    return isVoidElement(this.htmlNameOf(element), this.isHtml5) ? '>' : `></${name}>`;
  }

  override attribute(name: string, attribute: AttributeNode): string {
    const value = this.requireHtmlCharacters(attribute.value);
    if (this.rawElement) {
      const quote = value.includes('"') ? "'" : '"';
      return `${name}=${quote}${this.raw(value)}${quote}`;
    }
    if (!this.isHtml(attribute.ownerElement!)) return super.attribute(name, attribute);
    const lowerCase = name.toLowerCase();
    if (isBooleanAttribute(lowerCase) && value.toLowerCase() === lowerCase) return name;
    const uri = this.escapedUriOf(attribute);
    const escape = (text: string): string => this.characters.encodable(escapeHtmlAttribute(text));
    return `${name}="${uri === undefined ? this.characters.expand(value, escape) : escape(uri)}"`;
  }

  protected override text(text: string, parent: ElementNode | null): string {
    this.requireHtmlCharacters(text);
    if (this.rawElement) return this.raw(text);
    // An HTML element has no CDATA sections.
    return super.text(text, parent && this.isHtml(parent) ? null : parent);
  }

  /** HTML ends a comment at `<!-->` and `<!--->`, which would make markup of the rest. */
  protected override comment(text: string): string {
    if (/^-?>/.test(text)) fail('SERE0003', 'In HTML, a comment cannot start with ">" or "->".');
    return super.comment(this.requireHtmlCharacters(text));
  }

  protected override instruction(instruction: InstructionNode): string {
    if (this.requireHtmlCharacters(instruction.data).includes('>')) {
      fail('SERE0015', `In HTML, the processing instruction ${instruction.target} cannot contain ">".`);
    }
    return `${super.instruction(instruction).slice(0, -2)}>`;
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
