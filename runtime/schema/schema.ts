import { anyType, builtinType, listType, unionType } from './builtin-types.ts';
import { ComplexType } from './complex-type.ts';
import {
  type AttributeDeclaration,
  type ElementDeclaration,
  expandedName,
  type ModelGroup,
  NameMap,
  type Particle,
  type SchemaType,
} from './components.ts';
import { formSubstitutionGroups } from './derivation.ts';
import type { SimpleType } from './simple-type.ts';
import type {
  AttributeTable,
  ComplexTypeTable,
  ElementTable,
  ParticleTable,
  SchemaTables,
  TypeReference,
  TypeTable,
} from './tables.ts';

/** The in-scope schema definitions of a module (XQuery 2.1.1). */
export class Schema {
  /** All but the built-in types, anonymous ones too, by their `name`. */
  readonly types = new Map<string, SchemaType>();
  /** The global declarations by `Q{uri}local`. */
  readonly elements = new Map<string, ElementDeclaration>();
  readonly attributes = new Map<string, AttributeDeclaration>();
  readonly #elementsByName = new NameMap<ElementDeclaration>();
  readonly #attributesByName = new NameMap<AttributeDeclaration>();

  constructor(tables: SchemaTables) {
    new Linker(this).link(tables);
    formSubstitutionGroups(this.elements.values());
    for (const element of this.elements.values()) this.#elementsByName.set(element, element);
    for (const attribute of this.attributes.values()) this.#attributesByName.set(attribute, attribute);
  }

  element(namespace: string, local: string): ElementDeclaration | undefined {
    return this.#elementsByName.get(namespace, local);
  }

  attribute(namespace: string, local: string): AttributeDeclaration | undefined {
    return this.#attributesByName.get(namespace, local);
  }

  /** By `xs:local` for a built-in type and `Q{uri}local` for any other. */
  type(name: string): SchemaType | undefined {
    return builtinType(name) ?? this.types.get(name);
  }
}

export function linkSchema(tables: SchemaTables): Schema {
  return new Schema(tables);
}

/** Turns tables into the components of a schema. */
class Linker {
  readonly #schema: Schema;
  readonly #types: SchemaType[] = [];
  readonly #groups: ModelGroup[] = [];
  #elements: ElementDeclaration[] = [];

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  link(tables: SchemaTables): void {
    const { types, elements, attributes } = this.#schema;
    const unfilled = new Map<ComplexType, ComplexTypeTable>();
    for (const table of tables.types) {
      const type = this.#createType(table, unfilled);
      this.#types.push(type);
      types.set(table.name, type);
    }
    this.#elements = tables.elements.map((table) =>
      this.#declare(elements, table, this.#createElement(table)),
    );
    tables.elements.forEach(({ head }, index) => {
      if (head !== undefined) this.#elements[index].head = this.#elements[head];
    });
    const declarations = tables.attributes.map((table) =>
      this.#declare(attributes, table, this.#createAttribute(table)),
    );
    for (const { kind, particles } of tables.groups) {
      this.#groups.push({ kind, particles: particles.map((particle) => this.#particle(particle)) });
    }
    for (const [type, table] of unfilled) {
      type.particle = table.particle && this.#particle(table.particle);
      for (const index of table.attributeUses ?? []) {
        const { attribute, isRequired = false, value } = tables.attributeUses[index];
        const declaration = declarations[attribute];
        type.addAttributeUse({ declaration, isRequired, value: value ?? declaration.value });
      }
    }
  }

  #declare<Declaration>(
    globals: Map<string, Declaration>,
    { isGlobal, namespace = '', local }: AttributeTable,
    declaration: Declaration,
  ): Declaration {
    if (isGlobal) globals.set(expandedName(namespace, local), declaration);
    return declaration;
  }

  #type(reference: TypeReference): SchemaType {
    return typeof reference === 'number' ? this.#types[reference] : builtinType(reference)!;
  }

  #simpleType(reference: TypeReference): SimpleType {
    return this.#type(reference) as SimpleType;
  }

  #createType(table: TypeTable, unfilled: Map<ComplexType, ComplexTypeTable>): SchemaType {
    const { name } = table;
    if ('restricts' in table) return this.#simpleType(table.restricts).restrict(name, table.facets);
    if ('listOf' in table) return listType(name, this.#simpleType(table.listOf));
    if ('unionOf' in table) {
      const members = table.unionOf.map((member) => this.#simpleType(member));
      return unionType(name, members);
    }
    const type = new ComplexType(name, table.base === undefined ? anyType : this.#type(table.base));
    type.method = table.isExtension ? 'extension' : 'restriction';
    type.isAbstract = table.isAbstract ?? false;
    type.isMixed = table.isMixed ?? false;
    type.block = table.block ?? [];
    type.simpleContent =
      table.simpleContent === undefined ? undefined : this.#simpleType(table.simpleContent);
    type.attributeWildcard = table.attributeWildcard;
    unfilled.set(type, table);
    return type;
  }

  #createElement(table: ElementTable): ElementDeclaration {
    return {
      kind: 'element',
      namespace: table.namespace ?? '',
      local: table.local,
      type: this.#type(table.type),
      value: table.value,
      nillable: table.nillable ?? false,
      isAbstract: table.isAbstract ?? false,
      block: table.block ?? [],
      constraints: table.constraints ?? [],
      head: undefined,
      substitutes: undefined,
    };
  }

  #createAttribute({ namespace = '', local, type, value }: AttributeTable): AttributeDeclaration {
    return { namespace, local, type: this.#simpleType(type), value };
  }

  #particle(table: ParticleTable): Particle {
    const { min = 1, max = 1 } = table;
    const term =
      'element' in table
        ? this.#elements[table.element]
        : 'group' in table
          ? this.#groups[table.group]
          : table.wildcard;
    return { term, min, max: max === 'unbounded' ? Infinity : max };
  }
}
