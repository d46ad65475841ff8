import { isNCName } from '../../runtime/base/names.ts';
import { xsError } from '../../runtime/xdm/atomic-types.ts';
import { builtinAtomicType } from '../../runtime/xdm/builtin-types.ts';
import type { QName } from '../../runtime/xdm/qname.ts';
import type {
  Field,
  FunctionTest,
  ItemType,
  NodeTest,
  SequenceType,
} from '../../runtime/xdm/sequence-type.ts';
import type * as ast from '../parse/ast/index.ts';
import { anyAtomic, anyItem, anyNode, anySequence, numeric } from './static-type.ts';

/** The part of the static context that gives the names in a type their meaning. */
export interface TypeScope {
  /** Expands a name that takes the default element and type namespace. */
  elementName(name: ast.Name): QName;
  attributeName(name: ast.Name): QName;
  /** An atomic or pure union type. */
  atomicType(name: ast.Name): ItemType;
  /** The parts of `element(*, name)` that concern the type. */
  annotationTest(name: ast.Name, nillable: boolean): Partial<NodeTest>;
  declaredNode(test: ast.SchemaTest): NodeTest;
  updatingAssertion(annotations: readonly ast.Annotation[]): FunctionTest['updating'];
  fail(code: string, description: string, span: ast.Span): never;
}

/** The built-in type of this local name that a sequence type can name. */
export function builtinItemType(local: string): ItemType | undefined {
  if (local === 'anyAtomicType') return anyAtomic;
  if (local === 'numeric') return numeric;
  if (local === 'error') return { kind: 'union', type: xsError };
  const type = builtinAtomicType(local);
  return type && { kind: 'atomic', type };
}

export function resolveSequenceType({ item, occurrence }: ast.SequenceType, scope: TypeScope): SequenceType {
  return { item: item ? resolveItemType(item, scope) : anyItem, occurrence };
}

export function resolveItemType(type: ast.ItemType, scope: TypeScope): ItemType {
  const resolve = (inner: ast.SequenceType): SequenceType => resolveSequenceType(inner, scope);
  switch (type.kind) {
    case 'anyItemTest':
      return anyItem;
    case 'atomicOrUnionType':
      return scope.atomicType(type.name);
    case 'functionTest':
      return {
        kind: 'function',
        parameters: type.parameters?.map(resolve),
        result: type.result ? resolve(type.result) : undefined,
        updating: scope.updatingAssertion(type.annotations),
      };
    case 'mapTest':
      if (!type.key || !type.value) return { kind: 'map' };
      return { kind: 'map', key: scope.atomicType(type.key.name), value: resolve(type.value) };
    case 'recordTest':
      return { kind: 'map', fields: resolveFields(type, scope) };
    case 'arrayTest':
      return type.member ? { kind: 'array', member: resolve(type.member) } : { kind: 'array' };
    default:
      return resolveKindTest(type, scope);
  }
}

function resolveFields({ fields }: ast.RecordTest, scope: TypeScope): Field[] {
  return fields.map((field, i) => {
    const { name, optional, type } = field;
    if (fields.findIndex((other) => other.name === name) < i)
      scope.fail('XPST0021', `the record has two fields named "${name}"`, field);
    return {
      name,
      type: type ? resolveSequenceType(type, scope) : anySequence,
      optional: optional || undefined,
    };
  });
}

export function resolveKindTest(test: ast.KindTest, scope: TypeScope): NodeTest {
  switch (test.kind) {
    case 'anyKindTest':
      return anyNode as NodeTest;
    case 'textTest':
      return { kind: 'node', nodeKind: 'text' };
    case 'commentTest':
      return { kind: 'node', nodeKind: 'comment' };
    case 'namespaceNodeTest':
      return { kind: 'node', nodeKind: 'namespace' };
    case 'documentTest':
      return {
        kind: 'node',
        nodeKind: 'document',
        documentElement: test.element ? resolveKindTest(test.element, scope) : undefined,
      };
    case 'elementTest':
    case 'attributeTest': {
      const isElement = test.kind === 'elementTest';
      const name = test.name && (isElement ? scope.elementName(test.name) : scope.attributeName(test.name));
      return {
        kind: 'node',
        nodeKind: isElement ? 'element' : 'attribute',
        namespace: name?.namespace,
        local: name?.local,
        ...(test.typeName && scope.annotationTest(test.typeName, isElement && test.nillable)),
      };
    }
    case 'schemaElementTest':
    case 'schemaAttributeTest':
      return scope.declaredNode(test);
    case 'processingInstructionTest':
      if (test.target !== null && !isNCName(test.target)) {
        scope.fail('XPTY0004', `"${test.target}" is not a valid target of a processing instruction`, test);
      }
      return { kind: 'node', nodeKind: 'processing-instruction', local: test.target ?? undefined };
  }
}
