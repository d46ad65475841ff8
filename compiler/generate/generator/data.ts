import { xsQName, xsUntypedAtomic } from '../../../runtime/xdm/atomic-types.ts';
import { Atomic, type AtomicType, type UnionType } from '../../../runtime/xdm/atomic.ts';
import { Decimal } from '../../../runtime/xdm/decimal.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import type { ItemType, SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { predeclaredNamespaces } from '../../builtins/namespaces.ts';
import { nameOfType, plural } from '../../core/naming.ts';
import { ImportedSchema, recipeOf, type Recipe } from '../../core/schema.ts';
import type { Namespaces } from '../../core/tree.ts';
import { itemsMayBe, type StaticType } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

function isType(value: object): value is AtomicType | UnionType {
  return 'name' in value && ('family' in value || 'members' in value);
}

export function typeReference(type: AtomicType | UnionType): Js {
  if (recipeOf(type)) return data(type);
  const local = type.name.slice('xs:'.length);
  return js.imported(`xs${local[0].toUpperCase()}${local.slice(1)}` as RuntimeName);
}

/** An expression for a payload. */
export function payloadData(type: AtomicType, payload: unknown): Js {
  if (typeof payload !== 'object' || payload instanceof Decimal || payload instanceof QName)
    return data(payload);
  return js.method(typeReference(type), 'parse', js.literal(type.format(payload as Decimal)));
}

/** An expression for compile-time data. `special` may take over any object within it. */
export function data(value: unknown, special?: (value: object) => Js | undefined): Js {
  const inner = (part: unknown): Js => (isSequenceType(part) ? typeConstant(part) : data(part, special));
  if (value === undefined) return js.undefinedValue;
  if (value instanceof ImportedSchema) return js.marked(js.id('schema'), { schema: value });
  const recipe =
    value !== null && (typeof value === 'object' || typeof value === 'function') && recipeOf(value);
  if (recipe)
    return js.hoisted(nameOfRecipe(recipe), js.call(js.imported(recipe.name), ...recipe.args.map(inner)));
  if (value === null || typeof value !== 'object')
    return js.literal(value as string | number | bigint | boolean | null);
  const custom = special?.(value);
  if (custom) return custom;
  if (Array.isArray(value)) return js.array(value.map(inner));
  if (value instanceof RegExp) {
    return { type: 'Literal', value, regex: { pattern: value.source, flags: value.flags } };
  }
  if (value instanceof QName) {
    return js.construct(js.imported('QName'), ...[value.namespace, value.local, value.prefix].map(inner));
  }
  if (value instanceof Decimal)
    return js.construct(js.imported('Decimal'), inner(value.unscaled), inner(value.scale));
  if (value instanceof Atomic) {
    return js.construct(
      js.imported('Atomic'),
      typeReference(value.type),
      payloadData(value.type, value.value),
    );
  }
  if (value instanceof Map) {
    const isPredeclared = ([key, part]: [string, unknown]): boolean =>
      predeclaredNamespaces.get(key) === part;
    const hasAll = [...predeclaredNamespaces.keys()].every((prefix) => value.has(prefix));
    const own = [...(value as Map<string, unknown>)]
      .filter((entry) => !hasAll || !isPredeclared(entry))
      .map(([key, part]) => [key, inner(part)] as const);
    if (!hasAll) return table(own);
    return js.call(js.imported('withPredeclared'), own.length > 0 ? js.object(own) : undefined);
  }
  if (isType(value)) return typeReference(value);
  const entries = Object.entries(value).filter(([key, part]) => part !== undefined && key !== 'exact');
  return js.object(entries.map(([key, part]) => [key, inner(part)]));
}

function isSequenceType(value: unknown): value is SequenceType {
  return typeof value === 'object' && value !== null && 'item' in value && 'occurrence' in value;
}

function nameOfRecipe({ name, args }: Recipe): string {
  const local = args
    .map((arg) => (typeof arg === 'string' ? /(?<=\})[^#]+$/.exec(arg)?.[0] : undefined))
    .find(Boolean);
  return name === 'revalidation'
    ? 'revalidate'
    : `${local ?? 'schema'}-${name === 'schemaNodeTest' ? 'check' : 'type'}`;
}

export function typeConstant(type: ItemType | SequenceType | null): Js {
  if (type === null) return js.nullValue;
  if (!('item' in type)) return constant(`${nameOfItemType(type)}-item-type`, type);
  const name = nameOfItemType(type.item);
  const names = {
    '0': 'empty',
    '1': name,
    '?': `optional-${name}`,
    '*': plural(name),
    '+': `some-${plural(name)}`,
  };
  return constant(`${names[type.occurrence]}-type|${name}-sequence-type`, type);
}

function nameOfItemType(item: ItemType): string {
  if (item.kind === 'map' && item.fields?.length)
    return `${item.fields
      .slice(0, 2)
      .map(({ name }) => name)
      .join('-and-')}-record`;
  if (item.kind === 'atomic' && item.type.name.startsWith('xs:')) return item.type.name.slice('xs:'.length);
  return item.kind === 'node' && item.nodeKind === 'document'
    ? 'document'
    : nameOfType({ item, occurrence: '1' });
}

export function namespacesConstant(namespaces: Namespaces): Js {
  return constant(namespaces.size === 0 ? 'no-namespaces' : 'namespaces', namespaces);
}

/** An object whose keys come from the query, and which therefore inherits none. */
function table(entries: readonly (readonly [string, Js])[]): Js {
  const { properties } = js.object(entries);
  const [prototype] = js.object([['prototype', js.nullValue]]).properties;
  return {
    type: 'ObjectExpression',
    properties: [{ ...prototype, key: js.id('__proto__') } as typeof prototype, ...properties],
  };
}

/** Data that is built once, at the top of the module. */
export function constant(name: string, value: unknown): Js {
  const built = data(value);
  return js.isSimple(built) && !(value instanceof RegExp) ? built : js.hoisted(name, built);
}

/** XQuery 3.7.2 casts an untyped value that meets a QName with the statically known namespaces. */
export function prefixesFor(
  namespaces: Namespaces | undefined,
  left: StaticType,
  right: StaticType,
): Js | undefined {
  const mayBe = (operand: StaticType, type: AtomicType): boolean =>
    itemsMayBe(operand, { kind: 'atomic', type });
  const meet = (a: StaticType, b: StaticType): boolean => mayBe(a, xsQName) && mayBe(b, xsUntypedAtomic);
  if (!namespaces || !(meet(left, right) || meet(right, left))) return undefined;
  return js.hoisted('prefixes', js.call(js.imported('prefixResolver'), data(namespaces)));
}
