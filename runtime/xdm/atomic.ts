import { fail } from '../base/error.ts';
import type { Binary } from './binary.ts';
import type { DateTime } from './date-time.ts';
import type { Decimal } from './decimal.ts';
import type { Duration } from './duration.ts';
import type { AtomicItem, Integer, Item } from './item.ts';
import type { QName } from './qname.ts';

/**
 * What a value of each family is without its type. The families are the primitive types of the casting
 * table (Functions 19.1), which counts xs:integer and the two ordered durations among them.
 */
export interface Payloads {
  untypedAtomic: string;
  string: string;
  anyURI: string;
  boolean: boolean;
  integer: Integer;
  decimal: Decimal;
  float: number;
  double: number;
  duration: Duration;
  yearMonthDuration: Duration;
  dayTimeDuration: Duration;
  dateTime: DateTime;
  date: DateTime;
  time: DateTime;
  gYearMonth: DateTime;
  gYear: DateTime;
  gMonthDay: DateTime;
  gDay: DateTime;
  gMonth: DateTime;
  hexBinary: Binary;
  base64Binary: Binary;
  QName: QName;
  NOTATION: QName;
}

export type Family = keyof Payloads;
export type Payload = Payloads[Family];

/** The namespace of a prefix (`''` for the default one), or `undefined` where it is not bound. */
export type PrefixResolver = (prefix: string) => string | undefined;

/**
 * A concrete atomic type. Each carries its own behaviour, so a bundle holds only the types that its
 * queries can produce.
 */
export interface AtomicType<Value extends Payload = Payload> {
  /** `xs:date` for a built-in type, `Q{uri}local` for one from a schema. */
  readonly name: string;
  /** `null` where the base is xs:anyAtomicType. */
  readonly base: AtomicType | null;
  readonly family: Family;
  /** Casts from xs:string: normalizes white space and checks every facet, or raises FORG0001. */
  parse(lexical: string, resolvePrefix?: PrefixResolver): Value;
  /** Casts to xs:string. */
  format(value: Value): string;
  /**
   * On a primitive type: casts a value of another family, or gives `undefined` where the casting table
   * forbids it. Types without a payload class leave this to `castAtomic`.
   */
  convert?(item: AtomicItem): Value | undefined;
  /**
   * On a primitive type: applies an operator to operands of which at least one is of this type, or gives
   * `undefined` where that is not for this type to do.
   */
  operate?(operator: ArithmeticOperator, a: AtomicItem, b: AtomicItem): AtomicItem | undefined;
}

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

/** The values of a union type, such as xs:numeric, are those of its members. */
export interface UnionType {
  readonly name: string;
  readonly members: readonly AtomicType[];
}

/** A payload with its type. Never made for exactly xs:string, xs:boolean or xs:integer: see `box`. */
export class Atomic<Value extends Payload = Payload> {
  readonly type: AtomicType<Value>;
  readonly value: Value;

  constructor(type: AtomicType<Value>, value: Value) {
    this.type = type;
    this.value = value;
  }
}

export function isAtomic(item: Item): item is AtomicItem {
  return typeof item !== 'object' || item instanceof Atomic;
}

/** The item for a payload of any type. */
export function box<Value extends Payload>(type: AtomicType<Value>, value: Value): AtomicItem {
  const { name } = type;
  return name === 'xs:string' || name === 'xs:integer' || name === 'xs:boolean'
    ? (value as AtomicItem)
    : new Atomic(type, value);
}

export function unbox(item: AtomicItem): Payload {
  return typeof item === 'object' ? item.value : item;
}

export function familyOf(item: AtomicItem): Family {
  if (typeof item === 'object') return item.type.family;
  return typeof item === 'string' ? 'string' : typeof item === 'boolean' ? 'boolean' : 'integer';
}

/** Casts to xs:string. */
export function atomicToString(item: AtomicItem): string {
  return typeof item === 'object' ? item.type.format(item.value) : String(item);
}

export function derivesFrom(type: AtomicType, ancestor: AtomicType): boolean {
  for (let step: AtomicType | null = type; step !== null; step = step.base) {
    if (step === ancestor) return true;
  }
  return false;
}

/** The type that stands for a type's whole family. */
export function primitiveOf(type: AtomicType): AtomicType {
  while (type.base?.family === type.family) type = type.base;
  return type;
}

export function typeNameOf(item: AtomicItem): string {
  return typeof item === 'object' ? item.type.name : `xs:${familyOf(item)}`;
}

/** A value for a message. It may be the text of a whole document, so it is cut short. */
export function quoteLexical(lexical: string): string {
  return JSON.stringify(lexical.length > 60 ? `${lexical.slice(0, 60)}...` : lexical);
}

export function invalidLexical(lexical: string, typeName: string): never {
  return fail('FORG0001', `${quoteLexical(lexical)} is not a valid ${typeName}`);
}
