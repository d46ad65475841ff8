import { schemaNamespace } from '../../../runtime/base/standard-uris.ts';
import { schemaNodeTest } from '../../../runtime/operators/schema.ts';
import type { SchemaType } from '../../../runtime/schema/index.ts';
import type { SimpleType } from '../../../runtime/schema/simple-type.ts';
import { xsENTITY, xsIDREF, xsNMTOKEN } from '../../../runtime/xdm/atomic-types.ts';
import type { AtomicType } from '../../../runtime/xdm/atomic.ts';
import type { QName } from '../../../runtime/xdm/qname.ts';
import type { ItemType, NodeTest, SchemaTest } from '../../../runtime/xdm/sequence-type.ts';
import { madeBy, type ImportedSchema } from '../../core/schema.ts';
import type { CastTarget } from '../../core/tree.ts';
import type { Span } from '../../diagnostics/source-file.ts';
import { builtinItemType } from '../../types/resolve.ts';
import { anyAtomic, type StaticType } from '../../types/static-type.ts';
import type { StaticContext } from './static-context.ts';
import { builtinAtomicTypes } from '../../../runtime/xdm/builtin-types.ts';
import { didYouMean, hintWithFix } from '../../diagnostics/static-error.ts';

/** A list or a union with facets, from a schema, which only the validator can cast to. */
export interface SchemaCastTarget {
  readonly kind: 'schema';
  readonly type: { readonly name: string };
  readonly schema: ImportedSchema;
  readonly result: StaticType;
}

const builtinLists: ReadonlyMap<string, AtomicType> = new Map([
  ['NMTOKENS', xsNMTOKEN],
  ['IDREFS', xsIDREF],
  ['ENTITIES', xsENTITY],
]);
const abstractTypes = ['anyAtomicType', 'anySimpleType', 'NOTATION'];

function unknownType(
  code: string,
  description: string,
  name: QName,
  span: Span,
  module: StaticContext,
): never {
  module.excuse(name);
  const { namespace, local } = name;
  const hint =
    namespace === schemaNamespace
      ? didYouMean(
          `xs:${local}`,
          builtinAtomicTypes().map((type) => type.name),
          span,
        )
      : builtinItemType(local) && hintWithFix(`Did you mean xs:${local}?`, span, `xs:${local}`);
  return module.fail(code, description, span, hint);
}

function importedType(name: QName, { settings }: StaticContext): SchemaType | undefined {
  return settings.schema?.schema.types.get(name.expanded);
}

/** A schema's type as an item type, if it is atomic or a pure union. */
function itemTypeOf(
  type: SchemaType | undefined,
  { settings }: StaticContext,
): (ItemType & CastTarget) | undefined {
  if (type === undefined || type.variety === 'complex') return undefined;
  const { name, atomicType, unionType, isPureUnion } = type;
  if (name.startsWith('xs:')) return atomicType && { kind: 'atomic', type: atomicType };
  if (atomicType)
    return { kind: 'atomic', type: madeBy(atomicType, 'schemaAtomicType', settings.schema!, name) };
  return unionType && isPureUnion
    ? { kind: 'union', type: madeBy(unionType, 'schemaUnionType', settings.schema!, name) }
    : undefined;
}

export function atomicTypeNamed(name: QName, span: Span, module: StaticContext): ItemType {
  const type =
    name.namespace === schemaNamespace
      ? builtinItemType(name.local)
      : itemTypeOf(importedType(name, module), module);
  return type ?? unknownType('XPST0051', `${name.toString()} is not an atomic type`, name, span, module);
}

/** The name by which annotations know a type, if there is such a type. */
export function findAnnotation(name: QName, module: StaticContext): string | undefined {
  const { namespace, local } = name;
  if (namespace !== schemaNamespace) return importedType(name, module)?.name;
  const exists =
    builtinItemType(local) || builtinLists.has(local) || /^(anyType|anySimpleType|untyped)$/.test(local);
  return exists ? `xs:${local}` : undefined;
}

