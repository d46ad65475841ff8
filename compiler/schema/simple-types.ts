// Simple type definitions (XML Schema Part 1, 3.14).

import { splitOnWhitespace } from '../../runtime/base/whitespace.ts';
import { listType, unionType } from '../../runtime/schema/builtin-types.ts';
import type { DerivationMethod, SchemaType } from '../../runtime/schema/components.ts';
import type { SimpleType } from '../../runtime/schema/simple-type.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import type { Components } from './components.ts';
import { restrictByFacets } from './facets.ts';
import type { SchemaNode } from './schema-node.ts';

export function buildSimpleType(builder: Components, definition: SchemaNode): SimpleType {
  const name = builder.nameOf(definition);
  const node: SchemaNode = definition.children[0];
  const method = node.local as DerivationMethod;
  const checked = (type: SchemaType): SimpleType => {
    if (type.variety === 'complex')
      node.fail(`a simple type cannot be built on the complex type ${nameOfType(type)}`);
    if (type.variety === 'any') node.fail(`no type may be derived from ${type.name} by ${method}`);
    builder.checkNotFinal(node, type, method);
    return type;
  };
  if (method === 'union') {
    const named = splitOnWhitespace(node.token('memberTypes') ?? '').map((qName) =>
      builder.namedType(node, qName),
    );
    const members = named.concat(node.children.map((child) => builder.type(child))).map(checked);
    return members.length > 0
      ? unionType(name, members)
      : node.fail('a union needs at least one member type');
  }
  const attribute = method === 'list' ? 'itemType' : 'base';
  const type = checked(
    builder.typeGivenBy(node, attribute) ??
      node.fail(`<${method}> needs the attribute ${attribute} or a <simpleType>`),
  );
  if (method === 'restriction') return restrictByFacets(builder, name, type, node);
  return holdsList(type) ? node.fail('the items of a list cannot be lists') : listType(name, type);
}

function holdsList(type: SimpleType): boolean {
  return type.variety === 'list' || type.members.some(holdsList);
}

/** Part 2, 3.2.19: a declaration may use only types that enumerate their notations. */
export function checkNotationUse(node: SchemaNode, type: SchemaType): void {
  if (type.variety !== 'atomic' || type.builtin!.family !== 'NOTATION') return;
  for (let step: SchemaType = type; step.variety === 'atomic'; step = step.base!) {
    if (step.facets?.enumeration) return;
  }
  node.fail('xs:NOTATION can be used only through a restriction that enumerates the notations');
}
