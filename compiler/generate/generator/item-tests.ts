import type { ItemType, NodeKind, NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import { nameOfType } from '../../core/naming.ts';
import * as t from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';
import { constant, typeConstant, typeReference } from './data.ts';
import type { Value } from './forms.ts';
import type { Generator } from './generator.ts';
import { boxed } from './representation.ts';

const nodeTypes: Partial<Record<NodeKind, RuntimeName>> = {
  element: 'ELEMENT',
  attribute: 'ATTRIBUTE',
  comment: 'COMMENT',
  'processing-instruction': 'INSTRUCTION',
};

export function hasNodeType(node: Js, kind: NodeKind): Js {
  return js.binary(js.member(node, 'nodeType'), '===', js.imported(nodeTypes[kind]!));
}

function has(node: Js, property: string, value: string): Js {
  return js.binary(js.member(node, property), '===', js.literal(value));
}

/** Whether the test asks for more than a kind and a name. */
export function isElaborate({ annotation, documentElement, schemaTest }: NodeTest): boolean {
  return annotation !== undefined || schemaTest !== undefined || documentElement !== undefined;
}

/**
 * Whether a node of the data model passes a test. With `namedIsKind`, any node that has the right local
 * name is of the right kind, as among children. With `isKind`, this one is.
 */
export function nodeMatches(
  g: Generator,
  node: Js,
  test: NodeTest,
  namedIsKind: boolean,
  isKind = false,
): Js {
  const { nodeKind, namespace, local } = test;
  if (nodeKind === undefined) return js.literal(true);
  if (isElaborate(test) || nodeKind === 'namespace')
    return g.runtime(
      'matchesNodeTest',
      node,
      constant(`${nameOfType({ item: test, occurrence: '1' })}-test`, test),
    );
  if (nodeKind === 'document') return g.runtime('isDocumentNode', node);
  if (nodeKind === 'text') return g.runtime('isTextPiece', node);
  const isInstruction = nodeKind === 'processing-instruction';
  const parts =
    isKind || (namedIsKind && local !== undefined && !isInstruction) ? [] : [hasNodeType(node, nodeKind)];
  if (local !== undefined) parts.push(has(node, isInstruction ? 'target' : 'localName', local));
  if (namespace !== undefined)
    parts.push(js.binary(js.member(node, 'namespaceURI'), '===', g.namespace(namespace)));
  return js.and(...parts);
}

/** Whether one item is an instance of a type. The item's expression must be simple. */
export function itemMatches(g: Generator, item: Value, type: ItemType): Js {
  if (t.itemsAre(item.type, type)) return js.literal(true);
  if (!t.itemsMayBe(item.type, type)) return js.literal(false);
  switch (type.kind) {
    case 'node': {
      // Any item can be asked for its `nodeType`, but the runtime's tests expect a node.
      const asksNodeType = type.nodeKind !== undefined && type.nodeKind in nodeTypes && !isElaborate(type);
      const isNode =
        asksNodeType || t.itemsAre(item.type, t.anyNode) ? js.literal(true) : g.runtime('isNode', item.js);
      return js.and(isNode, nodeMatches(g, item.js, type, false, t.nodeKindOf(item.type) === type.nodeKind));
    }
    case 'anyAtomic':
      return g.runtime('isAtomic', item.js);
    case 'atomic':
      return g.runtime('isInstance', item.js, typeReference(type.type));
    default:
      return g.runtime('matchesItemType', boxed(g, item), typeConstant(type));
  }
}

/** Whether a DOM child is a node of the data model that passes the test. */
export function childMatches(child: Js, test: NodeTest, g: Generator): Js {
  switch (test.nodeKind) {
    case 'attribute':
    case 'document':
    case 'namespace':
      return js.literal(false);
    case 'text':
      return g.runtime('isTextNode', child);
    case 'element':
    case 'comment':
      return nodeMatches(g, child, test, true);
    default:
      return js.and(nodeMatches(g, child, test, true), g.runtime('isXdmChild', child));
  }
}
