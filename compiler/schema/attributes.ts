// Attribute declarations, uses and groups (XML Schema Part 1, 3.2, 3.5 and 3.6).

import { instanceNamespace } from '../../runtime/base/standard-uris.ts';
import { anySimpleType } from '../../runtime/schema/builtin-types.ts';
import { type AttributeDeclaration, type AttributeUse, shortName } from '../../runtime/schema/components.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import type { AttributeSet, Components } from './components.ts';
import type { SchemaNode } from './schema-node.ts';
import { checkNotationUse } from './simple-types.ts';
import { checkValueConstraint, keepsFixedValue, readValueConstraint } from './value-constraints.ts';
import { buildWildcard, wildcardIntersection } from './wildcards.ts';

export function buildAttribute(builder: Components, node: SchemaNode): AttributeDeclaration {
  const { namespace, local } = node.declaredName();
  if (local === 'xmlns') node.fail('xmlns cannot be declared as an attribute');
  if (namespace === instanceNamespace && !node.document.isBuiltin) {
    node.fail('no attribute may be declared in the xsi namespace');
  }
  const type = builder.typeGivenBy(node, 'type') ?? anySimpleType;
  if (type.variety === 'complex') node.fail(`an attribute cannot have the complex type ${nameOfType(type)}`);
  checkNotationUse(node, type);
  const value = readValueConstraint(node, type);
  if (value) checkValueConstraint(node, type, value);
  return { namespace, local, type, value };
}

/** Clause 3 of 3.2.3 for attributes, and clause 2 of 3.3.3 for elements. */
export function checkNameOrReference(node: SchemaNode, onlyWithName: readonly string[]): void {
  if (node.has('name') === node.has('ref')) node.fail(`<${node.local}> needs either a name or a ref`);
  if (!node.has('ref')) return;
  const attribute = onlyWithName.find((name) => node.has(name));
  if (attribute) node.fail(`a reference cannot have the attribute ${attribute}`);
  if (node.children.length > 0) node.fail(`a reference cannot have a <${node.children[0].local}>`);
}

function buildAttributeUse(builder: Components, node: SchemaNode): AttributeUse {
  checkNameOrReference(node, ['type', 'form']);
  const use = node.token('use') ?? 'optional';
  if (node.has('default') && use !== 'optional') node.fail(`a ${use} attribute cannot have a default`);
  const qName = node.token('ref');
  const declaration = builder.attribute(qName ? builder.definitions.resolve('attribute', node, qName) : node);
  const { type } = declaration;
  const value = qName ? readValueConstraint(node, type) : undefined;
  if (value) {
    checkValueConstraint(node, type, value);
    if (!keepsFixedValue({ type, value }, declaration)) {
      node.fail(`the value of ${qName} is fixed as "${declaration.value!.text}"`);
    }
  }
  const attributeUse = { declaration, isRequired: use === 'required', value: value ?? declaration.value };
  builder.nodes.set(attributeUse, node);
  return attributeUse;
}

/** From the children of a node. The names of the attributes that they prohibit are added to `prohibited`. */
export function buildAttributeSet(
  builder: Components,
  parent: SchemaNode,
  prohibited?: Set<string>,
): AttributeSet {
  const wildcardNode = parent.child('anyAttribute');
  const set: AttributeSet = {
    attributeUses: new Map(),
    attributeWildcard: wildcardNode && buildWildcard(wildcardNode),
  };
  for (const node of parent.children) {
    if (node.local === 'attribute') {
      const use = buildAttributeUse(builder, node);
      if (node.token('use') === 'prohibited') prohibited?.add(nameOfUse(use));
      else addAttributeUse(set, use, node);
    } else if (node.local === 'attributeGroup') {
      const group = builder.attributeGroup(
        builder.definitions.resolve('attributeGroup', node, node.token('ref')!),
      );
      for (const use of group.attributeUses.values()) addAttributeUse(set, use, node);
      const [own, other] = [set.attributeWildcard, group.attributeWildcard];
      set.attributeWildcard = own && other ? wildcardIntersection(own, other, node) : (own ?? other);
    }
  }
  checkSoleId(set, parent);
  return set;
}

function nameOfUse({ declaration }: AttributeUse): string {
  return shortName(declaration.namespace, declaration.local);
}

export function addAttributeUse({ attributeUses }: AttributeSet, use: AttributeUse, node: SchemaNode): void {
  const name = nameOfUse(use);
  if ((attributeUses.get(name) ?? use) !== use) node.fail(`the attribute ${name} is declared twice`);
  attributeUses.set(name, use);
}

export function checkSoleId({ attributeUses }: AttributeSet, node: SchemaNode): void {
  const ids = [...attributeUses.values()]
    .filter((use) => use.declaration.type.derivesFrom('xs:ID'))
    .map(nameOfUse);
  if (ids.length > 1)
    node.fail(`only one attribute may be of type xs:ID, but ${ids[0]} and ${ids[1]} both are`);
}
