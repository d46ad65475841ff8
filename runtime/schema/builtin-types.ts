// The types that every schema has (XML Schema Part 2, section 3, and Data Model 2.7.2).

import { isName, isNCName, isNmtoken } from '../base/names.ts';
import { xsUntypedAtomic } from '../xdm/atomic-types.ts';
import type { AtomicType } from '../xdm/atomic.ts';
import { builtinAtomicTypes } from '../xdm/builtin-types.ts';
import { ComplexType } from './complex-type.ts';
import type { SchemaType, Wildcard } from './components.ts';
import { SimpleType } from './simple-type.ts';

export const anyType = /* @__PURE__ */ unconstrainedComplexType('xs:anyType', null, 'lax');
export const anySimpleType = /* @__PURE__ */ unconstrainedSimpleType('xs:anySimpleType', anyType);

const nameTests: Readonly<Partial<Record<string, (text: string) => boolean>>> = {
  'xs:NMTOKEN': isNmtoken,
  'xs:Name': isName,
  'xs:NCName': isNCName,
  'xs:ID': isNCName,
  'xs:IDREF': isNCName,
};

let typesByName: Map<string, SchemaType> | undefined;

/** By a name such as `xs:date`. */
export function builtinType(name: string): SchemaType | undefined {
  return (typesByName ??= createBuiltinTypes()).get(name);
}

export function listType(name: string, itemType: SimpleType): SimpleType {
  const type = new SimpleType(name, anySimpleType, 'list');
  type.itemType = itemType;
  type.whitespace = 'collapse';
  type.usesNamespaces = itemType.usesNamespaces;
  type.usesIds = itemType.usesIds;
  return type;
}

export function unionType(name: string, members: readonly SimpleType[]): SimpleType {
  const type = new SimpleType(name, anySimpleType, 'union');
  type.members = members;
  type.usesNamespaces = members.some((member) => member.usesNamespaces);
  type.usesIds = members.some((member) => member.usesIds);
  return type;
}

function unconstrainedComplexType(
  name: string,
  base: ComplexType | null,
  process: Wildcard['process'],
): ComplexType {
  const wildcard: Wildcard = { kind: 'wildcard', isNegated: true, namespaces: [], process };
  const type = new ComplexType(name, base);
  type.isMixed = true;
  type.particle = { term: wildcard, min: 0, max: Infinity };
  type.attributeWildcard = wildcard;
  return type;
}

function unconstrainedSimpleType(name: string, base: SchemaType): SimpleType {
  const type = new SimpleType(name, base, 'any');
  type.builtin = xsUntypedAtomic;
  type.acceptsAnyText = true;
  return type;
}

function atomicType(builtin: AtomicType, base: SchemaType): SimpleType {
  const { name, family } = builtin;
  const type = new SimpleType(name, base, 'atomic');
  type.builtin = type.atomicType = builtin;
  const keepsWhitespace = name === 'xs:string' || name === 'xs:untypedAtomic';
  type.whitespace = keepsWhitespace ? 'preserve' : name === 'xs:normalizedString' ? 'replace' : 'collapse';
  type.acceptsAnyText = type.whitespace !== 'collapse' || name === 'xs:token';
  if (family === 'string') type.isOwnValue = type.acceptsAnyText ? () => true : nameTests[name];
  type.usesNamespaces = family === 'QName' || family === 'NOTATION';
  type.usesIds = name === 'xs:ID' || name === 'xs:IDREF';
  return type;
}

function createBuiltinTypes(): Map<string, SchemaType> {
  const types = new Map<string, SchemaType>();
  const add = (type: SchemaType): SchemaType => types.set(type.name, type).get(type.name)!;
  const simple = (local: string): SimpleType => types.get(`xs:${local}`) as SimpleType;
  add(anyType);
  add(unconstrainedComplexType('xs:untyped', anyType, 'skip'));
  const anyAtomicType = add(unconstrainedSimpleType('xs:anyAtomicType', add(anySimpleType)));
  const addAtomic = (type: AtomicType): SchemaType =>
    types.get(type.name) ?? add(atomicType(type, type.base ? addAtomic(type.base) : anyAtomicType));
  builtinAtomicTypes().forEach(addAtomic);
  for (const [list, item] of [
    ['NMTOKENS', 'NMTOKEN'],
    ['IDREFS', 'IDREF'],
    ['ENTITIES', 'ENTITY'],
  ]) {
    const type = listType(`xs:${list}`, simple(item)).restrict(`xs:${list}`, { minLength: 1 });
    type.base = anySimpleType;
    add(type);
  }
  add(unionType('xs:numeric', ['double', 'float', 'decimal'].map(simple)));
  add(unionType('xs:error', []));
  return types;
}
