// The constraints on facets that have one value (XML Schema Part 2, 4.3.1.4 to 4.3.12.4).

import { builtinType } from '../../runtime/schema/builtin-types.ts';
import type { SchemaType } from '../../runtime/schema/components.ts';
import type { BoundName, CountName, FacetTable } from '../../runtime/schema/facets.ts';
import { Refusal, type SimpleType } from '../../runtime/schema/simple-type.ts';
import { comparePartially } from '../../runtime/schema/value-space.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import type { Components } from './components.ts';
import type { SchemaNode } from './schema-node.ts';

type FacetName = BoundName | CountName | 'whiteSpace';

const whitespaceOrder = ['preserve', 'replace', 'collapse'];

/** Facets whose values must come in this order, and whether they may be equal. */
const orderedPairs: readonly (readonly [FacetName, FacetName, boolean])[] = [
  ['minLength', 'maxLength', true],
  ['minLength', 'length', true],
  ['length', 'maxLength', true],
  ['fractionDigits', 'totalDigits', true],
  ['minInclusive', 'maxInclusive', true],
  ['minExclusive', 'maxExclusive', true],
  ['minInclusive', 'maxExclusive', false],
  ['minExclusive', 'maxInclusive', false],
];

const builtinFacets: ReadonlyMap<string, FacetTable> = new Map([
  ['xs:integer', { fractionDigits: 0 }],
  ['xs:nonPositiveInteger', { maxInclusive: '0' }],
  ['xs:negativeInteger', { maxInclusive: '-1' }],
  ['xs:nonNegativeInteger', { minInclusive: '0' }],
  ['xs:positiveInteger', { minInclusive: '1' }],
  ...Object.entries({ Long: 64n, Int: 32n, Short: 16n, Byte: 8n }).flatMap(
    ([name, bits]): [string, FacetTable][] => [
      [
        `xs:${name.toLowerCase()}`,
        { minInclusive: `${-(1n << (bits - 1n))}`, maxInclusive: `${(1n << (bits - 1n)) - 1n}` },
      ],
      [`xs:unsigned${name}`, { maxInclusive: `${(1n << bits) - 1n}` }],
    ],
  ),
]);

/** Checks the facets of a restriction, which `nodes` give, against each other and against those of its base. */
export function checkFacets(
  builder: Components,
  base: SimpleType,
  facets: FacetTable,
  nodes: readonly SchemaNode[],
): void {
  // Bounds cannot be compared before all of them are known to be values.
  for (const node of nodes)
    if (isBound(node.local)) checkValue(builtinType(base.builtin!.name) as SimpleType, node);
  for (const node of nodes) checkFacet(builder, base, facets, node);
}

function checkFacet(builder: Components, base: SimpleType, facets: FacetTable, node: SchemaNode): void {
  const name = node.local as FacetName;
  const value = facets[name]!;
  const inherited = inheritedFacets(base);
  const change = inherited[name] === undefined ? NaN : compareFacets(base, name, value, inherited[name]);
  const ofBase = `${inherited[name]} in ${nameOfType(base)}`;
  if (change !== 0) {
    if (builder.fixedFacets.get(base)?.has(name) || (name === 'length' && !Number.isNaN(change))) {
      node.fail(`${name} is fixed as ${ofBase}`);
    }
    if (name.startsWith('min') || name === 'whiteSpace' ? change < 0 : change > 0) {
      node.fail(`${name} ${value} allows more than the ${ofBase}`);
    }
    if (isBound(name)) checkValue(base, node);
    if (/^m..Length/.test(name) && (facets.length ?? inherited.length) !== undefined) {
      node.fail(`${name} cannot be given to a type that has a length`);
    }
  }
  const effective = { ...inherited, ...facets };
  for (const [lower, upper, mayBeEqual] of orderedPairs) {
    if (
      (name !== lower && name !== upper) ||
      effective[lower] === undefined ||
      effective[upper] === undefined
    )
      continue;
    const order = compareFacets(base, name, effective[lower], effective[upper]);
    if (order > 0 || (order === 0 && !mayBeEqual)) {
      const relation = mayBeEqual ? 'at most' : 'less than';
      node.fail(`${lower} ${effective[lower]} must be ${relation} ${upper} ${effective[upper]}`);
    }
  }
  if (isBound(name) && facets[counterpartOf(name)] !== undefined) {
    node.fail(`a restriction cannot have both ${name} and ${counterpartOf(name)}`);
  }
}

function isBound(name: string): name is BoundName {
  return name.endsWith('clusive');
}

function counterpartOf(name: BoundName): BoundName {
  return (name.includes('Incl') ? name.replace('Incl', 'Excl') : name.replace('Excl', 'Incl')) as BoundName;
}

function inheritedFacets(type: SimpleType): FacetTable {
  let facets: FacetTable = { whiteSpace: type.whitespace };
  for (let step: SchemaType = type; step.variety !== 'complex'; step = step.base!) {
    facets = { ...(step.facets ?? builtinFacets.get(step.name)), ...facets };
  }
  return facets;
}

function compareFacets(base: SimpleType, name: FacetName, a: string | number, b: string | number): number {
  if (typeof a === 'number') return a - (b as number);
  if (name === 'whiteSpace') return whitespaceOrder.indexOf(a) - whitespaceOrder.indexOf(b as string);
  return comparePartially(base.builtin!.parse(a), base.builtin!.parse(b as string));
}

function checkValue(type: SimpleType, node: SchemaNode): void {
  const text = node.token('value')!;
  const value = type.read(text);
  if (value instanceof Refusal) node.fail(`${node.local} ${value.describe(text, type)}`);
}
