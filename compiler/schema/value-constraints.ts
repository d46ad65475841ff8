// Default and fixed values.

import { simpleTypeOf } from '../../runtime/schema/annotations.ts';
import {
  isEmptiable,
  resolverOf,
  type SchemaType,
  type ValueConstraint,
} from '../../runtime/schema/components.ts';
import { Refusal } from '../../runtime/schema/simple-type.ts';
import { valueKey } from '../../runtime/schema/value-space.ts';
import type { SchemaNode } from './schema-node.ts';

/** A complex type need not be complete yet. */
export function readValueConstraint(node: SchemaNode, type: SchemaType): ValueConstraint | undefined {
  const isFixed = node.has('fixed');
  if (isFixed && node.has('default'))
    node.fail(`an ${node.local} cannot have both a default and a fixed value`);
  const text = node.attributes.get(isFixed ? 'fixed' : 'default');
  if (text === undefined) return undefined;
  return { ...node.literal(text, type.variety === 'complex' || type.usesNamespaces), isFixed };
}

/** Element Default Valid (Immediate), XML Schema Part 1, 3.3.6, which covers attributes too. */
export function checkValueConstraint(node: SchemaNode, type: SchemaType, constraint: ValueConstraint): void {
  const what = constraint.isFixed ? 'fixed value' : 'default';
  const simpleType = simpleTypeOf(type);
  if (simpleType) {
    if (simpleType.derivesFrom('xs:ID')) node.fail(`an ID cannot have a ${what}`);
    const value = simpleType.read(constraint.text, resolverOf(constraint));
    if (value instanceof Refusal) node.fail(`the ${what} ${value.describe(constraint.text, simpleType)}`);
  } else if (type.variety === 'complex' && !(type.isMixed && isEmptiable(type.particle!))) {
    node.fail(`an element with a ${what} needs simple content, or mixed content that may be empty`);
  }
}

interface Constrained {
  readonly type: SchemaType;
  readonly value: ValueConstraint | undefined;
}

/** Whether a restriction keeps the fixed value of its base, if that has one. */
export function keepsFixedValue(derived: Constrained, base: Constrained): boolean {
  if (!base.value?.isFixed) return true;
  if (!derived.value?.isFixed) return false;
  return [base.type, derived.type].some((type) => keyOf(type, derived.value!) === keyOf(type, base.value!));
}

function keyOf(type: SchemaType, constraint: ValueConstraint): string {
  const value = simpleTypeOf(type)?.read(constraint.text, resolverOf(constraint));
  return value === undefined || value instanceof Refusal ? constraint.text : valueKey(value);
}
