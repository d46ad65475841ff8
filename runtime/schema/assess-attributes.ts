// Element Locally Valid (Complex Type), clauses 3 to 5 (XML Schema Part 1, 3.4.4).

import type { AttributeNode } from '../base/dom.ts';
import { declaredPrefix } from '../xdm/accessors.ts';
import { annotationFor, type Assessment, assessValue } from './assess-value.ts';
import type { ComplexType } from './complex-type.ts';
import {
  allowsNamespace,
  type AttributeDeclaration,
  type AttributeUse,
  expandedName,
  instanceNamespace,
  resolverOf,
  type SchemaType,
  shortName,
} from './components.ts';
import { invalid } from './invalid.ts';
import type { OpenElement } from './open-element.ts';
import type { Schema } from './schema.ts';
import { describeWildcard, listOf } from './wording.ts';

export function assessAttributes(assessment: Assessment, element: OpenElement): void {
  const { schema, receiver, identities } = assessment;
  const { type } = element;
  const complexType = type?.variety === 'complex' ? type : undefined;
  const { attributes } = element.node;
  let expectedCount = 0;
  let hasWildId = false;
  for (let index = 0, { length } = attributes; index < length; index++) {
    const node = attributes[index];
    if (declaredPrefix(node) !== undefined) continue;
    const namespace = node.namespaceURI ?? '';
    const local = node.localName;
    const use = complexType?.attributeUses.get(shortName(namespace, local));
    const declaration = use?.declaration ?? (type && unlistedAttribute(schema, type, namespace, local));
    if (typeof declaration === 'string') invalid(node, declaration);
    if (declaration === undefined) {
      if (identities.isActive && type) identities.offer(element, { namespace, local }, node.value);
      receiver?.attribute(element, node);
      continue;
    }
    if (use && (use.isRequired || use.value)) expectedCount++;
    if (!use && isId(declaration)) {
      checkSoleId(node, complexType!, hasWildId);
      hasWildId = true;
    }
    const simpleType = declaration.type;
    const resolver = simpleType.usesNamespaces ? element.resolver : undefined;
    const value = assessValue(assessment, node, simpleType, node.value, (use ?? declaration).value, resolver);
    if (identities.isActive) identities.offer(element, declaration, value);
    receiver?.attribute(element, node, simpleType, annotationFor(simpleType, simpleType, value));
  }
  if (complexType && expectedCount < complexType.expectedUses.length) {
    assessMissing(assessment, element, complexType.expectedUses);
  }
}

/**
 * For an attribute that a type has no use for: its declaration, `undefined` if it is let through without one, or
 * why it is not allowed.
 */
export function unlistedAttribute(
  schema: Schema,
  type: SchemaType,
  namespace: string,
  local: string,
): AttributeDeclaration | string | undefined {
  const declaration = schema.attributes.get(expandedName(namespace, local));
  if (declaration && namespace === instanceNamespace) return declaration;
  const wildcard = type.variety === 'complex' ? type.attributeWildcard : undefined;
  const name = shortName(namespace, local);
  if (!wildcard || !allowsNamespace(wildcard, namespace)) {
    const allowed = type.variety === 'complex' ? [...type.attributeUses.keys()] : [];
    if (wildcard) allowed.push(describeWildcard(wildcard, 'attribute'));
    return `the attribute ${name} is not allowed here; expected ${allowed.length > 0 ? listOf(allowed) : 'no attribute'}`;
  }
  if (wildcard.process === 'strict') return declaration ?? `the schema declares no attribute ${name}`;
  return wildcard.process === 'lax' ? declaration : undefined;
}

function isId({ type }: AttributeDeclaration): boolean {
  return type.usesIds && type.derivesFrom('xs:ID');
}

function checkSoleId(node: AttributeNode, type: ComplexType, hasWildId: boolean): void {
  if (hasWildId || [...type.attributeUses.values()].some((use) => isId(use.declaration))) {
    invalid(node, 'an element may have only one attribute of type xs:ID');
  }
}

function assessMissing(assessment: Assessment, element: OpenElement, uses: readonly AttributeUse[]): void {
  const { receiver, identities } = assessment;
  const present = new Set<string>();
  const { attributes } = element.node;
  for (let index = 0; index < attributes.length; index++) {
    present.add(shortName(attributes[index].namespaceURI ?? '', attributes[index].localName));
  }
  for (const use of uses) {
    const { namespace, local, type } = use.declaration;
    const name = shortName(namespace, local);
    if (present.has(name)) continue;
    if (use.isRequired) invalid(element.node, `the required attribute ${name} is missing`);
    const value = assessValue(
      assessment,
      element.node,
      type,
      use.value!.text,
      undefined,
      resolverOf(use.value!),
    );
    if (identities.isActive) identities.offer(element, use.declaration, value);
    receiver?.defaultAttribute?.(element, use, annotationFor(type, type, value));
  }
}
