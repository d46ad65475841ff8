import { type AttributeNode, type NodeFactory, xmlNamespace, xmlnsNamespace } from '../base/dom.ts';
import { createAttribute } from '../nodes/create.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { type AttributeUse, type Literal, resolverOf } from './components.ts';
import type { OpenElement } from './open-element.ts';
import type { SimpleType } from './simple-type.ts';

/** Makes the nodes for the defaults of one tree. */
export class DefaultNodes {
  readonly #factory: NodeFactory;
  /** The prefix that last served for each namespace. */
  readonly #prefixes = new Map([[xmlNamespace, 'xml']]);
  #element: OpenElement | undefined;
  /** The prefixes that have been declared on `#element`. */
  #declared = new Map<string, string>();

  constructor(factory: NodeFactory) {
    this.#factory = factory;
  }

  /** The attribute comes last, after the namespace declarations that its name and its value need. */
  attribute(element: OpenElement, { declaration, value }: AttributeUse): AttributeNode[] {
    const { namespace, local, type } = declaration;
    const nodes = this.declarationsFor(element, value!);
    let name = local;
    if (namespace) {
      const prefix = this.#prefixFor(element, namespace);
      this.#declare(element, prefix, namespace, nodes);
      name = `${prefix}:${local}`;
    }
    return [...nodes, createAttribute(this.#factory, namespace || null, name, defaultText(type, value!))];
  }

  /** Binds the prefixes in a default value that are still free on the element. */
  declarationsFor(element: OpenElement, value: Literal): AttributeNode[] {
    if (element !== this.#element) this.#declared = new Map();
    this.#element = element;
    const nodes: AttributeNode[] = [];
    for (const [prefix, uri] of value.namespaces ?? [])
      if (prefix) this.#declare(element, prefix, uri, nodes);
    return nodes;
  }

  #binding(element: OpenElement, prefix: string): string | undefined {
    return this.#declared.get(prefix) ?? element.resolver(prefix);
  }

  #declare(element: OpenElement, prefix: string, uri: string, nodes: AttributeNode[]): void {
    if (this.#binding(element, prefix) !== undefined) return;
    this.#declared.set(prefix, uri);
    nodes.push(createAttribute(this.#factory, xmlnsNamespace, `xmlns:${prefix}`, uri));
  }

  #prefixFor(element: OpenElement, namespace: string): string {
    const serves = (prefix: string): boolean => (this.#binding(element, prefix) ?? namespace) === namespace;
    let prefix = this.#prefixes.get(namespace);
    if (prefix !== undefined && serves(prefix)) return prefix;
    prefix = [...inScopeNamespaces(element.node)].find(([name, uri]) => name && uri === namespace)?.[0];
    for (let count = 1; prefix === undefined || !serves(prefix); count++) prefix = `ns${count}`;
    this.#prefixes.set(namespace, prefix);
    return prefix;
  }
}

/** Mixed content has no simple type. */
export function defaultText(type: SimpleType | undefined, value: Literal): string {
  return type ? type.normalize(value.text, resolverOf(value)) : value.text;
}
