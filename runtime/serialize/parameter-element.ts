import { detached } from '../base/bounded-cache.ts';
import { ELEMENT, type ElementNode, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { outputNamespace } from '../base/standard-uris.ts';
import { isWhitespace } from '../base/whitespace.ts';
import type { SerializationParameters } from '../context/options.ts';
import { inScopeNamespaces } from '../nodes/namespaces.ts';
import { attributesOf, childrenOf, isTextNode, stringValue } from '../xdm/accessors.ts';
import { isOneCharacter, listedName, parameterKind, parseParameter } from './parameters.ts';

export function isParameterElement(node: XdmNode): node is ElementNode {
  return isOutputElement(node, 'serialization-parameters');
}

/** Reads an `output:serialization-parameters` element (Serialization 3.1). */
export function parametersFromElement(root: ElementNode): SerializationParameters {
  const parameters: Record<string, unknown> = {};
  const seen = new Set<string>();
  requireAttributes(root, []);
  for (const element of childElements(root)) {
    const { namespaceURI, localName } = element;
    const name = listedName(namespaceURI, localName);
    if (seen.has(name)) fail('SEPM0019', `The serialization parameter ${localName} is given twice.`);
    seen.add(name);
    if (namespaceURI && namespaceURI !== outputNamespace) continue;
    if (!namespaceURI || parameterKind(localName) === undefined) {
      fail('SEPM0017', `There is no serialization parameter ${name}.`);
    }
    parameters[localName] = localName === 'use-character-maps' ? characterMapOf(element) : valueOf(element);
  }
  return parameters;
}

function valueOf(element: ElementNode): unknown {
  const [lexical] = requireAttributes(element, ['value']);
  if (childElements(element).length > 0) fail('SEPM0017', `output:${element.localName} must be empty.`);
  const namespaces = inScopeNamespaces(element);
  return parseParameter(
    element.localName,
    lexical,
    (prefix) => (namespaces.has(prefix) ? detached(namespaces.get(prefix)!) : undefined),
    'SEPM0017',
  );
}

function characterMapOf(parent: ElementNode): Record<string, string> {
  const map = new Map<string, string>();
  requireAttributes(parent, []);
  for (const element of childElements(parent)) {
    if (element.namespaceURI && element.namespaceURI !== outputNamespace) continue;
    if (!isOutputElement(element, 'character-map')) {
      fail('SEPM0017', `Expected output:character-map, but found ${element.localName}.`);
    }
    const [character, replacement] = requireAttributes(element, ['character', 'map-string']);
    if (!isOneCharacter(character)) fail('SEPM0017', `Cannot map "${character}": it is not one character.`);
    if (map.has(character)) fail('SEPM0018', `The character "${character}" is mapped twice.`);
    map.set(character, replacement);
  }
  return Object.fromEntries(map);
}

function isOutputElement(node: XdmNode, local: string): boolean {
  return node.nodeType === ELEMENT && node.namespaceURI === outputNamespace && node.localName === local;
}

function childElements(parent: ElementNode): ElementNode[] {
  const children = childrenOf(parent);
  if (children.some((child) => isTextNode(child) && !isWhitespace(stringValue(child)))) {
    fail('SEPM0017', `output:${parent.localName} cannot hold text.`);
  }
  return children.filter((child): child is ElementNode => child.nodeType === ELEMENT);
}

/** The values of exactly these attributes. Any others must be in a namespace of their own. */
function requireAttributes(element: ElementNode, names: readonly string[]): string[] {
  for (const { namespaceURI, localName } of attributesOf(element)) {
    if (namespaceURI ? namespaceURI === outputNamespace : !names.includes(localName)) {
      fail('SEPM0017', `output:${element.localName} cannot have the attribute ${localName}.`);
    }
  }
  return names.map((name) =>
    detached(
      element.getAttributeNodeNS(null, name)?.value ??
        fail('SEPM0017', `output:${element.localName} needs the attribute ${name}.`),
    ),
  );
}
