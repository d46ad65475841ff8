import { instanceNamespace } from '../../runtime/base/standard-uris.ts';
import { allowsNamespace, isModelGroup } from '../../runtime/schema/components.ts';
import type { Name, SchemaType, Term, Wildcard } from '../../runtime/schema/components.ts';
import type { Schema } from '../../runtime/schema/schema.ts';

export interface TypedName extends Name {
  readonly type: SchemaType;
}

/** The elements or the attributes that may stand somewhere. */
export class Allowed {
  readonly declarations = new Set<TypedName>();
  readonly wildcards = new Set<Wildcard>();

  /** Whether names that are not declared may stand there too, in this namespace or in any. */
  isOpenTo(namespace: string | undefined): boolean {
    return [...this.wildcards].some(
      (wildcard) => namespace === undefined || allowsNamespace(wildcard, namespace),
    );
  }
}

const instanceAttributes: Wildcard = {
  kind: 'wildcard',
  isNegated: false,
  namespaces: [instanceNamespace],
  process: 'strict',
};

/** The names that a schema allows below the elements of some types, whatever their order and number. */
export class Vocabulary {
  readonly #schema: Schema;
  /** With xsi:type, an element may have any of these in place of its declared type. */
  readonly #derived = new Map<SchemaType, SchemaType[]>();
  #everywhere: Allowed | undefined;

  constructor(schema: Schema) {
    this.#schema = schema;
    for (const type of schema.types.values()) {
      for (let { base } = type; base && !base.name.startsWith('xs:'); base = base.base) {
        if (!this.#derived.get(base)?.push(type)) this.#derived.set(base, [type]);
      }
    }
  }

  roots(): Allowed {
    const allowed = new Allowed();
    for (const element of this.#schema.elements.values())
      if (!element.isAbstract) allowed.declarations.add(element);
    return allowed;
  }

  /** Every element, global or local. */
  elements(): Allowed {
    if (!this.#everywhere) {
      const { declarations } = this.roots();
      this.#everywhere = this.descendants([...this.#schema.types.values(), ...typesOf(declarations)]);
      for (const element of declarations) this.#everywhere.declarations.add(element);
    }
    return this.#everywhere;
  }

  children(types: Iterable<SchemaType>, allowed = new Allowed()): Allowed {
    const terms = new Set<Term>();
    for (const type of this.#withDerived(types))
      if (type.variety === 'complex' && type.particle) terms.add(type.particle.term);
    for (const term of terms) {
      if (isModelGroup(term)) term.particles.forEach((particle) => terms.add(particle.term));
      else if (term.kind === 'wildcard') allowed.wildcards.add(term);
      else {
        if (!term.isAbstract) allowed.declarations.add(term);
        term.substitutes?.forEach((substitute) => terms.add(substitute));
      }
    }
    return allowed;
  }

  descendants(types: Iterable<SchemaType>): Allowed {
    const seen = new Set(types);
    const allowed = this.children(seen);
    // The set grows as it is walked.
    for (const { type } of allowed.declarations) {
      if (!seen.has(type)) this.children([type], allowed);
      seen.add(type);
    }
    return allowed;
  }

  attributes(types: Iterable<SchemaType>): Allowed {
    const allowed = new Allowed();
    allowed.wildcards.add(instanceAttributes);
    for (const type of this.#withDerived(types)) {
      if (type.variety !== 'complex') continue;
      for (const { declaration } of type.attributeUses.values()) allowed.declarations.add(declaration);
      if (type.attributeWildcard) allowed.wildcards.add(type.attributeWildcard);
    }
    return allowed;
  }

  #withDerived(types: Iterable<SchemaType>): SchemaType[] {
    return [...types].flatMap((type) => [type, ...(this.#derived.get(type) ?? [])]);
  }
}

export function typesOf(names: Iterable<TypedName>): SchemaType[] {
  return [...new Set(Array.from(names, ({ type }) => type))];
}
