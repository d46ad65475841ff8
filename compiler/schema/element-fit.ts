import { isWhitespace } from '../../runtime/base/whitespace.ts';
import { simpleTypeOf } from '../../runtime/schema/annotations.ts';
import { unlistedAttribute } from '../../runtime/schema/assess-attributes.ts';
import { readConstrained } from '../../runtime/schema/assess-value.ts';
import { describeUndeclared, type ValidationMode } from '../../runtime/schema/assess.ts';
import { anyType } from '../../runtime/schema/builtin-types.ts';
import {
  allowsNamespace,
  type ElementDeclaration,
  expandedName,
  isModelGroup,
  type Name,
  type SchemaType,
  shortName,
  type ValueConstraint,
} from '../../runtime/schema/components.ts';
import { declarationOrSubstitute } from '../../runtime/schema/derivation.ts';
import type { Leaf } from '../../runtime/schema/remainders.ts';
import type { Schema } from '../../runtime/schema/schema.ts';
import { Refusal, type SimpleType } from '../../runtime/schema/simple-type.ts';
import { describeExpected, describeLeaves, listOf } from '../../runtime/schema/wording.ts';
import { quoteLexical } from '../../runtime/xdm/atomic.ts';

/** Why something can never be valid; `undefined` where it may be. */
type Reason = string | undefined;

/**
 * Tells at compile time what an element can never hold. It goes by the declared type, so it is no guide to an element
 * that may have an xsi:type attribute, nor `refuseChildren` and `refuseValue` to one that may have xsi:nil.
 */
export class ElementFit {
  readonly type: SchemaType;
  readonly declaration: ElementDeclaration | undefined;
  readonly #schema: Schema;

  constructor(schema: Schema, type: SchemaType, declaration?: ElementDeclaration) {
    this.#schema = schema;
    this.type = type;
    this.declaration = declaration;
  }

  /** For the operand of a validate expression. A string says why it is XQDY0084. */
  static forRoot(schema: Schema, mode: ValidationMode, { namespace, local }: Name): ElementFit | string {
    if (typeof mode === 'object') return new ElementFit(schema, schema.type(mode.type)!);
    const declaration = schema.elements.get(expandedName(namespace, local));
    if (!declaration && mode === 'strict') return describeUndeclared(schema, namespace, local);
    return new ElementFit(schema, declaration?.type ?? anyType, declaration);
  }

  /** For a child of this name, wherever it stands; `undefined` where nothing is known of it. */
  child(name: Name): ElementFit | undefined {
    const global = this.#schema.elements.get(expandedName(name.namespace, name.local));
    const declarations = this.#leavesFor(name).map((leaf) => {
      if (leaf.kind === 'element') return declarationOrSubstitute(leaf, name.namespace, name.local);
      return leaf.process === 'skip' ? undefined : global;
    });
    const [first] = declarations;
    if (!first || declarations.some((declaration) => declaration?.type !== first.type)) return undefined;
    const isOnlyOne = declarations.every((declaration) => declaration === first);
    // Declarations of one name share their type, but one of them may have a default that another lacks.
    return isOnlyOne || declarations.every((declaration) => !declaration!.value)
      ? new ElementFit(this.#schema, first.type, first)
      : undefined;
  }

  /** For a child of this name, wherever it stands. */
  refuseChild(name: Name): Reason {
    if (this.#leavesFor(name).length > 0) return undefined;
    const allowed = describeLeaves(this.#leaves());
    const expected = allowed.length > 0 ? listOf(allowed) : 'no child element';
    return `<${shortName(name.namespace, name.local)}> is not allowed here; expected ${expected}`;
  }

  /** For exactly these child elements. */
  refuseChildren(names: readonly Name[]): Reason {
    if (this.type.variety !== 'complex' || !this.type.particle) return names[0] && this.refuseChild(names[0]);
    let state = this.type.start;
    for (const { namespace, local } of names) {
      const transition = state.next(namespace, local);
      if (!transition) return `<${local}> is not allowed here; ${describeExpected(state, namespace)}`;
      state = transition.target;
    }
    const namespace = this.declaration?.namespace ?? '';
    return state.isFinal ? undefined : `the content ends too early; ${describeExpected(state, namespace)}`;
  }

  /** For an attribute of this name, with this value if it is known. */
  refuseAttribute({ namespace, local }: Name, value?: string): Reason {
    const use =
      this.type.variety === 'complex' ? this.type.attributeUses.get(shortName(namespace, local)) : undefined;
    const declaration = use?.declaration ?? unlistedAttribute(this.#schema, this.type, namespace, local);
    if (typeof declaration !== 'object') return declaration;
    return value === undefined
      ? undefined
      : refuseSimple(declaration.type, value, (use ?? declaration).value);
  }

  /** For having no attributes but these. */
  refuseAttributes(names: readonly Name[]): Reason {
    if (this.type.variety !== 'complex') return undefined;
    const present = new Set(names.map(({ namespace, local }) => shortName(namespace, local)));
    const missing = [...this.type.attributeUses].find(([name, use]) => use.isRequired && !present.has(name));
    return missing && `the required attribute ${missing[0]} is missing`;
  }

  /** For this text somewhere among its children. */
  refuseText(text: string): Reason {
    const { type } = this;
    if (type.variety !== 'complex' || type.simpleContent || type.isMixed) return undefined;
    if (type.particle ? isWhitespace(text) : text === '') return undefined;
    return `the text ${quoteLexical(text)} is not allowed here`;
  }

  /** For this text as all that it holds. */
  refuseValue(text: string): Reason {
    const simpleType = simpleTypeOf(this.type);
    const constraint = this.declaration?.value;
    if (!simpleType) return this.refuseText(text) ?? this.refuseChildren([]);
    return text === '' && constraint ? undefined : refuseSimple(simpleType, text, constraint);
  }

  #leaves(): Leaf[] {
    const leaves: Leaf[] = [];
    const terms = new Set(
      this.type.variety === 'complex' && this.type.particle ? [this.type.particle.term] : [],
    );
    for (const term of terms) {
      if (isModelGroup(term)) term.particles.forEach((particle) => terms.add(particle.term));
      else leaves.push(term);
    }
    return leaves;
  }

  #leavesFor({ namespace, local }: Name): Leaf[] {
    return this.#leaves().filter((leaf) =>
      leaf.kind === 'element'
        ? declarationOrSubstitute(leaf, namespace, local)
        : allowsNamespace(leaf, namespace),
    );
  }
}

function refuseSimple(type: SimpleType, text: string, constraint: ValueConstraint | undefined): Reason {
  if (type.usesNamespaces) return undefined;
  const value = readConstrained(type, text, constraint, undefined);
  return value instanceof Refusal ? value.describe(text, type) : undefined;
}
