// Schema-validity assessment of a tree, as XQuery 3.21 starts it.

import { ELEMENT, type ElementNode, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { childrenOf, isDocumentNode, isTextPiece } from '../xdm/accessors.ts';
import { assessContent, openElement } from './assess-content.ts';
import { startElement } from './assess-element.ts';
import type { Assessment } from './assess-value.ts';
import { anyType, builtinType } from './builtin-types.ts';
import { type ElementDeclaration, shortName } from './components.ts';
import { IdentityChecker } from './identity-constraints.ts';
import { IdTable } from './ids.ts';
import { OpenAttribute, OpenElement, type Receiver } from './open-element.ts';
import type { Schema } from './schema.ts';
import type { SimpleType } from './simple-type.ts';
import { describeLeaves, listOf } from './wording.ts';

/** The type is named as for `Schema.type`. */
export type ValidationMode = 'strict' | 'lax' | { readonly type: string };

/** Raises XQDY0027, XQDY0061, XQDY0084 or XQTY0030 unless a document or an element is valid. */
export function assess(schema: Schema, root: XdmNode, mode: ValidationMode, receiver?: Receiver): void {
  keepShapesOf(sampleObjects);
  const ids = isDocumentNode(root) ? new IdTable() : undefined;
  const assessment: Assessment = { schema, receiver, ids, identities: new IdentityChecker() };
  const top = openElement(assessment, validatedElement(root), null);
  if (typeof mode === 'object') {
    const type = schema.type(mode.type) ?? fail('XQST0104', `the schema defines no type ${mode.type}`);
    startElement(assessment, top, undefined, type);
  } else {
    const declaration = schema.element(top.namespace, top.local);
    if (!declaration && mode === 'strict')
      fail('XQDY0084', describeUndeclared(schema, top.namespace, top.local));
    startElement(assessment, top, declaration, declaration?.type ?? anyType);
  }
  assessContent(assessment, top);
  ids?.checkReferences();
}

function sampleObjects(): object {
  const element = new OpenElement(null, null, '', undefined);
  const value = (builtinType('xs:dateTime') as SimpleType).parse('2000-01-01T00:00:00Z');
  return [new OpenAttribute(element, null, '', undefined, 0), new IdTable(), new IdentityChecker(), value];
}

/** The element itself, or the only one of a document. */
export function validatedElement(root: XdmNode): ElementNode {
  if (root.nodeType === ELEMENT) return root as ElementNode;
  if (!isDocumentNode(root)) fail('XQTY0030', 'only a document or an element can be validated');
  const content = childrenOf(root).filter((child) => child.nodeType === ELEMENT || isTextPiece(child));
  if (content.length !== 1 || content[0].nodeType !== ELEMENT) {
    fail('XQDY0061', 'a document must have exactly one element and no text of its own to be validated');
  }
  return content[0] as ElementNode;
}

/** For a root that strict validation has no declaration for. */
export function describeUndeclared(schema: Schema, namespace: string, local: string): string {
  const all: ElementDeclaration[] = [...schema.elements.values()];
  const namesakes = all.filter((declaration) => declaration.local === local);
  const known = describeLeaves(namesakes.length > 0 ? namesakes : all);
  const name = `<${shortName(namespace, local)}>`;
  return known.length > 0
    ? `the schema declares no element ${name}; expected ${listOf(known)}`
    : `no imported schema declares the element ${name}; add: import schema "${namespace}" at "FILE.xsd";`;
}
