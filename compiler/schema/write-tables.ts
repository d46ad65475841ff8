import { anyType } from '../../runtime/schema/builtin-types.ts';
import type { ComplexType } from '../../runtime/schema/complex-type.ts';
import type {
  AttributeDeclaration,
  AttributeUse,
  ElementDeclaration,
  ModelGroup,
  Particle,
  SchemaType,
} from '../../runtime/schema/components.ts';
import type {
  AttributeTable,
  AttributeUseTable,
  ComplexTypeTable,
  ElementTable,
  GroupTable,
  ParticleTable,
  SchemaTables,
  TypeReference,
  TypeTable,
} from '../../runtime/schema/tables.ts';
import type { Components } from './components.ts';

export function writeTables(builder: Components): SchemaTables {
  return new TableWriter(builder).write();
}

/** Gives each component a row, after the rows of those that writing it asks for. */
class Rows<Component, Row extends object> {
  readonly rows: Row[] = [];
  readonly #indexes = new Map<Component, number>();
  readonly #write: (component: Component) => Row;

  constructor(write: (component: Component) => Row) {
    this.#write = write;
  }

  indexOf(component: Component): number {
    let index = this.#indexes.get(component);
    if (index === undefined) {
      index = this.rows.push(withoutUndefined(this.#write(component))) - 1;
      this.#indexes.set(component, index);
    }
    return index;
  }
}

function withoutUndefined<Row extends object>(row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as Row;
}

function unlessEmpty<Member>(members: readonly Member[]): readonly Member[] | undefined {
  return members.length > 0 ? members : undefined;
}

class TableWriter {
  readonly #builder: Components;
  readonly #typeIndexes: ReadonlyMap<SchemaType, number>;
  readonly #elements = new Rows((element: ElementDeclaration) => this.#element(element));
  readonly #attributes = new Rows((attribute: AttributeDeclaration) => this.#declaration(attribute));
  readonly #uses = new Rows((use: AttributeUse) => this.#use(use));
  readonly #groups = new Rows((group: ModelGroup) => this.#group(group));

  constructor(builder: Components) {
    this.#builder = builder;
    this.#typeIndexes = new Map(builder.types.map((type, index) => [type, index]));
  }

  write(): SchemaTables {
    const { types, globalElements, globalAttributes } = this.#builder;
    for (const element of globalElements) this.#elements.indexOf(element);
    for (const attribute of globalAttributes) this.#attributes.indexOf(attribute);
    return {
      types: types.map((type) => withoutUndefined(this.#type(type))),
      elements: this.#elements.rows,
      attributes: this.#attributes.rows,
      attributeUses: this.#uses.rows,
      groups: this.#groups.rows,
    };
  }

  #reference(type: SchemaType): TypeReference {
    return this.#typeIndexes.get(type) ?? type.name;
  }

  #type(type: SchemaType): TypeTable {
    const { name } = type;
    if (type.variety === 'complex') return { name, ...this.#complexType(type) };
    if (type.facets) return { name, restricts: this.#reference(type.base!), facets: type.facets };
    if (type.itemType) return { name, listOf: this.#reference(type.itemType) };
    return { name, unionOf: type.members.map((member) => this.#reference(member)) };
  }

  #complexType(type: ComplexType): ComplexTypeTable {
    return {
      base: type.base === anyType ? undefined : this.#reference(type.base!),
      isExtension: type.method === 'extension' || undefined,
      isAbstract: type.isAbstract || undefined,
      isMixed: type.isMixed || undefined,
      block: unlessEmpty(type.block),
      simpleContent: type.simpleContent && this.#reference(type.simpleContent),
      particle: type.particle && this.#particle(type.particle),
      attributeUses: unlessEmpty([...type.attributeUses.values()].map((use) => this.#uses.indexOf(use))),
      attributeWildcard: type.attributeWildcard,
    };
  }

  #declaration(declaration: AttributeDeclaration | ElementDeclaration): AttributeTable {
    const { namespace, local, type, value } = declaration;
    return {
      namespace: namespace || undefined,
      local,
      type: this.#reference(type),
      value,
      isGlobal: this.#builder.nodes.get(declaration)!.isGlobal || undefined,
    };
  }

  #element(element: ElementDeclaration): ElementTable {
    return {
      ...this.#declaration(element),
      nillable: element.nillable || undefined,
      isAbstract: element.isAbstract || undefined,
      block: unlessEmpty(element.block),
      head: element.head && this.#elements.indexOf(element.head),
      constraints: unlessEmpty(element.constraints),
    };
  }

  #use({ declaration, isRequired, value }: AttributeUse): AttributeUseTable {
    return {
      attribute: this.#attributes.indexOf(declaration),
      isRequired: isRequired || undefined,
      value: value === declaration.value ? undefined : value,
    };
  }

  #group({ kind, particles }: ModelGroup): GroupTable {
    return { kind, particles: particles.map((particle) => this.#particle(particle)) };
  }

  #particle({ term, min, max }: Particle): ParticleTable {
    const range = withoutUndefined({
      min: min === 1 ? undefined : min,
      max: max === 1 ? undefined : max === Infinity ? ('unbounded' as const) : max,
    });
    if (term.kind === 'element') return { element: this.#elements.indexOf(term), ...range };
    return term.kind === 'wildcard'
      ? { wildcard: term, ...range }
      : { group: this.#groups.indexOf(term), ...range };
  }
}
