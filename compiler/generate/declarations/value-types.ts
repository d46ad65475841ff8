import { xsInt, xsUnsignedInt } from '../../../runtime/xdm/atomic-types.ts';
import { type AtomicType, derivesFrom, type Family } from '../../../runtime/xdm/atomic.ts';
import type {
  Field,
  FunctionTest,
  ItemType,
  NodeTest,
  SequenceType,
} from '../../../runtime/xdm/sequence-type.ts';
import { mayBeMany } from '../../types/static-type.ts';
import { propertyKey } from './parameters.ts';
import type { TypeName } from './preamble.ts';

/** The alternatives of a TypeScript union. */
type Union = readonly string[];

/** The families that cross as one JavaScript primitive in both directions. */
const primitives: Partial<Record<Family, string>> = {
  string: 'string',
  untypedAtomic: 'string',
  anyURI: 'string',
  boolean: 'boolean',
  float: 'number',
  double: 'number',
};

function joined(union: Union): string {
  const alternatives = [...new Set(union)];
  return alternatives.length === 1 ? alternatives[0] : alternatives.map(enclosed).join(' | ') || 'never';
}

function enclosed(type: string): string {
  return /^\((\)|\w+:|\.\.\.)/.test(type) ? `(${type})` : type;
}

function arrayOf(union: Union): string {
  const type = joined(union);
  return new Set(union).size > 1 || type.startsWith('readonly ') ? `(${type})[]` : `${enclosed(type)}[]`;
}

function objectType(fields: readonly Field[], modifier: string, typeOf: (field: Field) => Union): string {
  const members = fields.map(
    (field) => `${modifier}${propertyKey(field.name)}${field.optional ? '?' : ''}: ${joined(typeOf(field))}`,
  );
  const line = `{ ${members.join('; ') || '[name: string]: never'} }`;
  return line.length <= 60
    ? line
    : `{\n${members
        .map((member) => `${member};`)
        .join('\n')
        .replace(/^/gm, '  ')}\n}`;
}

/**
 * Writes the TypeScript types of declared XQuery types, as runtime/interop converts their values. What is
 * `received` covers all that can come. What is `given` leaves out what would only be cast, such as a string
 * for a number.
 */
export class TypeWriter {
  readonly used: Set<TypeName>;
  /** Whether a type was written that depends on the type parameter `Typed`, which stands for `options.typed`. */
  usesTyped = false;
  /** Whether a type was written that depends on the type parameter `N`, a node that the caller gives. */
  usesDom = false;
  private readonly knowsDom: boolean;
  private readonly takesOptions: boolean;

  constructor(used: Set<TypeName>, { knowsDom = false, takesOptions = true } = {}) {
    this.used = used;
    this.knowsDom = knowsDom;
    this.takesOptions = takesOptions;
  }

  name(name: TypeName): string {
    this.used.add(name);
    return name;
  }

  /** A value that JavaScript hands to a query. */
  given(type: SequenceType): string {
    return joined(this.givenSequence(type));
  }

  /** A value that a query hands to JavaScript. */
  received(type: SequenceType): string {
    return joined(this.receivedSequence(type, false));
  }

  /** What a JavaScript function returns to a query. */
  givenResult(type: SequenceType): string {
    if (type.occurrence === '0') return 'void';
    const union = this.givenSequence(type);
    return joined(union[0] === 'Input' ? [...union, 'void'] : union);
  }

  /** The same for an `%xqup:async` one. */
  awaitedResult(type: SequenceType): string {
    if (type.occurrence === '0') return 'unknown';
    const result = this.givenResult(type);
    return `${enclosed(result)} | PromiseLike<${result}>`;
  }

  private givenSequence({ item, occurrence }: SequenceType): Union {
    if (occurrence === '0') return ['null', 'undefined'];
    if (item.kind === 'item') {
      return [
        occurrence === '?' || occurrence === '*' ? this.name('Input') : `NonNullable<${this.name('Input')}>`,
      ];
    }
    const one = this.givenItem(item);
    if (occurrence === '1') return one;
    if (occurrence === '?') return [...one, 'null', 'undefined'];
    // A NodeList is no array.
    return [item.kind === 'node' ? `Iterable<${joined(one)}>` : `readonly ${arrayOf(one)}`];
  }

  private givenItem(item: Exclude<ItemType, { kind: 'item' }>): Union {
    switch (item.kind) {
      case 'anyAtomic':
        return [this.name('AnyAtomic'), 'Date', 'Uint8Array'];
      case 'atomic':
        return this.givenAtomic(item.type);
      case 'union':
        return item.type.members.flatMap((member) => this.givenAtomic(member));
      case 'node':
        return [this.name('XmlNode')];
      case 'array':
        return [`readonly ${arrayOf(item.member ? this.givenSequence(item.member) : [this.name('Input')])}`];
      case 'map': {
        if (item.fields) return [objectType(item.fields, 'readonly ', (field) => this.givenField(field))];
        if (!item.key || !item.value) return ['object'];
        const [key, value] = [this.given({ item: item.key, occurrence: '1' }), this.given(item.value)];
        return [`ReadonlyMap<${key}, ${value}>`, `Readonly<Record<string, ${value}>>`];
      }
      case 'function':
        return [this.givenFunction(item)];
    }
  }

