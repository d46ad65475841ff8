// The kind tests that need a schema (XQuery 2.5.5.3 to 2.5.5.6).

import { ATTRIBUTE, ELEMENT, type XdmNode } from '../base/dom.ts';
import { annotationOf, hasAnnotation } from '../xdm/annotations.ts';
import type { SchemaType } from './components.ts';
import { declarationOrSubstitute } from './derivation.ts';
import type { Schema } from './schema.ts';

/** `schema-element(N)`, for the `Q{uri}local` of a declaration that the schema has. */
export function isSchemaElement(node: XdmNode, schema: Schema, name: string): boolean {
  if (node.nodeType !== ELEMENT) return false;
  const head = schema.elements.get(name)!;
  const declaration = declarationOrSubstitute(head, node.namespaceURI ?? '', node.localName!);
  if (declaration === undefined || declaration.isAbstract) return false;
  return hasType(node, declaration.type, declaration.nillable);
}

/** `schema-attribute(N)`. */
export function isSchemaAttribute(node: XdmNode, schema: Schema, name: string): boolean {
  if (node.nodeType !== ATTRIBUTE) return false;
  const { namespace, local, type } = schema.attributes.get(name)!;
  return node.localName === local && (node.namespaceURI ?? '') === namespace && hasType(node, type, false);
}

/** The type part of `element(*, T)` and `attribute(*, T)`. Unlike `hasAnnotation`, it knows a union's members. */
export function hasSchemaType(node: XdmNode, schema: Schema, typeName: string, nillable = false): boolean {
  return hasType(node, schema.type(typeName)!, nillable);
}

function hasType(node: XdmNode, type: SchemaType, nillable: boolean): boolean {
  if (hasAnnotation(node, type.name, nillable)) return true;
  return (
    type.variety === 'union' &&
    annotationOf(node) !== undefined &&
    type.isPureUnion &&
    type.members.some((member) => hasType(node, member, nillable))
  );
}
