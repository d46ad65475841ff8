// Complex type definitions (XML Schema Part 1, 3.4).

import { simpleTypeOf } from '../../runtime/schema/annotations.ts';
import { anyType } from '../../runtime/schema/builtin-types.ts';
import type { ComplexType } from '../../runtime/schema/complex-type.ts';
import { isEmptiable, type Particle } from '../../runtime/schema/components.ts';
import type { SimpleType } from '../../runtime/schema/simple-type.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import { addAttributeUse, buildAttributeSet, checkSoleId } from './attributes.ts';
import { checkContentModel } from './check-content-model.ts';
import { checkRestriction } from './check-restriction.ts';
import type { Components } from './components.ts';
import { facetNodesOf, restrictByFacets } from './facets.ts';
import { allGroupRule, buildParticle } from './particles.ts';
import type { SchemaNode } from './schema-node.ts';
import { wildcardUnion } from './wildcards.ts';

export function fillComplexType(builder: Components, type: ComplexType, definition: SchemaNode): void {
  type.isAbstract = definition.flag('abstract');
  type.block = definition.methods('block', ['extension', 'restriction']);
  const content = definition.child('simpleContent', 'complexContent');
  const node = content?.children[0] ?? definition;
  if (content) {
    type.base = builder.namedType(node, node.token('base')!);
    type.method = node.local as ComplexType['method'];
    builder.complete(type.base);
    builder.checkNotFinal(node, type.base, type.method);
  }
  if (content?.local === 'simpleContent') {
    type.simpleContent = buildSimpleContent(builder, type, node);
  } else {
    type.isMixed = (content?.has('mixed') ? content : definition).flag('mixed');
    fillComplexContent(builder, type, node);
  }
  fillAttributes(builder, type, node);
  builder.later(() => {
    if (type.particle) checkContentModel(builder, type.particle, definition);
    if (type.method === 'restriction' && type.base !== anyType) checkRestriction(builder, type, node);
  });
}

function buildSimpleContent(builder: Components, type: ComplexType, node: SchemaNode): SimpleType {
  const base = type.base!;
  const inherited = simpleTypeOf(base);
  const refuse = (): never => node.fail(`${nameOfType(base)} does not have simple content`);
  if (type.method === 'extension') return inherited ?? refuse();
  if (base.variety !== 'complex') {
    node.fail(
      `simple content cannot restrict the simple type ${nameOfType(base)}`,
      'XQST0012',
      'Use <extension>.',
    );
  }
  if (!inherited && !(base.isMixed && isEmptiable(base.particle!))) refuse();
  const child = node.child('simpleType');
  const start = child ? (builder.type(child) as SimpleType) : (inherited ?? refuse());
  if (facetNodesOf(node).length === 0) return start;
  builder.checkNotFinal(node, start, 'restriction');
  return builder.addType(restrictByFacets(builder, builder.nameOf(node), start, node), node);
}

function fillComplexContent(builder: Components, type: ComplexType, node: SchemaNode): void {
  const base = type.base!;
  if (base.variety !== 'complex') {
    node.fail(`complex content cannot be derived from the simple type ${nameOfType(base)}`);
  }
  const explicit = explicitContent(builder, node);
  const own = explicit ?? (type.isMixed ? sequenceOf() : undefined);
  if (type.method === 'restriction') {
    type.particle = own;
  } else if (!own) {
    type.particle = base.particle;
    type.isMixed = base.isMixed;
    type.simpleContent = base.simpleContent;
  } else if (base.simpleContent) {
    node.fail(`${nameOfType(base)} has simple content, which an extension cannot add to`);
  } else if (!base.particle) {
    type.particle = own;
  } else {
    if (type.isMixed !== base.isMixed) {
      node.fail(`an extension must be ${base.isMixed ? 'mixed' : 'element-only'}, as ${nameOfType(base)} is`);
    }
    if (explicit && [explicit, base.particle].some(({ term }) => term.kind === 'all'))
      node.fail(allGroupRule);
    type.particle = explicit ? sequenceOf(base.particle, explicit) : base.particle;
  }
}

/** 3.4.2, clause 2 of complex content: only what is empty as it is written counts as empty content. */
function explicitContent(builder: Components, parent: SchemaNode): Particle | undefined {
  const node = parent.child('group', 'all', 'choice', 'sequence');
  const particle = node && buildParticle(builder, node);
  if (!particle || node.local === 'group' || node.children.length > 0) return particle;
  return node.local === 'choice' && particle.min > 0 ? particle : undefined;
}

function sequenceOf(...particles: Particle[]): Particle {
  return { term: { kind: 'sequence', particles }, min: 1, max: 1 };
}

function fillAttributes(builder: Components, type: ComplexType, node: SchemaNode): void {
  const prohibited = new Set<string>();
  const set = buildAttributeSet(builder, node, prohibited);
  const base = type.base!;
  type.attributeWildcard = set.attributeWildcard;
  if (base.variety === 'complex') {
    const isExtension = type.method === 'extension';
    for (const [name, use] of base.attributeUses) {
      if (isExtension || !(set.attributeUses.has(name) || prohibited.has(name)))
        addAttributeUse(set, use, node);
    }
    const [own, inherited] = [set.attributeWildcard, base.attributeWildcard];
    if (isExtension && inherited)
      type.attributeWildcard = own ? wildcardUnion(own, inherited, node) : inherited;
  }
  checkSoleId(set, node);
  for (const use of set.attributeUses.values()) type.addAttributeUse(use);
}