  private givenField({ type, optional }: Field): Union {
    return [...this.givenSequence(type), ...(optional ? ['null', 'undefined'] : [])];
  }

  private givenAtomic(type: AtomicType): Union {
    const primitive = primitives[type.family];
    if (primitive) return [primitive];
    switch (type.family) {
      case 'integer':
        return ['number', 'bigint'];
      case 'decimal':
        return ['number', 'bigint', this.name('TypedValue')];
      case 'dateTime':
      case 'date':
      case 'time':
        return ['Date', 'string', this.name('TypedValue')];
      case 'hexBinary':
      case 'base64Binary':
        return ['Uint8Array', 'string', this.name('TypedValue')];
      default:
        return ['string', this.name('TypedValue')];
    }
  }

  private givenFunction({ parameters, result }: FunctionTest): string {
    if (!parameters || !result) {
      return `(...args: ${this.name('Item')}[][]) => ${this.name('Input')} | void`;
    }
    const list = parameters.map((type, index) => `arg${index + 1}: ${this.received(type)}`).join(', ');
    const returned = this.givenResult(result);
    const takesAnyDom = !this.knowsDom && parameters.some(({ item }) => item.kind === 'node');
    return takesAnyDom ? `${this.name('Callback')}<[${list}], ${returned}>` : `(${list}) => ${returned}`;
  }

  private receivedSequence(type: SequenceType, isNested: boolean): Union {
    if (type.occurrence === '0') return ['null'];
    const one = this.receivedItem(type.item, isNested);
    return mayBeMany(type) ? [arrayOf(one)] : type.occurrence === '?' ? [...one, 'null'] : one;
  }

  private receivedItem(item: ItemType, isNested: boolean): Union {
    switch (item.kind) {
      case 'item':
        return [this.name('Item')];
      case 'anyAtomic':
        return this.unlessTyped([this.name('AnyAtomic')]);
      case 'atomic':
        return this.unlessTyped(this.receivedAtomic(item.type));
      case 'union':
        return this.unlessTyped(item.type.members.flatMap((member) => this.receivedAtomic(member)));
      case 'node':
        return [this.receivedNode(item)];
      case 'array':
        return [arrayOf(item.member ? this.receivedSequence(item.member, true) : [this.name('Value')])];
      case 'map': {
        if (item.fields)
          return [objectType(item.fields, '', ({ type }) => this.receivedSequence(type, true))];
        const value = item.value ? joined(this.receivedSequence(item.value, true)) : this.name('Value');
        return [`Map<${joined(this.receivedKey(item.key))}, ${value}>`];
      }
      case 'function':
        return this.receivedFunction(item, isNested);
    }
  }

  private receivedAtomic(type: AtomicType): Union {
    const primitive = primitives[type.family];
    if (primitive) return [primitive];
    switch (type.family) {
      case 'integer':
        return derivesFrom(type, xsInt) || derivesFrom(type, xsUnsignedInt)
          ? ['number']
          : ['number', 'bigint'];
      case 'decimal':
        return ['number', 'bigint'];
      default:
        return [this.name('TypedValue')];
    }
  }

  private unlessTyped(plain: Union): Union {
    if (!this.takesOptions || plain.every((type) => type === 'TypedValue')) return plain;
    this.usesTyped = true;
    return [`${this.name('Atomic')}<${joined(plain)}, Typed>`];
  }

  /** Of two keys that would be the same number, one stays a `TypedValue`. */
  private receivedKey(key: ItemType | undefined): Union {
    if (!key) return [this.name('AnyAtomic')];
    const mayCollide = key.kind === 'union' || (key.kind === 'atomic' && key.type.family === 'decimal');
    return [...this.receivedItem(key, true), ...(mayCollide ? [this.name('TypedValue')] : [])];
  }

  /** No DOM has a type for namespace nodes. */
  private receivedNode({ nodeKind }: NodeTest): string {
    if (!this.knowsDom || nodeKind === 'namespace') return this.name('XmlNode');
    this.usesDom = true;
    return `${this.name(nodeKind === 'element' ? 'ElementOf' : 'NodeOf')}<N>`;
  }

  /** A map or an array is a function too. Inside one, a function is not coerced, and keeps its own signature. */
  private receivedFunction({ parameters, result }: FunctionTest, isNested: boolean): Union {
    if (!parameters || !result || isNested) {
      const value = this.name('Value');
      const call = `(...args: ${this.name('Input')}[]) => ${value}`;
      return [call, `Map<${this.name('AnyAtomic')}, ${value}>`, `${value}[]`];
    }
    const list = parameters.map((type, index) => `arg${index + 1}: ${this.given(type)}`).join(', ');
    return [`(${list}) => ${this.received(result)}`];
  }
}
