import { fail, XQueryError } from '../base/error.ts';
import { isUriReference, splitUri } from '../base/uri.ts';
import {
  collapseWhitespace,
  isWhitespaceCode,
  replaceWhitespace,
  splitOnWhitespace,
} from '../base/whitespace.ts';
import {
  type AtomicType,
  box,
  type PrefixResolver,
  quoteLexical,
  unbox,
  type UnionType,
} from '../xdm/atomic.ts';
import { isDoubleLexical } from '../xdm/double.ts';
import type { AtomicItem } from '../xdm/item.ts';
import { isNumericFamily } from '../xdm/numeric.ts';
import { resolverOf, type SchemaType } from './components.ts';
import { addFacetChecks, type FacetCheck, type FacetTable, type Whitespace } from './facets.ts';
import { TypeDefinition } from './type-definition.ts';
import type { SimpleValue } from './value-space.ts';
import { listOf, nameOfType } from './wording.ts';

/** Why text is not a value of a type. It is returned, since a union meets many and throwing is slow. */
export class Refusal {
  readonly reason: string | undefined;

  constructor(reason?: string) {
    this.reason = reason;
  }

  describe(text: string, type: SimpleType): string {
    return `${quoteLexical(text)} is not a valid ${nameOfType(type)}${this.reason ? `: ${this.reason}` : ''}`;
  }
}

export class SimpleType extends TypeDefinition<SchemaType> {
  /** `'any'` is that of xs:anySimpleType and xs:anyAtomicType. */
  readonly variety: 'any' | 'atomic' | 'list' | 'union';
  /** The type of the items that an atomic type gives. */
  atomicType: AtomicType | undefined = undefined;
  itemType: SimpleType | undefined = undefined;
  members: readonly SimpleType[] = [];
  /** What it adds to its base, if it is a restriction. */
  facets: FacetTable | undefined = undefined;
  whitespace: Whitespace = 'preserve';
  /** Whether no text can be invalid. */
  acceptsAnyText = false;
  /** Whether a value may hold a QName or a NOTATION. */
  usesNamespaces = false;
  /** Whether a value may hold an ID or an IDREF. */
  usesIds = false;
  /** The nearest built-in type, which knows the lexical space. */
  builtin: AtomicType | undefined = undefined;
  /** Of a string type: whether normalized text is in the lexical space of `builtin`, and so is its own value. */
  isOwnValue: ((text: string) => boolean) | undefined = undefined;
  #checksByFacet = new Map<string, FacetCheck>();
  #checks: readonly FacetCheck[] = [];

  constructor(name: string, base: SchemaType, variety: SimpleType['variety']) {
    super(name, base);
    this.variety = variety;
  }

