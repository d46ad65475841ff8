// Reads the facets of a restriction (XML Schema Part 2, 4.3).

import { XQueryError } from '../../runtime/base/error.ts';
import { translateSchemaPattern } from '../../runtime/regex/index.ts';
import { type Literal, resolverOf } from '../../runtime/schema/components.ts';
import { boundNames, type FacetTable } from '../../runtime/schema/facets.ts';
import { Refusal, type SimpleType } from '../../runtime/schema/simple-type.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import { unbox } from '../../runtime/xdm/atomic.ts';
import type { AtomicItem } from '../../runtime/xdm/item.ts';
import type { QName } from '../../runtime/xdm/qname.ts';
import { checkFacets } from './check-facets.ts';
import type { Components } from './components.ts';
import { facetNames } from './schema-for-schemas.ts';
import type { SchemaNode } from './schema-node.ts';

const lengthFacets = ['length', 'minLength', 'maxLength'];
const digitFacets = ['totalDigits', 'fractionDigits'];

export function facetNodesOf(restriction: SchemaNode): SchemaNode[] {
  return restriction.children.filter((child) => facetNames.includes(child.local));
}

export function restrictByFacets(
  builder: Components,
  name: string,
  base: SimpleType,
  restriction: SchemaNode,
): SimpleType {
  const applicable = applicableFacets(base);
  const single = new Map<string, SchemaNode>();
  const patterns: SchemaNode[] = [];
  const enumeration: Literal[] = [];
  for (const node of facetNodesOf(restriction)) {
    if (!applicable.includes(node.local))
      node.fail(`the facet ${node.local} does not apply to ${nameOfType(base)}`);
    if (node.local === 'pattern') patterns.push(node);
    else if (node.local === 'enumeration') enumeration.push(enumeratedValue(builder, base, node));
    else if (single.has(node.local)) node.fail(`the facet ${node.local} is given twice`);
    else single.set(node.local, node);
  }
  const facets: FacetTable = Object.fromEntries(
    [...single].map(([facet, node]) => [facet, facetValue(node)]),
  );
  checkFacets(builder, base, facets, [...single.values()]);
  if (enumeration.length > 0) facets.enumeration = enumeration;
  if (patterns.length > 0) {
    const text = patterns.map((node) => node.attributes.get('value')).join('|');
    facets.pattern = { text, source: patterns.map(patternSource).join('|') };
  }
  const type = base.restrict(name, facets);
  const fixed = [...single.values()].filter((node) => node.flag('fixed')).map((node) => node.local);
  builder.fixedFacets.set(type, new Set([...(builder.fixedFacets.get(base) ?? []), ...fixed]));
  return type;
}

/** 4.1.5. */
function applicableFacets({ variety, builtin }: SimpleType): readonly string[] {
  const common = ['pattern', 'enumeration', 'whiteSpace'];
  if (variety === 'any') return [];
  if (variety === 'union') return ['pattern', 'enumeration'];
  switch (builtin?.family) {
    case 'boolean':
      return ['pattern', 'whiteSpace'];
    case 'decimal':
    case 'integer':
      return [...common, ...boundNames, ...digitFacets];
    case undefined:
    case 'untypedAtomic':
    case 'string':
    case 'anyURI':
    case 'hexBinary':
    case 'base64Binary':
    case 'QName':
    case 'NOTATION':
      return [...common, ...lengthFacets];
    default:
      return [...common, ...boundNames];
  }
}

function facetValue(node: SchemaNode): string | number {
  const token = node.token('value')!;
  return lengthFacets.includes(node.local) || digitFacets.includes(node.local) ? toCount(token) : token;
}

/** No document comes near a count that a number cannot hold, and JSON has neither Infinity nor -0. */
export function toCount(token: string): number {
  return Math.min(Math.abs(Number(token)), Number.MAX_VALUE);
}

function enumeratedValue(builder: Components, base: SimpleType, node: SchemaNode): Literal {
  const literal = node.literal(node.attributes.get('value')!, base.usesNamespaces);
  const value = base.read(literal.text, resolverOf(literal));
  if (value instanceof Refusal) node.fail(value.describe(literal.text, base));
  if (
    base.builtin?.family === 'NOTATION' &&
    !builder.definitions.find('notation', unbox(value as AtomicItem) as QName)
  ) {
    node.fail(`there is no notation ${literal.text}`);
  }
  return literal;
}

function patternSource(node: SchemaNode): string {
  try {
    return translateSchemaPattern(node.attributes.get('value')!).source;
  } catch (error) {
    if (error instanceof XQueryError) node.fail(error.description);
    throw error;
  }
}
