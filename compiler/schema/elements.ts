// Element declarations (XML Schema Part 1, 3.3).

import { anyType } from '../../runtime/schema/builtin-types.ts';
import type { ElementDeclaration } from '../../runtime/schema/components.ts';
import { isValidlyDerived } from '../../runtime/schema/derivation.ts';
import type { Components } from './components.ts';
import { buildIdentityConstraint } from './identity-constraints.ts';
import type { SchemaNode } from './schema-node.ts';
import { checkNotationUse } from './simple-types.ts';
import { checkValueConstraint, readValueConstraint } from './value-constraints.ts';

export function buildElement(builder: Components, node: SchemaNode): ElementDeclaration {
  const headName = node.token('substitutionGroup');
  const head = headName ? builder.element(builder.definitions.resolve('element', node, headName)) : undefined;
  const type = builder.typeGivenBy(node, 'type') ?? head?.type ?? anyType;
  checkNotationUse(node, type);
  const value = readValueConstraint(node, type);
  if (value) builder.later(() => checkValueConstraint(node, type, value));
  if (head) {
    builder.later(() => {
      if (!isValidlyDerived(type, head.type, []))
        node.fail(`its type must be derived from that of ${headName}`);
      if (
        !isValidlyDerived(
          type,
          head.type,
          builder.nodes.get(head)!.methods('final', ['extension', 'restriction']),
        )
      ) {
        node.fail(`${headName} is final: no element with a type derived in this way may substitute for it`);
      }
    });
  }
  return {
    kind: 'element',
    ...node.declaredName(),
    type,
    value,
    nillable: node.flag('nillable'),
    isAbstract: node.flag('abstract'),
    block: node.methods('block', ['extension', 'restriction', 'substitution']),
    constraints: node.children
      .filter((child) => !child.local.endsWith('Type'))
      .map((child) => buildIdentityConstraint(builder, child)),
    head,
    substitutes: undefined,
  };
}
