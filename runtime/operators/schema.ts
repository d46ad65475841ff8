// What generated code needs of an imported schema.
import type { XdmNode } from '../base/dom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { ElementDeclaration } from '../schema/components.ts';
import { declarationOrSubstitute } from '../schema/derivation.ts';
import * as validator from '../schema/index.ts';
import type { Schema, SchemaType, ValidationMode } from '../schema/index.ts';
import type { SimpleType } from '../schema/simple-type.ts';
import type { Evaluation } from '../update/pending-updates.ts';
import { rootOf } from '../xdm/accessors.ts';
import type { AtomicType, UnionType } from '../xdm/atomic.ts';
import { type AtomicItem, isNode, type Item } from '../xdm/item.ts';
import type { NodeTest, SchemaTest } from '../xdm/sequence-type.ts';
import { prefixResolver } from './atomics.ts';

export { linkSchema, revalidation } from '../schema/index.ts';

type Namespaces = Readonly<Record<string, string>>;

export function schemaAtomicType(schema: Schema, name: string): AtomicType {
  return (schema.type(name) as SimpleType).atomicType!;
}

export function schemaUnionType(schema: Schema, name: string): UnionType {
  return (schema.type(name) as SimpleType).unionType!;
}

/** XQuery 2.5.6.2, `derives-from`. */
function isDerived(type: SchemaType, ancestor: SchemaType): boolean {
  if (type.derivesFrom(ancestor.name)) return true;
  return (
    ancestor.variety === 'union' &&
    ancestor.isPureUnion &&
    ancestor.members.some((member) => isDerived(type, member))
  );
}

/** XQuery 2.5.6.2, rule 19: each actual member of one substitution group is a member of the other. */
function isSubgroup(element: ElementDeclaration, head: ElementDeclaration): boolean {
  return [element, ...(element.substitutes?.values() ?? [])].every(
    ({ isAbstract, namespace, local }) => isAbstract || declarationOrSubstitute(head, namespace, local),
  );
}

/** `schema-element(name)`, `schema-attribute(name)`, or the type part of `element(*, name)`. */
export function schemaNodeTest(
  schema: Schema,
  kind: SchemaTest['kind'],
  name: string,
  nillable = false,
): SchemaTest {
  const element = kind === 'element' ? schema.elements.get(name) : undefined;
  const type = kind === 'type' ? schema.type(name)! : (element ?? schema.attributes.get(name)!).type;
  const matches = (node: XdmNode): boolean => {
    if (kind === 'type') return validator.hasSchemaType(node, schema, name, nillable);
    return (element ? validator.isSchemaElement : validator.isSchemaAttribute)(node, schema, name);
  };
  const implies = ({ schemaTest: other, annotation, nillable: allowsNil }: NodeTest): boolean => {
    if (other && other.kind !== 'type') {
      const head = element && schema.elements.get(other.name);
      return kind === other.kind && (name === other.name || (!!head && isSubgroup(element, head)));
    }
    const required = schema.type(annotation!);
    return (
      required !== undefined &&
      isDerived(type, required) &&
      (allowsNil === true || !(element?.nillable ?? nillable))
    );
  };
  return { kind, name, matches, implies };
}

export function validate(
  context: DynamicContext,
  schema: Schema,
  mode: ValidationMode,
  item: Item | null,
): XdmNode {
  return validator.validateCopy(context, schema, item, mode);
}

export function castBySchema(
  schema: Schema,
  name: string,
  namespaces: Namespaces,
  item: AtomicItem,
): AtomicItem[] {
  return validator.castToSchemaType(item, schema, name, prefixResolver(namespaces));
}

export function castableBySchema(
  schema: Schema,
  name: string,
  namespaces: Namespaces,
  allowsEmpty: boolean,
  values: readonly AtomicItem[],
): boolean {
  if (values.length !== 1) return values.length === 0 && allowsEmpty;
  return validator.isCastableToSchemaType(values[0], schema, name, prefixResolver(namespaces));
}

/** Honours `options.validate`. The caller's nodes have their types only while the query is evaluated. */
export function withValidInput(schema: Schema, evaluate: Evaluation): Evaluation {
  return (context, output, updates) => {
    const { item, options } = context;
    const mode = options.validate;
    const restore =
      mode && item !== null && isNode(item)
        ? validator.validateInPlace(schema, rootOf(item), mode)
        : undefined;
    try {
      return evaluate(context, output, updates);
    } finally {
      // The nodes that `transform` has read do not outlive the call.
      const isPrivate =
        context.isTransform && !(item as XdmNode | null)?.treeKind?.lastingMemoryOf(item as XdmNode);
      if (!isPrivate) restore?.();
    }
  };
}
