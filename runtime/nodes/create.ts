import {
  ATTRIBUTE,
  type AttributeNode,
  COMMENT,
  type DomNode,
  type ElementNode,
  INSTRUCTION,
  type InstructionNode,
  NAMESPACE,
  type NodeFactory,
  unrecorded,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isSlimdom } from '../base/slimdom.ts';
import { collapseWhitespace } from '../base/whitespace.ts';
import { type DynamicContext, remember } from '../context/dynamic-context.ts';
import { factoryOf, qualifiedNameOf, stringValue } from '../xdm/accessors.ts';
import type { QName } from '../xdm/qname.ts';

interface Importer {
  adoptNode: unknown;
  importNode<Node extends XdmNode>(node: Node, deep: false): Node;
}

type Creator = 'createElementNS' | 'createAttributeNS';

/** slimdom checks a name in five times the time it takes to clone a node, so each name is made only once. */
const templates = /* @__PURE__ */ new WeakMap<NodeFactory, Record<Creator, Map<string, XdmNode>>>();
const mostTemplates = 500;

/**
 * The same as `context.factory()`. That is a new closure in each call, and hot code that had inlined it would be
 * thrown away when it is collected.
 */
export function factoryFor(context: DynamicContext): NodeFactory {
  return (
    (context.memory.get(factoryFor) as NodeFactory | undefined) ??
    remember(context, factoryFor, () => context.factory())
  );
}

function createNamed(factory: NodeFactory, method: Creator, namespace: string | null, name: string): XdmNode {
  let known = templates.get(factory)?.[method];
  if (known === undefined || known.size > mostTemplates) {
    if (!isSlimdom(factory)) return factory[method](namespace, name);
    templates.set(factory, { createElementNS: new Map(), createAttributeNS: new Map() });
    known = templates.get(factory)![method];
  }
  let template = known.get(name);
  if (template?.namespaceURI !== namespace) known.set(name, (template = factory[method](namespace, name)));
  return (factory as unknown as Importer).importNode(template, false);
}

export function createElement(factory: NodeFactory, namespace: string | null, name: string): ElementNode {
  if (factory.treeKind !== undefined) return factory.createElementNS(namespace, name);
  // XML allows this name, but `createElementNS` does not.
  const plain = factory as { createElement?(name: string): ElementNode };
  if (name === 'xmlns' && plain.createElement) {
    return namespace
      ? fail('XQDY0096', 'In a DOM an element named xmlns has no namespace.')
      : plain.createElement(name);
  }
  return createNamed(factory, 'createElementNS', namespace, name) as ElementNode;
}

/** The value as an attribute of this name has it (xml:id 1.0, 4). */
export function valueUnder(name: string, value: string): string {
  return name === 'xml:id' ? collapseWhitespace(value) : value;
}

/** An attribute in a namespace needs a prefix. */
export function withPrefix(namespace: string | null, name: string): string {
  return namespace && !name.includes(':') ? `ns0:${name}` : name;
}

/** The attributes whose prefix is of that making, and which an update may therefore give another. */
export const inventedPrefixes = /* @__PURE__ */ new WeakSet<XdmNode>();

export function createAttribute(
  factory: NodeFactory,
  namespace: string | null,
  name: string,
  value: string,
): AttributeNode {
  const attribute =
    factory.treeKind !== undefined
      ? factory.createAttributeNS(namespace, name)
      : (createNamed(factory, 'createAttributeNS', namespace, name) as AttributeNode);
  setAttributeValue(attribute, value);
  return attribute;
}

export function setAttributeValue(attribute: AttributeNode, value: string): void {
  if (attribute.treeKind !== undefined) return attribute.treeKind.setValue(unrecorded, attribute, value);
  (attribute as XdmNode as DomNode).value = value;
  // In xmldom these are three separate fields.
  const fields = attribute as { nodeValue?: string | null; textContent?: string };
  if (fields.nodeValue !== undefined && fields.nodeValue !== value)
    fields.nodeValue = fields.textContent = value;
}

/** For a new element. It takes the place of an attribute of the same name. */
export function setAttribute(element: ElementNode, attribute: AttributeNode): void {
  if (element.treeKind !== undefined) element.treeKind.setAttribute(element, attribute);
  else (element as XdmNode as DomNode).setAttributeNodeNS(attribute);
}

/** A namespace node has the fields of a processing instruction: its prefix is the `target`. */
export function createNamespaceNode(prefix: string, uri: string): InstructionNode {
  return {
    nodeType: NAMESPACE,
    nodeName: prefix,
    target: prefix,
    data: uri,
    nodeValue: uri,
    textContent: uri,
    parentNode: null,
    firstChild: null,
    lastChild: null,
    nextSibling: null,
    previousSibling: null,
    ownerDocument: null,
  } as InstructionNode;
}

/**
 * Whether the DOM's own shallow copy can be used. It is faster, and takes the names that the HTML parser
 * allows and `createElementNS` does not. That of xmldom, which has no `adoptNode`, is slower.
 */
function canImport(factory: NodeFactory, node: XdmNode): factory is NodeFactory & Importer {
  if ((factory as Partial<Importer>).adoptNode === undefined) return false;
  const owner = factoryOf(node);
  return owner === factory || owner.implementation.constructor === factory.implementation.constructor;
}

/** A copy of an element with its attributes, namespace declarations included, and without children. */
export function copyTag(factory: NodeFactory, element: ElementNode): ElementNode {
  if (canImport(factory, element)) return factory.importNode(element, false);
  const copy = createElement(factory, element.namespaceURI, qualifiedNameOf(element));
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    setAttribute(copy, copyLeaf(factory, attributes[index]) as AttributeNode);
  }
  return copy;
}

/** A copy of a node that cannot have children, under another name or with another value if these are given. */
export function copyLeaf(
  factory: NodeFactory,
  node: XdmNode,
  name?: QName,
  value = stringValue(node),
): XdmNode {
  switch (node.nodeType) {
    case ATTRIBUTE: {
      if (name)
        return createAttribute(
          factory,
          name.namespace || null,
          String(name),
          valueUnder(String(name), value),
        );
      if (!canImport(factory, node)) {
        return createAttribute(factory, node.namespaceURI ?? null, qualifiedNameOf(node), value);
      }
      const copy = factory.importNode(node as AttributeNode, false);
      (copy as XdmNode as DomNode).value = value;
      return copy;
    }
    case COMMENT:
      return factory.createComment(value);
    case INSTRUCTION:
      return factory.createProcessingInstruction(name?.local ?? (node as InstructionNode).target, value);
    case NAMESPACE:
      return createNamespaceNode((node as InstructionNode).target, value);
    default:
      return factory.createTextNode(value);
  }
}

/** Whether a node can go into the tree of another as it is. A DOM would adopt it by recursion, if at all. */
export function belongsWith(node: XdmNode, other: XdmNode): boolean {
  return factoryOf(node) === factoryOf(other);
}
