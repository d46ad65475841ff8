import type {
  AttributeDeclaration,
  AttributeUse,
  DerivationMethod,
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  SchemaType,
  Wildcard,
} from '../../runtime/schema/components.ts';
import type { SimpleType } from '../../runtime/schema/simple-type.ts';
import type { Definitions } from './definitions.ts';
import type { SchemaNode } from './schema-node.ts';

/** The attributes of a complex type or an attribute group. */
export interface AttributeSet {
  /** By `shortName`. */
  readonly attributeUses: Map<string, AttributeUse>;
  attributeWildcard: Wildcard | undefined;
}

/** The components of a schema as they are built, each once and on demand. The file of each kind asks it for the others. */
export interface Components {
  readonly definitions: Definitions;
  /** Each comes after those that it is built on. */
  readonly types: readonly SchemaType[];
  readonly globalElements: readonly ElementDeclaration[];
  readonly globalAttributes: readonly AttributeDeclaration[];
  /** Where each type, declaration, particle and attribute use is written. */
  readonly nodes: Map<object, SchemaNode>;
  readonly identityConstraints: Map<string, IdentityConstraint>;
  readonly fixedFacets: Map<SchemaType, ReadonlySet<string>>;
  /** Puts off a check until every component is complete. */
  later(check: () => void): void;
  /** A complex type may still be empty: see `complete`. */
  type(node: SchemaNode): SchemaType;
  complete(type: SchemaType): void;
  addType(type: SimpleType, node: SchemaNode): SimpleType;
  /** The original of a redefined type is as anonymous as a local one. */
  nameOf(node: SchemaNode): string;
  namedType(node: SchemaNode, qName: string): SchemaType;
  /** The type that a node names in an attribute or defines in a child, if it does either. */
  typeGivenBy(node: SchemaNode, attribute: string): SchemaType | undefined;
  checkNotFinal(node: SchemaNode, type: SchemaType, method: DerivationMethod): void;
  element(node: SchemaNode): ElementDeclaration;
  attribute(node: SchemaNode): AttributeDeclaration;
  /** For a global `group`, or an `all`, `choice` or `sequence`. */
  modelGroup(node: SchemaNode): ModelGroup;
  attributeGroup(node: SchemaNode): AttributeSet;
}
