// Element Locally Valid (XML Schema Part 1, 3.3.4 and 3.4.4), in the steps of a walk over the tree.

import { instanceNamespace } from '../base/standard-uris.ts';
import { isWhitespace, trimWhitespace } from '../base/whitespace.ts';
import type { Annotation } from '../xdm/annotations.ts';
import { quoteLexical, unbox } from '../xdm/atomic.ts';
import type { AtomicItem } from '../xdm/item.ts';
import type { QName } from '../xdm/qname.ts';
import { nilledAnnotation, plainAnnotation, simpleTypeOf, valueAnnotation } from './annotations.ts';
import { assessAttributes } from './assess-attributes.ts';
import { annotationFor, type Assessment, assessValue, takesAnyText } from './assess-value.ts';
import { anyType, builtinType } from './builtin-types.ts';
import {
  type ElementDeclaration,
  expandedName,
  resolverOf,
  type SchemaType,
  shortName,
  typeName,
} from './components.ts';
import { blockedDerivations, isValidlyDerived } from './derivation.ts';
import type { FieldValue } from './identity-constraints.ts';
import { invalid } from './invalid.ts';
import type { OpenAttribute, OpenElement } from './open-element.ts';
import type { SimpleType } from './simple-type.ts';
import { describeExpected, nameOfType } from './wording.ts';

const contentWords = {
  nilled: 'it is nilled, and must be empty',
  empty: 'it must be empty',
  simple: 'it may hold only text',
  'element-only': 'it may hold only elements',
};

/** Moves its parent's content model on, and begins the element under what the model says of it. */
export function startChild(assessment: Assessment, element: OpenElement): void {
  const { namespace, local } = element;
  const parent = element.parent!;
  const { state, content } = parent;
  if (content === 'skipped') return startSkipped(assessment, element);
  const transition = state?.next(namespace, local);
  if (transition === undefined) {
    const name = namespace === parent.namespace ? local : expandedName(namespace, local);
    const allowed = state
      ? describeExpected(state, parent.namespace)
      : contentWords[content as keyof typeof contentWords];
    invalid(element.node, `<${name}> is not allowed here in <${parent.local}>; ${allowed}`);
  }
  parent.state = transition.target;
  parent.hasChildElements = true;
  const { leaf } = transition;
  if (leaf.kind === 'element') return startElement(assessment, element, leaf, leaf.type);
  if (leaf.process === 'skip') return startSkipped(assessment, element);
  const declaration = assessment.schema.element(namespace, local);
  if (
    !declaration &&
    leaf.process === 'strict' &&
    !element.node.getAttributeNodeNS(instanceNamespace, 'type')
  ) {
    invalid(element.node, `the schema declares no element <${shortName(namespace, local)}>`);
  }
  startElement(assessment, element, declaration, declaration?.type ?? anyType);
}

function startSkipped(assessment: Assessment, element: OpenElement): void {
  if (!assessment.receiver) return;
  assessment.receiver.startElement?.(element);
  assessAttributes(assessment, element, element.listAttributes());
}

export function startElement(
  assessment: Assessment,
  element: OpenElement,
  declaration: ElementDeclaration | undefined,
  type: SchemaType,
): void {
  if (declaration?.isAbstract) {
    invalid(
      element.node,
      `<${element.local}> is abstract: a member of its substitution group must stand here`,
    );
  }
  element.declaration = declaration;
  let isNilled = false;
  const attributes = element.listAttributes();
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    if (attribute.namespace !== instanceNamespace) continue;
    if (attribute.local === 'type') type = localType(assessment, element, attribute, type);
    else if (attribute.local === 'nil' && declaration) isNilled = readNil(attribute, declaration);
  }
  element.type = type;
  if (type.variety === 'complex' && type.isAbstract) {
    invalid(
      element.node,
      `its type ${nameOfType(type)} is abstract: xsi:type must name one that is derived from it`,
    );
  }
  if (isNilled) {
    element.content = 'nilled';
  } else if (type.variety !== 'complex' || type.simpleContent) {
    element.content = 'simple';
  } else if (type.particle) {
    element.content = type.isMixed ? 'mixed' : 'element-only';
    element.state = type.start;
    if (declaration?.value) element.text = '';
  } else {
    element.content = 'empty';
  }
  const { identities, receiver } = assessment;
  if (identities.isActive || (declaration && declaration.constraints.length > 0))
    identities.startElement(element);
  if (
    element.content === 'simple' &&
    !takesAnyText(assessment, element, simpleTypeOf(type)!, declaration?.value)
  )
    element.text = '';
  receiver?.startElement?.(element);
  if (attributes.length > 0 || (type.variety === 'complex' && type.expectedUses.length > 0)) {
    assessAttributes(assessment, element, attributes);
  }
}

