// The components of XML Schema Part 1, section 3, with the properties that validation needs. No namespace is `''`.

import { schemaNamespace } from '../base/standard-uris.ts';
import type { PrefixResolver } from '../xdm/atomic.ts';
import type { ComplexType } from './complex-type.ts';
import type { SimpleType } from './simple-type.ts';

export type SchemaType = SimpleType | ComplexType;

export type DerivationMethod = 'extension' | 'restriction' | 'substitution' | 'list' | 'union';

/** A value as a schema writes it, with the bindings of its prefixes where it may hold QNames. */
export interface Literal {
  readonly text: string;
  readonly namespaces?: readonly (readonly [prefix: string, uri: string])[];
}

/** A default or fixed value. */
export interface ValueConstraint extends Literal {
  readonly isFixed: boolean;
}

export interface Name {
  readonly namespace: string;
  readonly local: string;
}

export interface ElementDeclaration extends Name {
  readonly kind: 'element';
  type: SchemaType;
  readonly value: ValueConstraint | undefined;
  readonly nillable: boolean;
  readonly isAbstract: boolean;
  readonly block: readonly DerivationMethod[];
  readonly constraints: readonly IdentityConstraint[];
  /** The head of the substitution group that it joins. */
  head: ElementDeclaration | undefined;
  /** By expanded name, the other declarations that may stand in its place. */
  substitutes: Map<string, ElementDeclaration> | undefined;
}

export interface AttributeDeclaration extends Name {
  readonly type: SimpleType;
  readonly value: ValueConstraint | undefined;
}

export interface AttributeUse {
  readonly declaration: AttributeDeclaration;
  readonly isRequired: boolean;
  /** Its own, or else that of its declaration. */
  readonly value: ValueConstraint | undefined;
}

export interface Wildcard {
  readonly kind: 'wildcard';
  /** Whether it allows all but its namespaces, or only these. */
  readonly isNegated: boolean;
  readonly namespaces: readonly string[];
  readonly process: 'strict' | 'lax' | 'skip';
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export type Term = ElementDeclaration | Wildcard | ModelGroup;

export interface Particle<Kind extends Term = Term> {
  readonly term: Kind;
  readonly min: number;
  /** `Infinity` for unbounded; never 0. */
  readonly max: number;
}

export interface IdentityConstraint {
  /** Expanded. */
  readonly name: string;
  readonly category: 'unique' | 'key' | 'keyref';
  /** The name of the constraint that a keyref refers to. */
  readonly refer?: string;
  readonly selector: readonly IdentityPath[];
  readonly fields: readonly { readonly xpath: string; readonly paths: readonly IdentityPath[] }[];
}

/** One alternative of a selector or a field (3.11.6). What a name test leaves out matches anything. */
export interface IdentityPath {
  /** Whether it begins with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly Partial<Name>[];
  readonly attribute?: Partial<Name>;
}

export function expandedName(namespace: string, local: string): string {
  return `Q{${namespace}}${local}`;
}

/** Components by their name. Unlike a `Map` by expanded name, a lookup makes no string. */
export class NameMap<Value> {
  readonly #byLocal = new Map<string, { namespace: string; value: Value }[]>();

  get(namespace: string, local: string): Value | undefined {
    const namesakes = this.#byLocal.get(local);
    if (namesakes === undefined) return undefined;
    for (const entry of namesakes) if (entry.namespace === namespace) return entry.value;
    return undefined;
  }

  set({ namespace, local }: Name, value: Value): void {
    this.#byLocal.set(local, [{ namespace, value }, ...(this.#byLocal.get(local) ?? [])]);
  }
}

/** As in `AtomicType.name`. */
export function typeName(namespace: string, local: string): string {
  return namespace === schemaNamespace ? `xs:${local}` : expandedName(namespace, local);
}

/** Equal for equal names, and free to make for the many that have no namespace. Also fit for a message. */
export function shortName(namespace: string, local: string): string {
  return namespace === '' ? local : expandedName(namespace, local);
}

export function resolverOf({ namespaces }: Literal): PrefixResolver {
  return (prefix) => namespaces?.find((binding) => binding[0] === prefix)?.[1];
}

export function allowsNamespace(wildcard: Wildcard, namespace: string): boolean {
  return wildcard.namespaces.includes(namespace) !== wildcard.isNegated;
}

export function isModelGroup(term: Term): term is ModelGroup {
  return term.kind !== 'element' && term.kind !== 'wildcard';
}

/** Particle Emptiable (3.9.6). */
export function isEmptiable({ term, min }: Particle): boolean {
  return min === 0 || isEmptiableTerm(term);
}

export function isEmptiableTerm(term: Term): boolean {
  if (!isModelGroup(term)) return false;
  return term.kind === 'choice' ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable);
}
