import type { AttributeNode, ElementNode, NodeFactory, ParentNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { appendFresh } from '../base/slimdom.ts';
import { annotate, annotationOf, anyTypeAnnotation } from '../xdm/annotations.ts';
import {
  createAttribute,
  createElement,
  inventedPrefixes,
  setAttribute,
  valueUnder,
  withPrefix,
} from './create.ts';
import { inheritNoNamespaces } from './fit-namespaces.ts';
import { declareNamespace, hidePrefixes, lookupNamespace } from './namespaces.ts';
import type { ConstructionMode } from './output.ts';

/** What is known of an element before its first child. A later namespace node may still change its prefixes. */
export interface StartTag {
  readonly namespace: string | null;
  readonly name: string;
  readonly mode: ConstructionMode | undefined;
  readonly hiddenPrefixes: readonly string[] | undefined;
  attributes: AttributeNode[];
  bindings: Map<string, string> | null;
}

/** The node of an attribute constructor (XQuery 3.9.3.2). */
export function newAttribute(
  factory: NodeFactory,
  namespace: string | null,
  name: string,
  value: string,
): AttributeNode {
  const prefixed = withPrefix(namespace, name);
  const attribute = createAttribute(factory, namespace || null, prefixed, valueUnder(name, value));
  if (prefixed !== name) inventedPrefixes.add(attribute);
  return attribute;
}

export function addBinding(tag: StartTag, prefix: string, uri: string): void {
  const bound = prefix === '' && tag.namespace === null ? '' : tag.bindings?.get(prefix);
  if (bound !== undefined && bound !== uri) {
    fail('XQDY0102', `On ${tag.name} the prefix "${prefix}" is bound to both "${bound}" and "${uri}".`);
  }
  (tag.bindings ??= new Map()).set(prefix, uri);
}

/** Binds the prefix of a name, and returns the name: with another prefix if its own is taken (XQuery 3.9.4). */
function bindName(tag: StartTag, namespace: string, name: string): string {
  const bindings = (tag.bindings ??= new Map());
  const colon = name.indexOf(':');
  const given = colon < 0 ? '' : name.slice(0, colon);
  let prefix = given;
  for (let count = 1; (bindings.get(prefix) ?? namespace) !== namespace; count++) {
    prefix = `${given || 'ns'}_${count}`;
  }
  bindings.set(prefix, namespace);
  return prefix === given ? name : `${prefix}:${name.slice(colon + 1)}`;
}

/** Makes the element, with the declarations that it needs there, and appends it to its parent. */
export function buildElement(factory: NodeFactory, parent: ParentNode | null, tag: StartTag): ElementNode {
  const { namespace, attributes, mode } = tag;
  const element = createElement(
    factory,
    namespace,
    namespace ? bindName(tag, namespace, tag.name) : tag.name,
  );
  if (namespace === null && lookupNamespace(parent, '')) addBinding(tag, '', '');
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    if (!attribute.namespaceURI) continue;
    const name = bindName(
      tag,
      attribute.namespaceURI,
      attribute.prefix ? attribute.name : `ns:${attribute.name}`,
    );
    if (name === attribute.name) continue;
    attributes[index] = createAttribute(factory, attribute.namespaceURI, name, attribute.value);
    annotate(attributes[index], annotationOf(attribute));
  }
  tag.bindings?.forEach((uri, prefix) => {
    if (uri !== lookupNamespace(mode?.noInherit ? null : parent, prefix))
      declareNamespace(element, prefix, uri);
  });
  for (const attribute of attributes) {
    const count = element.attributes.length;
    setAttribute(element, attribute);
    if (element.attributes.length === count) {
      fail('XQDY0025', `The element ${tag.name} has two attributes named ${attribute.name}.`);
    }
  }
  if (tag.hiddenPrefixes)
    hidePrefixes(
      element,
      tag.hiddenPrefixes.filter((prefix) => !tag.bindings?.has(prefix)),
    );
  if (mode?.preserveTypes) annotate(element, anyTypeAnnotation);
  if (parent !== null) {
    appendFresh(parent, element);
    if (mode?.noInherit) inheritNoNamespaces(element);
  }
  return element;
}