/** The type that xsi:type names. */
function localType(
  assessment: Assessment,
  element: OpenElement,
  attribute: OpenAttribute,
  declared: SchemaType,
): SchemaType {
  const qNameType = builtinType('xs:QName') as SimpleType;
  const value = assessValue(assessment, attribute, qNameType, attribute.value, undefined, element.resolver);
  const { namespace, local } = unbox(value as AtomicItem) as QName;
  const type =
    assessment.schema.type(typeName(namespace, local)) ??
    invalid(attribute.node, `the schema defines no type ${shortName(namespace, local)}`);
  if (!isValidlyDerived(type, declared, element.declaration ? blockedDerivations(element.declaration) : [])) {
    const reason = isValidlyDerived(type, declared, [])
      ? 'the schema blocks that'
      : 'it is not derived from it';
    const other = declared.isAnonymous ? 'the declared type' : nameOfType(declared);
    invalid(attribute.node, `${nameOfType(type)} cannot stand for ${other}: ${reason}`);
  }
  return type;
}

function readNil(attribute: OpenAttribute, declaration: ElementDeclaration): boolean {
  if (!declaration.nillable) invalid(attribute.node, `<${declaration.local}> is not nillable`);
  const isNilled = /^(true|1)$/.test(trimWhitespace(attribute.value));
  if (isNilled && declaration.value?.isFixed)
    invalid(attribute.node, 'an element with a fixed value cannot be nilled');
  return isNilled;
}

export function assessText(element: OpenElement, text: string): void {
  if (element.text === undefined) checkText(element, text);
  else element.text += text;
}

/** For text that an element does not collect. */
function checkText(element: OpenElement, text: string): void {
  const { content } = element;
  if (content === 'mixed' || content === 'skipped') return;
  if (content === 'element-only' ? isWhitespace(text) : text === '') return;
  const found = quoteLexical(trimWhitespace(text) || text);
  invalid(element.node, `the text ${found} is not allowed here; ${contentWords[content]}`);
}

export function endElement(assessment: Assessment, element: OpenElement): void {
  const { receiver, identities } = assessment;
  const { type, content, state, text } = element;
  if (type === undefined) return receiver?.endElement(element, plainAnnotation(anyType), false);
  const constraint = element.declaration?.value;
  const isDefaulted = constraint !== undefined && content !== 'nilled' && !text && !element.hasChildElements;
  let value: FieldValue;
  let annotation: Annotation | undefined;
  if (content === 'simple') {
    const simpleType = simpleTypeOf(type)!;
    if (isDefaulted) {
      value = assessValue(
        assessment,
        element,
        simpleType,
        constraint.text,
        undefined,
        resolverOf(constraint),
      );
      annotation = valueAnnotation(type, value);
    } else if (!simpleType.acceptsAnyText || constraint || identities.hasTargets) {
      const resolver = simpleType.usesNamespaces ? element.resolver : undefined;
      value = assessValue(assessment, element, simpleType, text!, constraint, resolver);
      annotation = receiver && annotationFor(type, simpleType, value);
    }
  } else if (content === 'nilled') {
    value = null;
    annotation = nilledAnnotation(type);
  } else {
    if (state && !state.isFinal) {
      invalid(
        element.node,
        `the content of <${element.local}> ends too early; ${describeExpected(state, element.namespace)}`,
      );
    }
    if (constraint) checkMixedValue(element, isDefaulted);
  }
  if (identities.isActive) identities.endElement(element, value);
  receiver?.endElement(element, annotation ?? plainAnnotation(type), isDefaulted);
}

/** A default or fixed value on an element without simple content (3.3.4, clause 5). */
function checkMixedValue(element: OpenElement, isDefaulted: boolean): void {
  const { text, isFixed } = element.declaration!.value!;
  if (element.content !== 'mixed') {
    if (element.text) checkText(element, element.text);
    if (isDefaulted) checkText(element, text);
  }
  if (isFixed && !isDefaulted && (element.hasChildElements || element.text !== text)) {
    const found = element.hasChildElements ? 'child elements' : quoteLexical(element.text!);
    invalid(element.node, `found ${found}, but its value is fixed as ${quoteLexical(text)}`);
  }
}