function schemaTest(imported: ImportedSchema, ...args: [SchemaTest['kind'], string, boolean?]): SchemaTest {
  return madeBy(schemaNodeTest(imported.schema, ...args), 'schemaNodeTest', imported, ...args);
}

function builtinBases({ namespace, local }: QName): string[] | undefined {
  if (namespace !== schemaNamespace || /^(anyType|anySimpleType|untyped)$/.test(local)) return undefined;
  const bases = ['xs:anySimpleType'];
  const type = builtinItemType(local);
  if (type?.kind !== 'atomic') return bases;
  for (let { base } = type.type; base !== null; base = base.base) bases.push(base.name);
  return [...bases, 'xs:anyAtomicType'];
}

export function annotationTest(
  name: QName,
  nillable: boolean,
  span: Span,
  module: StaticContext,
): Partial<NodeTest> {
  const annotation =
    findAnnotation(name, module) ??
    unknownType('XPST0008', `there is no type ${name.toString()}`, name, span, module);
  const { schema } = module.settings;
  const isKnown = schema?.schema.type(annotation) !== undefined;
  return {
    annotation,
    annotationBases: builtinBases(name),
    nillable: nillable || undefined,
    schemaTest: isKnown ? schemaTest(schema!, 'type', annotation, nillable) : undefined,
  };
}

export function declaredNodeNamed(
  kind: 'element' | 'attribute',
  name: QName,
  span: Span,
  module: StaticContext,
): NodeTest {
  const { schema } = module.settings;
  if (!schema?.schema[`${kind}s`].has(name.expanded)) {
    module.excuse(name);
    module.fail('XPST0008', `no imported schema declares the ${kind} ${name.toString()}`, span);
  }
  // The members of an element's substitution group have other names.
  const fixed = kind === 'attribute' ? { namespace: name.namespace, local: name.local } : {};
  return { kind: 'node', nodeKind: kind, ...fixed, schemaTest: schemaTest(schema, kind, name.expanded) };
}

/** The simple type of this name, if there is one that has a constructor function. */
export function findCastTarget(
  name: QName,
  module: StaticContext,
): CastTarget | SchemaCastTarget | undefined {
  if (name.namespace === schemaNamespace) {
    if (abstractTypes.includes(name.local)) return undefined;
    const member = builtinLists.get(name.local);
    return member ? { kind: 'list', type: member } : (builtinItemType(name.local) as CastTarget | undefined);
  }
  const type = importedType(name, module);
  if (type === undefined || type.variety === 'complex') return undefined;
  const schema = module.settings.schema!;
  return itemTypeOf(type, module) ?? { kind: 'schema', type, schema, result: valuesOf(type, module) };
}

function holdsList(type: SimpleType): boolean {
  return type.variety === 'list' || type.members.some(holdsList);
}

/** The type of what a cast gives. Facets narrow a union's values, but each is still of one of its members. */
function valuesOf(type: SimpleType, module: StaticContext): StaticType {
  if (type.itemType) return { item: valuesOf(type.itemType, module).item, occurrence: '*' };
  const { name, unionType } = type;
  if (!unionType || holdsList(type)) {
    const item = itemTypeOf(type, module);
    return item ? { item, occurrence: '?' } : { item: anyAtomic, occurrence: '*' };
  }
  const union = madeBy(unionType, 'schemaUnionType', module.settings.schema!, name);
  return { item: { kind: 'union', type: union }, occurrence: '?' };
}

export function castTargetNamed(
  name: QName,
  span: Span,
  module: StaticContext,
): CastTarget | SchemaCastTarget {
  const target = findCastTarget(name, module);
  if (target) return target;
  if (name.namespace === schemaNamespace && abstractTypes.includes(name.local)) {
    module.fail('XPST0080', `nothing can be cast to the abstract type ${name.toString()}`, span);
  }
  return unknownType('XQST0052', `${name.toString()} is not a simple type`, name, span, module);
}
