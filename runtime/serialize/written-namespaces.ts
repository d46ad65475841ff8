import { type ElementNode, xmlNamespace } from '../base/dom.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { declaredPrefix, prefixOf } from '../xdm/accessors.ts';

interface Shadowed {
  readonly depth: number;
  readonly prefix: string;
  readonly uri: string | undefined;
}

export function xmlnsName(prefix: string): string {
  return prefix ? `xmlns:${prefix}` : 'xmlns';
}

/** The namespaces that the text written so far has in scope, and the declarations that a start tag needs. */
export class WrittenNamespaces {
  /** By prefix, with `''` for the default namespace. A prefix that is not bound has no entry. */
  readonly bindings = new Map([['xml', xmlNamespace]]);
  /** Those of the current start tag, each with a space before it. */
  declarations = '';
  private readonly escape: (uri: string) => string;
  private readonly shadowed: Shadowed[] = [];
  private depth = 0;
  /** For each prefix, the number of the last start tag that relied on it. */
  private readonly claims = new Map<string, number>();
  /** Most tags just rely on the default namespace, and are spared the maps. */
  private defaultNamespace = '';
  private defaultClaim = 0;
  private tag = 0;
  private invented = 0;

  constructor(escape: (uri: string) => string) {
    this.escape = escape;
  }

  lookup(prefix: string): string {
    return this.bindings.get(prefix) ?? '';
  }

  open(): void {
    this.depth++;
    this.tag++;
    this.declarations = '';
  }

  close(): void {
    const { shadowed } = this;
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === this.depth) {
      const { prefix, uri } = shadowed.pop()!;
      this.set(prefix, uri);
    }
    this.depth--;
  }

  /** Binds a prefix unless this start tag already relies on it. `''` undeclares it. */
  bind(prefix: string, uri: string): void {
    if (prefix === '' && uri === this.defaultNamespace) this.defaultClaim = this.tag;
    if ((prefix === '' && this.defaultClaim === this.tag) || this.claims.get(prefix) === this.tag) return;
    this.claims.set(prefix, this.tag);
    if (this.lookup(prefix) === uri) return;
    this.shadowed.push({ depth: this.depth, prefix, uri: this.bindings.get(prefix) });
    this.set(prefix, uri);
    this.declarations += ` ${xmlnsName(prefix)}="${this.escape(uri)}"`;
  }

  /** The name to write for an attribute, once the element's own bindings are made. */
  attributeName(namespace: string | null, prefix: string | null, local: string): string {
    if (!namespace) return local;
    if (namespace === xmlNamespace) return `xml:${local}`;
    if (prefix) this.bind(prefix, namespace);
    // A DOM lets an attribute in a namespace have no prefix, or one that its element uses otherwise.
    if (!prefix || this.lookup(prefix) !== namespace) {
      do prefix = `ns${++this.invented}`;
      while (this.bindings.has(prefix));
      this.bind(prefix, namespace);
    }
    return `${prefix}:${local}`;
  }

  private set(prefix: string, uri: string | undefined): void {
    if (prefix === '') this.defaultNamespace = uri ?? '';
    if (uri) this.bindings.set(prefix, uri);
    else this.bindings.delete(prefix);
  }
}

/**
 * Calls `bind` for the namespaces of an element: those that it declares, that of its name, and, if it is
 * written without its ancestors, those that it inherits. The first call for a prefix counts.
 */
export function bindNamespacesOf(
  element: ElementNode,
  isTop: boolean,
  target: Pick<WrittenNamespaces, 'bind'>,
): void {
  const ownPrefix = prefixOf(element);
  const ownNamespace = element.namespaceURI ?? '';
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const prefix = declaredPrefix(attributes[index]);
    if (prefix === undefined) continue;
    const uri = prefix === ownPrefix ? ownNamespace : attributes[index].value;
    // XML 1.0 cannot undeclare a prefix.
    if (uri !== '' || prefix === '') target.bind(prefix, uri);
  }
  target.bind(ownPrefix, ownNamespace);
  if (isTop) for (const [prefix, uri] of inScopeNamespaces(element)) target.bind(prefix, uri);
}
