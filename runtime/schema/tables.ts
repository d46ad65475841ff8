// A checked schema as plain data, which survives `JSON.stringify`. Whatever has its usual value is left out.

import type { DerivationMethod, IdentityConstraint, ValueConstraint, Wildcard } from './components.ts';
import type { FacetTable } from './facets.ts';

/** Components refer to each other by their index here. Types and groups follow those that they are built on. */
export interface SchemaTables {
  readonly types: readonly TypeTable[];
  readonly elements: readonly ElementTable[];
  readonly attributes: readonly AttributeTable[];
  readonly attributeUses: readonly AttributeUseTable[];
  readonly groups: readonly GroupTable[];
}

/** An index, or the name of a built-in type. */
export type TypeReference = number | string;

export type TypeTable = { readonly name: string } & (
  | { readonly restricts: TypeReference; readonly facets: FacetTable }
  | { readonly listOf: TypeReference }
  | { readonly unionOf: readonly TypeReference[] }
  | ComplexTypeTable
);

export interface ComplexTypeTable {
  readonly base?: TypeReference;
  readonly isExtension?: true;
  readonly isAbstract?: true;
  readonly isMixed?: true;
  readonly block?: readonly DerivationMethod[];
  readonly simpleContent?: TypeReference;
  readonly particle?: ParticleTable;
  readonly attributeUses?: readonly number[];
  readonly attributeWildcard?: Wildcard;
}

export interface AttributeTable {
  readonly isGlobal?: true;
  readonly namespace?: string;
  readonly local: string;
  readonly type: TypeReference;
  readonly value?: ValueConstraint;
}

export interface ElementTable extends AttributeTable {
  readonly nillable?: true;
  readonly isAbstract?: true;
  readonly block?: readonly DerivationMethod[];
  readonly head?: number;
  readonly constraints?: readonly IdentityConstraint[];
}

export interface AttributeUseTable {
  readonly attribute: number;
  readonly isRequired?: true;
  readonly value?: ValueConstraint;
}

export interface GroupTable {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly ParticleTable[];
}

export type ParticleTable = { readonly min?: number; readonly max?: number | 'unbounded' } & (
  { readonly element: number } | { readonly group: number } | { readonly wildcard: Wildcard }
);
