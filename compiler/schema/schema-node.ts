import { xmlNamespace } from '../../runtime/base/dom.ts';
import { splitLexicalQName } from '../../runtime/base/names.ts';
import { collapseWhitespace, splitOnWhitespace } from '../../runtime/base/whitespace.ts';
import type { DerivationMethod, Literal, Name } from '../../runtime/schema/components.ts';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { staticError } from '../diagnostics/static-error.ts';

/** One reading of a schema document. A chameleon is read once for each namespace that includes it. */
export interface SchemaDocument {
  readonly file: SourceFile;
  /** A hash of its text. */
  readonly origin: number;
  readonly isBuiltin: boolean;
  targetNamespace: string;
  /** Whether it has its target namespace from the document that includes it. */
  isChameleon: boolean;
  readonly importedNamespaces: Set<string>;
}

/** An element of a schema document. */
export class SchemaNode {
  readonly local: string;
  readonly document: SchemaDocument;
  readonly parent: SchemaNode | null;
  readonly offset: number;
  /** Those without a namespace. */
  readonly attributes = new Map<string, string>();
  /** The namespaces that it declares itself. */
  readonly namespaces = new Map<string, string>();
  /** Annotations are left out once the structure is checked. */
  children: SchemaNode[] = [];

  constructor(local: string, document: SchemaDocument, parent: SchemaNode | null, offset: number) {
    this.local = local;
    this.document = document;
    this.parent = parent;
    this.offset = offset;
  }

  get schema(): SchemaNode {
    return this.parent?.schema ?? this;
  }

  get isGlobal(): boolean {
    return this.parent?.local === 'schema' || this.parent?.local === 'redefine';
  }

  has(attribute: string): boolean {
    return this.attributes.has(attribute);
  }

  /** An attribute's value with its white space collapsed. */
  token(attribute: string): string | undefined {
    const value = this.attributes.get(attribute);
    return value === undefined ? undefined : collapseWhitespace(value);
  }

  flag(attribute: string): boolean {
    return /^(true|1)$/.test(this.token(attribute) ?? '');
  }

  child(...locals: string[]): SchemaNode | undefined {
    return this.children.find((child) => locals.includes(child.local));
  }

  /** The value of `block` or `final`, or else the schema's default for it, as far as it applies. */
  methods(attribute: 'block' | 'final', applicable: readonly DerivationMethod[]): DerivationMethod[] {
    const tokens = splitOnWhitespace(this.token(attribute) ?? this.schema.token(`${attribute}Default`) ?? '');
    return applicable.filter((method) => tokens.includes(method) || tokens.includes('#all'));
  }

  /** The name that an element or attribute declaration gives. */
  declaredName(): Name {
    const form = this.token('form') ?? this.schema.token(`${this.local}FormDefault`);
    const namespace = this.isGlobal || form === 'qualified' ? this.document.targetNamespace : '';
    return { namespace, local: this.token('name')! };
  }

  namespaceOf(prefix: string): string | undefined {
    if (prefix === 'xml') return xmlNamespace;
    return this.namespaces.get(prefix) ?? this.parent?.namespaceOf(prefix);
  }

  /** The name that a QName in one of its attributes refers to. */
  referencedName(qName: string): Name {
    const [prefix, local] = splitLexicalQName(qName)!;
    const namespace = this.namespaceOf(prefix) ?? '';
    if (prefix && !namespace) this.fail(`the prefix of ${qName} is not declared`);
    const { isChameleon, targetNamespace } = this.document;
    return { namespace: namespace === '' && isChameleon ? targetNamespace : namespace, local };
  }

  literal(text: string, mayHoldQNames: boolean): Literal {
    if (!mayHoldQNames) return { text };
    const prefixes = new Set(splitOnWhitespace(text).flatMap((token) => splitLexicalQName(token)?.[0] ?? []));
    const namespaces = [...prefixes].flatMap((prefix) => {
      const uri = this.namespaceOf(prefix);
      return uri ? [[prefix, uri] as const] : [];
    });
    return namespaces.length > 0 ? { text, namespaces } : { text };
  }

  /** Where it is, for a message about another node. */
  get place(): string {
    const { file } = this.document;
    return `${file.name}:${file.position(this.offset).line}`;
  }

  fail(description: string, code = 'XQST0012', hint?: string): never {
    throw staticError(code, description, this.document.file, { start: this.offset }, hint);
  }
}
