import type { Annotation } from '../xdm/annotations.ts';
import { type PrefixResolver, quoteLexical } from '../xdm/atomic.ts';
import { plainAnnotation, valueAnnotation } from './annotations.ts';
import { resolverOf, type SchemaType, type ValueConstraint } from './components.ts';
import type { IdentityChecker } from './identity-constraints.ts';
import type { IdTable } from './ids.ts';
import { invalid } from './invalid.ts';
import type { OpenElement, Receiver, Subject } from './open-element.ts';
import type { Schema } from './schema.ts';
import { Refusal, type SimpleType } from './simple-type.ts';
import { type SimpleValue, valueKey } from './value-space.ts';

/** What belongs to one validation of a tree. */
export interface Assessment {
  readonly schema: Schema;
  /** Left out where only the verdict matters. */
  readonly receiver: Receiver | undefined;
  /** Left out where the root is not a document (XQuery 3.21). */
  readonly ids: IdTable | undefined;
  readonly identities: IdentityChecker;
}

/** The value of text under a type and a declaration's fixed value, or why it has none. */
export function readConstrained(
  type: SimpleType,
  text: string,
  constraint: ValueConstraint | undefined,
  resolvePrefix: PrefixResolver | undefined,
): SimpleValue | Refusal {
  const value = type.read(text, resolvePrefix);
  if (!constraint?.isFixed || value instanceof Refusal) return value;
  if (text === constraint.text && !type.usesNamespaces) return value;
  const fixed = type.read(constraint.text, resolverOf(constraint));
  return !(fixed instanceof Refusal) && valueKey(fixed) === valueKey(value)
    ? value
    : new Refusal(`its value is fixed as ${quoteLexical(constraint.text)}`);
}

/** Whether text of an element or its attribute may go unread: it is valid whatever it says, and no one asks for it. */
export function takesAnyText(
  { identities }: Assessment,
  { tree }: OpenElement,
  type: SimpleType,
  constraint: ValueConstraint | undefined,
): boolean {
  if (!type.acceptsAnyText || constraint !== undefined || identities.hasTargets) return false;
  // An entity that was not read is an error, which only reading finds.
  return tree !== undefined && !tree.index.needsDtd;
}

/** Checks the text of an attribute, or of an element with simple content. */
export function assessValue(
  { ids }: Assessment,
  subject: Subject,
  type: SimpleType,
  text: string,
  constraint: ValueConstraint | undefined,
  resolvePrefix: PrefixResolver | undefined,
): SimpleValue {
  const value = readConstrained(type, text, constraint, resolvePrefix);
  if (value instanceof Refusal) invalid(subject.node, value.describe(text, type));
  if (type.usesIds) ids?.add(subject, value);
  return value;
}

export function annotationFor(type: SchemaType, simpleType: SimpleType, value: SimpleValue): Annotation {
  return simpleType.usesNamespaces || (simpleType.usesIds && simpleType.variety !== 'atomic')
    ? valueAnnotation(type, value)
    : plainAnnotation(type);
}
