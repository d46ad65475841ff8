// Element Locally Valid (Complex Type), clauses 3 to 5 (XML Schema Part 1, 3.4.4).

import { instanceNamespace } from '../base/standard-uris.ts';
import { plainAnnotation } from './annotations.ts';
import { annotationFor, type Assessment, assessValue, takesAnyText } from './assess-value.ts';
import type { ComplexType } from './complex-type.ts';
import {
  allowsNamespace,
  type AttributeDeclaration,
  type AttributeUse,
  resolverOf,
  type SchemaType,
  shortName,
} from './components.ts';
import { invalid } from './invalid.ts';
import type { OpenAttribute, OpenElement } from './open-element.ts';
import type { Schema } from './schema.ts';
import { describeWildcard, listOf } from './wording.ts';

export function assessAttributes(
  assessment: Assessment,
  element: OpenElement,
  attributes: readonly OpenAttribute[],
): void {
  const { schema, receiver, identities } = assessment;
  const { type } = element;
  const complexType = type?.variety === 'complex' ? type : undefined;
  let expectedCount = 0;
  let hasWildId = false;
  for (const attribute of attributes) {
    const { namespace, local } = attribute;
    const use = complexType?.attributeUse(namespace, local);
    const declaration = use?.declaration ?? (type && unlistedAttribute(schema, type, namespace, local));
    if (typeof declaration === 'string') invalid(attribute.node, declaration);
    if (declaration === undefined) {
      if (identities.hasTargets && type) identities.offer(element, attribute, attribute.value);
      receiver?.attribute(attribute);
      continue;
    }
    if (use && (use.isRequired || use.value)) expectedCount++;
    if (!use && isId(declaration)) {
      checkSoleId(attribute, complexType!, hasWildId);
      hasWildId = true;
    }
    const simpleType = declaration.type;
    const constraint = (use ?? declaration).value;
    if (takesAnyText(assessment, element, simpleType, constraint)) {
      receiver?.attribute(attribute, simpleType, plainAnnotation(simpleType));
      continue;
    }
    const resolver = simpleType.usesNamespaces ? element.resolver : undefined;
    const value = assessValue(assessment, attribute, simpleType, attribute.value, constraint, resolver);
    if (identities.hasTargets) identities.offer(element, declaration, value);
    receiver?.attribute(attribute, simpleType, annotationFor(simpleType, simpleType, value));
  }
  if (complexType && expectedCount < complexType.expectedUses.length) {
    assessMissing(assessment, element, attributes, complexType.expectedUses);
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
  const declaration = schema.attribute(namespace, local);
  if (declaration && namespace === instanceNamespace) return declaration;
  const wildcard = type.variety === 'complex' ? type.attributeWildcard : undefined;
  if (!wildcard || !allowsNamespace(wildcard, namespace)) {
    const allowed = type.variety === 'complex' ? [...type.attributeUses.keys()] : [];
    if (wildcard) allowed.push(describeWildcard(wildcard, 'attribute'));
    return `the attribute ${shortName(namespace, local)} is not allowed here; expected ${allowed.length > 0 ? listOf(allowed) : 'no attribute'}`;
  }
  if (wildcard.process === 'strict')
    return declaration ?? `the schema declares no attribute ${shortName(namespace, local)}`;
  return wildcard.process === 'lax' ? declaration : undefined;
}

function isId({ type }: AttributeDeclaration): boolean {
  return type.usesIds && type.derivesFrom('xs:ID');
}

function checkSoleId(attribute: OpenAttribute, type: ComplexType, hasWildId: boolean): void {
  if (hasWildId || [...type.attributeUses.values()].some((use) => isId(use.declaration))) {
    invalid(attribute.node, 'an element may have only one attribute of type xs:ID');
  }
}

function assessMissing(
  assessment: Assessment,
  element: OpenElement,
  attributes: readonly OpenAttribute[],
  uses: readonly AttributeUse[],
): void {
  const { receiver, identities } = assessment;
  const needsDefaults = receiver?.defaultAttribute !== undefined || identities.hasTargets;
  for (const use of uses) {
    const { namespace, local, type } = use.declaration;
    if (!use.isRequired && !needsDefaults && !type.usesIds) continue;
    if (attributes.some((each) => each.local === local && each.namespace === namespace)) continue;
    if (use.isRequired)
      invalid(element.node, `the required attribute ${shortName(namespace, local)} is missing`);
    const value = assessValue(assessment, element, type, use.value!.text, undefined, resolverOf(use.value!));
    if (identities.hasTargets) identities.offer(element, use.declaration, value);
    receiver?.defaultAttribute?.(element, use, annotationFor(type, type, value));
  }
}
