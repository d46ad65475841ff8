import { type AttributeNode, type ElementNode, type XdmNode, xmlNamespace } from '../base/dom.ts';
import { inheritedNamespaces, lookupNamespace, ownBinding } from '../nodes/namespaces.ts';
import type { Annotation } from '../xdm/annotations.ts';
import type { PrefixResolver } from '../xdm/atomic.ts';
import type { AttributeUse, ElementDeclaration, SchemaType } from './components.ts';
import type { ContentState } from './content-model.ts';
import type { SimpleType } from './simple-type.ts';

/** An element whose content is being validated. */
export class OpenElement {
  readonly node: ElementNode;
  readonly parent: OpenElement | null;
  readonly depth: number;
  readonly namespace: string;
  readonly local: string;
  declaration: ElementDeclaration | undefined = undefined;
  /** `undefined` where a wildcard says to skip it. */
  type: SchemaType | undefined = undefined;
  content: 'skipped' | 'nilled' | 'empty' | 'simple' | 'element-only' | 'mixed' = 'skipped';
  /** For element-only and mixed content. */
  state: ContentState | undefined = undefined;
  /** The text so far, where it has to be checked. */
  text: string | undefined = undefined;
  hasChildElements = false;
  #namespaces: Map<string, string> | undefined;

  constructor(node: ElementNode, parent: OpenElement | null) {
    this.node = node;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.namespace = node.namespaceURI ?? '';
    this.local = node.localName;
  }

  get resolver(): PrefixResolver {
    return (prefix) => OpenElement.#resolve(this, prefix) || undefined;
  }

  /** Each element on the way keeps the answer, or a deep tree full of QNames would take quadratic time. */
  static #resolve(element: OpenElement, prefix: string): string {
    if (prefix === 'xml') return xmlNamespace;
    const asked: OpenElement[] = [];
    let uri: string | undefined;
    for (let step = element; uri === undefined; step = step.parent!) {
      asked.push(step);
      uri = step.#namespaces?.get(prefix) ?? ownBinding(step.node, prefix);
      if (step.parent === null || inheritedNamespaces(step.node)) uri ??= lookupNamespace(step.node, prefix);
    }
    for (const step of asked) (step.#namespaces ??= new Map()).set(prefix, uri);
    return uri;
  }
}

/** Is told what validation finds, in document order. Validation may still fail after any call. */
export interface Receiver {
  startElement?(element: OpenElement): void;
  /** An attribute that no declaration governs has neither a type nor an annotation. */
  attribute(element: OpenElement, node: AttributeNode, type?: SimpleType, annotation?: Annotation): void;
  defaultAttribute?(element: OpenElement, use: AttributeUse, annotation: Annotation): void;
  /** A child that is not an element. */
  child?(element: OpenElement, node: XdmNode): void;
  /** `isDefaulted` says that it is empty and takes the value of its declaration. */
  endElement(element: OpenElement, annotation: Annotation, isDefaulted: boolean): void;
}
