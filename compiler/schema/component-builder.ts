import { anyType, builtinType } from '../../runtime/schema/builtin-types.ts';
import { ComplexType } from '../../runtime/schema/complex-type.ts';
import {
  type AttributeDeclaration,
  type DerivationMethod,
  type ElementDeclaration,
  type IdentityConstraint,
  type ModelGroup,
  type SchemaType,
  typeName,
} from '../../runtime/schema/components.ts';
import { formSubstitutionGroups } from '../../runtime/schema/derivation.ts';
import type { SimpleType } from '../../runtime/schema/simple-type.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import { buildAttribute, buildAttributeSet } from './attributes.ts';
import { checkAttributeRestriction } from './check-restriction.ts';
import { fillComplexType } from './complex-types.ts';
import type { AttributeSet, Components } from './components.ts';
import { type Definitions, symbolSpaceOf } from './definitions.ts';
import { buildElement } from './elements.ts';
import { whyNotRestriction } from './particle-restriction.ts';
import { buildModelGroup } from './particles.ts';
import type { SchemaNode } from './schema-node.ts';
import { buildSimpleType } from './simple-types.ts';

/** Later phases recurse over what a definition is built on, with every reference expanded. */
const maximumHeight = 400;
const maximumSize = 250_000;

interface Built {
  component: unknown;
  height: number;
  size: number;
}

/** Turns definitions into components, each once and on demand. */
export class ComponentBuilder implements Components {
  readonly definitions: Definitions;
  readonly types: SchemaType[] = [];
  readonly globalElements: ElementDeclaration[] = [];
  readonly globalAttributes: AttributeDeclaration[] = [];
  readonly nodes = new Map<object, SchemaNode>();
  readonly identityConstraints = new Map<string, IdentityConstraint>();
  readonly fixedFacets = new Map<SchemaType, ReadonlySet<string>>();
  readonly #built = new Map<SchemaNode, Built>();
  /** Those under construction, outermost first. */
  readonly #open: Built[] = [];
  readonly #complexTypes = new Map<SchemaNode, ComplexType>();
  readonly #checks: (() => void)[] = [];

  constructor(definitions: Definitions) {
    this.definitions = definitions;
  }

  buildAll(): void {
    for (const node of this.definitions.all) this.#buildGlobal(node);
    for (const [node, original] of this.definitions.restricted) this.#checkRedefinition(node, original);
    // The map grows as content models bring in anonymous types.
    for (const type of this.#complexTypes.values()) this.complete(type);
    formSubstitutionGroups(this.globalElements);
    for (const check of this.#checks) check();
  }

  later(check: () => void): void {
    this.#checks.push(check);
  }

  type(node: SchemaNode): SchemaType {
    if (node.local === 'simpleType') {
      return this.#once(node, () => this.addType(buildSimpleType(this, node), node));
    }
    let type = this.#complexTypes.get(node);
    if (!type) {
      type = new ComplexType(this.nameOf(node), anyType);
      this.#complexTypes.set(node, type);
      this.nodes.set(type, node);
    }
    return type;
  }

  complete(type: SchemaType): void {
    const node = this.nodes.get(type);
    if (type.variety !== 'complex' || !node) return;
    this.#once(node, () => {
      fillComplexType(this, type, node);
      this.types.push(type);
    });
  }

  addType(type: SimpleType, node: SchemaNode): SimpleType {
    this.types.push(type);
    this.nodes.set(type, node);
    return type;
  }

  nameOf(node: SchemaNode): string {
    const { targetNamespace, origin } = node.document;
    return node.isGlobal && this.definitions.current(node) === node
      ? typeName(targetNamespace, node.token('name')!)
      : `Q{${targetNamespace}}#${origin.toString(36)}-${node.offset}`;
  }

  namedType(node: SchemaNode, qName: string): SchemaType {
    const { namespace, local } = node.referencedName(qName);
    return (
      builtinType(typeName(namespace, local)) ?? this.type(this.definitions.resolve('type', node, qName))
    );
  }

  typeGivenBy(node: SchemaNode, attribute: string): SchemaType | undefined {
    const qName = node.token(attribute);
    const child = node.child('simpleType', 'complexType');
    if (qName === undefined) return child && this.type(child);
    if (child)
      node.fail(`<${node.local}> cannot have both the attribute ${attribute} and a <${child.local}>`);
    return this.namedType(node, qName);
  }

  checkNotFinal(node: SchemaNode, type: SchemaType, method: DerivationMethod): void {
    const definition = this.nodes.get(type);
    if (definition?.isGlobal && definition.methods('final', [method]).length > 0) {
      node.fail(`${nameOfType(type)} is final: no type may be derived from it by ${method}`);
    }
  }

  element(node: SchemaNode): ElementDeclaration {
    return this.#once(node, () => this.#placed(buildElement(this, node), node));
  }

  attribute(node: SchemaNode): AttributeDeclaration {
    return this.#once(node, () => this.#placed(buildAttribute(this, node), node));
  }

  modelGroup(node: SchemaNode): ModelGroup {
    return this.#once(node, () => buildModelGroup(this, node.local === 'group' ? node.children[0] : node));
  }

  attributeGroup(node: SchemaNode): AttributeSet {
    return this.#once(node, () => buildAttributeSet(this, node));
  }

  #placed<Component extends object>(component: Component, node: SchemaNode): Component {
    this.nodes.set(component, node);
    return component;
  }

  #buildGlobal(node: SchemaNode): void {
    switch (symbolSpaceOf(node)) {
      case 'type':
        return this.complete(this.type(node));
      case 'element':
        return void this.globalElements.push(this.element(node));
      case 'attribute':
        return void this.globalAttributes.push(this.attribute(node));
      case 'group':
        return void this.modelGroup(node);
      case 'attributeGroup':
        return void this.attributeGroup(node);
      case 'notation':
        if (!node.has('public') && !node.has('system'))
          node.fail('a notation needs a public or a system identifier');
    }
  }

  /** A group or attribute group that is redefined without a reference to itself (4.2.2, clauses 6.2 and 7.2). */
  #checkRedefinition(node: SchemaNode, original: SchemaNode): void {
    if (node.local === 'attributeGroup') {
      const [derived, base] = [this.attributeGroup(node), this.attributeGroup(original)];
      return this.later(() => checkAttributeRestriction(this, node, derived, base));
    }
    const [derived, base] = [node, original].map((group) => ({
      term: this.modelGroup(group),
      min: 1,
      max: 1,
    }));
    this.later(() => {
      const reason = whyNotRestriction(derived, base);
      if (reason) node.fail(`the group does not restrict the one that it redefines: ${reason}`);
    });
  }

  #once<Component>(node: SchemaNode, build: () => Component): Component {
    let built = this.#built.get(node);
    if (built === undefined) {
      built = { component: undefined, height: 0, size: 1 };
      this.#built.set(node, built);
      if (this.#open.push(built) > maximumHeight) tooDeep(node);
      built.component = build();
      this.#open.pop();
      if (++built.height > maximumHeight) tooDeep(node);
      if (built.size > maximumSize) {
        node.fail(`with its references expanded, this definition has more than ${maximumSize} parts`);
      }
    } else if (this.#open.includes(built)) {
      node.fail(`the ${symbolSpaceOf(node)} ${node.token('name')} is defined in terms of itself`);
    }
    const user = this.#open.at(-1);
    if (user) {
      user.height = Math.max(user.height, built.height);
      user.size += built.size;
    }
    return built.component as Component;
  }
}

function tooDeep(node: SchemaNode): never {
  return node.fail(`definitions may be built on each other at most ${maximumHeight} deep`);
}