  /** The facets must be valid for this type. */
  restrict(name: string, facets: FacetTable): SimpleType {
    const type = new SimpleType(name, this, this.variety);
    type.itemType = this.itemType;
    type.members = this.members;
    type.facets = facets;
    type.whitespace = facets.whiteSpace ?? this.whitespace;
    type.usesNamespaces = this.usesNamespaces;
    type.usesIds = this.usesIds;
    type.builtin = this.builtin;
    type.isOwnValue = this.isOwnValue;
    type.#checksByFacet = new Map(this.#checksByFacet);
    addFacetChecks(type.#checksByFacet, facets, {
      bound: (text) => this.builtin!.parse(text),
      enumerated: (literal) => this.parse(literal.text, resolverOf(literal)),
    });
    type.#checks = [...type.#checksByFacet.values()];
    type.acceptsAnyText = this.acceptsAnyText && type.#checks.length === 0;
    type.atomicType = this.atomicType && sharedAtomicType(type, this.atomicType);
    return type;
  }

  /** XQuery 2.5: a union of atomic types, with no facet on any union on the way. */
  get isPureUnion(): boolean {
    return (
      this.variety === 'union' &&
      this.#checks.length === 0 &&
      this.members.every((member) => member.variety === 'atomic' || member.isPureUnion)
    );
  }

  /** The atomic types in the transitive membership of a union. */
  get unionType(): UnionType | undefined {
    if (this.variety !== 'union') return undefined;
    const members = this.members.flatMap((member) => member.atomicType ?? member.unionType?.members ?? []);
    return { name: this.name, members };
  }

  /** Datatype Valid (Part 2, 4.1.4). */
  read(text: string, resolvePrefix?: PrefixResolver): SimpleValue | Refusal {
    if (this.variety === 'union') return this.#readUnion(text, resolvePrefix);
    const normalized = this.normalize(text);
    const value = this.itemType
      ? readList(this.itemType, normalized, resolvePrefix)
      : this.#readAtomic(normalized, resolvePrefix);
    return value instanceof Refusal ? value : this.checkFacets(value, normalized);
  }

  /** As `read`, but raises FORG0001. */
  parse(text: string, resolvePrefix?: PrefixResolver): SimpleValue {
    const value = this.read(text, resolvePrefix);
    return value instanceof Refusal ? fail('FORG0001', value.describe(text, this)) : value;
  }

  /** The schema normalized value of valid text. In a union, the member that accepts it decides. */
  normalize(text: string, resolvePrefix?: PrefixResolver): string {
    if (this.whitespace === 'collapse') return hasWhitespace(text) ? collapseWhitespace(text) : text;
    if (this.whitespace === 'replace') return replaceWhitespace(text);
    if (this.variety !== 'union' || !hasWhitespace(text)) return text;
    const member = this.members.find((type) => !(type.read(text, resolvePrefix) instanceof Refusal));
    return member?.normalize(text, resolvePrefix) ?? text;
  }

  checkFacets(value: SimpleValue, normalized: string): SimpleValue | Refusal {
    for (const check of this.#checks) {
      const reason = check(value, normalized);
      if (reason !== undefined) return new Refusal(reason);
    }
    return value;
  }

  #readAtomic(text: string, resolvePrefix?: PrefixResolver): AtomicItem | Refusal {
    const builtin = this.builtin!;
    if (this.isOwnValue?.(text)) return box(this.atomicType!, text);
    if (builtin.family === 'anyURI' && !isAnyUri(text)) return new Refusal();
    try {
      return box(this.atomicType ?? builtin, builtin.parse(text, resolvePrefix));
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
      if (error.code !== 'FORG0001') return new Refusal(error.description);
      return new Refusal(nameOfType(this) === builtin.name ? undefined : `it must be an ${builtin.name}`);
    }
  }

  #readUnion(text: string, resolvePrefix?: PrefixResolver): SimpleValue | Refusal {
    for (const member of this.members) {
      // The built-in types refuse by throwing, and numbers beside keywords are the commonest union.
      if (member.builtin && isNumericFamily(member.builtin.family) && !isDoubleLexical(text)) continue;
      const value = member.read(text, resolvePrefix);
      if (value instanceof Refusal) continue;
      return this.#checks.length === 0
        ? value
        : this.checkFacets(value, member.normalize(text, resolvePrefix));
    }
    return new Refusal(`it must be a valid ${listOf([...new Set(this.members.map(nameOfType))])}`);
  }
}

/** A loop is quicker only for short text, which most values are. */
function hasWhitespace(text: string): boolean {
  if (text.length > 12) return /[ \t\n\r]/.test(text);
  for (let offset = 0; offset < text.length; offset++)
    if (isWhitespaceCode(text.charCodeAt(offset))) return true;
  return false;
}

/** XSD 1.0 goes by RFC 2396, in which an authority need not be a host and a port. */
export function isAnyUri(text: string): boolean {
  const { scheme, authority, path, query, fragment } = splitUri(text);
  return isUriReference(scheme + authority.replace(/[:@]/g, '') + path + query + fragment);
}

function readList(
  itemType: SimpleType,
  text: string,
  resolvePrefix?: PrefixResolver,
): AtomicItem[] | Refusal {
  const items: AtomicItem[] = [];
  for (const token of splitOnWhitespace(text)) {
    const item = itemType.read(token, resolvePrefix);
    if (item instanceof Refusal) return new Refusal(item.describe(token, itemType));
    items.push(item as AtomicItem);
  }
  return items;
}

/** By base, then by name and facets. */
const atomicTypes = /* @__PURE__ */ new WeakMap<AtomicType, Map<string, AtomicType>>();

/** Values tell their types apart by identity, so modules that link the same definition get the same object. */
function sharedAtomicType(type: SimpleType, base: AtomicType): AtomicType {
  const derived = atomicTypes.get(base) ?? new Map<string, AtomicType>();
  const key = type.name + JSON.stringify(type.facets);
  const atomicType = derived.get(key) ?? {
    name: type.name,
    base,
    family: base.family,
    parse: (lexical, resolvePrefix) => unbox(type.parse(lexical, resolvePrefix) as AtomicItem),
    format: base.format,
  };
  atomicTypes.set(base, derived.set(key, atomicType));
  return atomicType;
}
