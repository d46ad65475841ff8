import { fail } from '../base/error.ts';
import { failGiven, requireXmlText } from '../base/given-value.ts';
import { xsBase64Binary, xsDateTime, xsDouble, xsUntypedAtomic } from '../xdm/atomic-types.ts';
import { Atomic, type AtomicType, box } from '../xdm/atomic.ts';
import { Binary } from '../xdm/binary.ts';
import { Decimal } from '../xdm/decimal.ts';
import { doubleToString } from '../xdm/double.ts';
import { integerOf } from '../xdm/integer.ts';
import type { AtomicItem } from '../xdm/item.ts';
import type { ItemType } from '../xdm/sequence-type.ts';

function atomicTypeOf(type: ItemType | undefined): AtomicType | undefined {
  return type?.kind === 'atomic' ? type.type : undefined;
}

/** Where another atomic type is declared, a string is cast to it as untyped text is. */
export function stringFromJavaScript(text: string, type: ItemType | undefined, role: string): AtomicItem {
  requireXmlText(text, role);
  if (type?.kind === 'node') failGiven('a node', text, role);
  if (type?.kind === 'union') return new Atomic(xsUntypedAtomic, text);
  return type?.kind === 'atomic' ? parseAtomic(type.type, text) : text;
}

/** Casts from a string. No prefixes are in scope, so a QName is `Q{namespace}local` or `Q{namespace}prefix:local`. */
export function parseAtomic(type: AtomicType, lexical: string): AtomicItem {
  const named =
    (type.family === 'QName' || type.family === 'NOTATION') && /^Q\{([^{}]*)\}(.*)$/s.exec(lexical);
  return box(type, named ? type.parse(named[2], () => named[1]) : type.parse(lexical));
}

export function numberFromJavaScript(
  value: number | bigint,
  type: ItemType | undefined,
  role: string,
): AtomicItem {
  const target = atomicTypeOf(type);
  switch (target?.family) {
    case 'double':
    case 'float':
      return parseAtomic(target, doubleToString(Number(value)));
    case 'decimal':
    case 'integer':
      if (typeof value === 'bigint') return parseAtomic(target, String(value));
      if (!(target.family === 'integer' ? Number.isInteger(value) : Number.isFinite(value))) {
        failGiven(target.name, value, role);
      }
      return parseAtomic(target, target.family === 'integer' ? String(BigInt(value)) : shortestDigits(value));
    default:
      if (typeof value === 'bigint') return integerOf(value);
      return Number.isSafeInteger(value) ? value + 0 : new Atomic(xsDouble, value);
  }
}

/** The number as JavaScript prints it, but without an exponent: 0.1 and not the 55 digits of its exact value. */
function shortestDigits(value: number): string {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent)).toString();
}

/** An instant in UTC, or its date or time where that is declared. */
export function dateFromJavaScript(date: Date, type: ItemType | undefined, role: string): AtomicItem {
  if (Number.isNaN(date.getTime())) fail('FORG0001', `An invalid Date was given for ${role}.`);
  const [day, time] = date
    .toISOString()
    .replace(/^(?:\+|(-))0{0,2}/, '$1')
    .split('T');
  const target = atomicTypeOf(type);
  if (target?.family === 'date') return parseAtomic(target, `${day}Z`);
  if (target?.family === 'time') return parseAtomic(target, time);
  return parseAtomic(target?.family === 'dateTime' ? target : xsDateTime, `${day}T${time}`);
}

export function bytesFromJavaScript(bytes: Uint8Array, type: ItemType | undefined): AtomicItem {
  const declared = atomicTypeOf(type);
  const target =
    declared?.family === 'hexBinary' || declared?.family === 'base64Binary' ? declared : xsBase64Binary;
  const value = new Binary(new Uint8Array(bytes));
  // Only a derived type has facets to check.
  return target.base ? parseAtomic(target, target.format(value)) : new Atomic(target, value);
}
