// Model groups and particles (XML Schema Part 1, 3.7 to 3.9).

import type { ModelGroup, Particle, Term } from '../../runtime/schema/components.ts';
import { checkNameOrReference } from './attributes.ts';
import type { Components } from './components.ts';
import { toCount } from './facets.ts';
import type { SchemaNode } from './schema-node.ts';
import { buildWildcard } from './wildcards.ts';

export const allGroupRule = 'an <all> group must be the whole content of a type, and occur at most once';

export function buildModelGroup(builder: Components, node: SchemaNode): ModelGroup {
  const particles = node.children.flatMap((child) => {
    const particle = buildParticle(builder, child);
    if (particle?.term.kind === 'all') child.fail(allGroupRule);
    return particle ?? [];
  });
  return { kind: node.local as ModelGroup['kind'], particles };
}

/** One that may not occur at all is checked, but is no component. */
export function buildParticle(builder: Components, node: SchemaNode): Particle | undefined {
  const minOccurs = node.token('minOccurs') ?? '1';
  const maxOccurs = node.token('maxOccurs') ?? '1';
  const min = toCount(minOccurs);
  const max = maxOccurs === 'unbounded' ? Infinity : toCount(maxOccurs);
  if (max < Infinity && BigInt(minOccurs) > BigInt(maxOccurs)) {
    node.fail(`minOccurs ${minOccurs} is greater than maxOccurs ${maxOccurs}`);
  }
  const particle = { term: buildTerm(builder, node), min, max };
  if (particle.term.kind === 'all' && max > 1) node.fail(allGroupRule);
  builder.nodes.set(particle, node);
  return max === 0 ? undefined : particle;
}

function buildTerm(builder: Components, node: SchemaNode): Term {
  if (node.local === 'any') return buildWildcard(node);
  const qName = node.token('ref');
  if (node.local !== 'element') {
    return builder.modelGroup(qName ? builder.definitions.resolve('group', node, qName) : node);
  }
  checkNameOrReference(node, ['type', 'form', 'nillable', 'default', 'fixed', 'block']);
  return builder.element(qName ? builder.definitions.resolve('element', node, qName) : node);
}
