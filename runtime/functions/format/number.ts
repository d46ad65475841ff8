import { cached } from '../../base/bounded-cache.ts';
import { fail } from '../../base/error.ts';
import { type Atomic, atomicToString, familyOf } from '../../xdm/atomic.ts';
import type { AtomicItem } from '../../xdm/item.ts';
import { type DecimalFormat, type DecimalFormatProperties, defaultDecimalFormat } from './decimal-format.ts';
import { noGrouping, writeFraction, writeInteger } from './digits.ts';
import { expandName, type Namespaces } from './expand-name.ts';
import { type NumberPicture, parseNumberPicture, type SubPicture } from './number-picture.ts';

type DecimalFormats = Readonly<Record<string, DecimalFormatProperties | undefined>>;

/** The number `0.digits × 10^point`. The digits have no zero at either end, so there are none for zero. */
interface Magnitude {
  readonly digits: string;
  readonly point: number;
}

const formats = /* @__PURE__ */ new Map<
  string,
  { format: DecimalFormat; pictures: Map<string, NumberPicture> }
>();

/** Functions 4.7.5. It works on the digits of the canonical form, which is exact for every numeric type. */
export function fnFormatNumber(
  declared: DecimalFormats,
  namespaces: Namespaces,
  value: AtomicItem | null,
  picture: string,
  name: string | null = null,
): string {
  const properties = name === null ? declared[''] : namedFormat(declared, namespaces, name);
  const { format, pictures } = cached(formats, properties ? JSON.stringify(properties) : '', () => ({
    format: { ...defaultDecimalFormat, ...properties },
    pictures: new Map<string, NumberPicture>(),
  }));
  const { positive, negative } = cached(pictures, picture, (kept) => parseNumberPicture(kept, format));
  const lexical = value === null ? 'NaN' : atomicToString(value);
  if (value === null || lexical === 'NaN') return format.NaN;
  const subPicture = lexical[0] === '-' ? negative : positive;
  const magnitude = adjust(value, lexical, subPicture.shift);
  const number = magnitude ? writeMagnitude(magnitude, subPicture, format) : format.infinity;
  return subPicture.prefix + number + subPicture.suffix;
}

/** For a module that declares no decimal format. */
export function formatNumber(value: AtomicItem | null, picture: string): string {
  return fnFormatNumber({}, {}, value, picture);
}

function namedFormat(
  declared: DecimalFormats,
  namespaces: Namespaces,
  name: string,
): DecimalFormatProperties {
  const expanded = expandName(name, namespaces)?.expanded;
  return (expanded && declared[expanded]) || fail('FODF1280', `No decimal format is named "${name}"`);
}

/** Multiplies by `10^shift` in the arithmetic of the value's type. Gives `undefined` for an infinity. */
function adjust(value: AtomicItem, lexical: string, shift: number): Magnitude | undefined {
  const family = familyOf(value);
  if (shift === 0 || (family !== 'double' && family !== 'float')) return parseMagnitude(lexical, shift);
  const { type, value: number } = value as Atomic<number>;
  const product = number * 10 ** shift;
  return parseMagnitude(type.format(family === 'float' ? Math.fround(product) : product), 0);
}

function parseMagnitude(lexical: string, shift: number): Magnitude | undefined {
  const parts = /(\d+)\.?(\d*)E?(.*)/.exec(lexical);
  if (parts === null) return undefined;
  const digits = parts[1] + parts[2];
  const start = digits.search(/[1-9]/);
  if (start < 0) return { digits: '', point: 0 };
  return {
    digits: withoutTrailingZeros(digits.slice(start)),
    point: parts[1].length - start + Number(parts[3]) + shift,
  };
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function roundHalfToEven({ digits, point }: Magnitude, fractionSize: number): Magnitude {
  const kept = point + fractionSize;
  if (kept >= digits.length) return { digits, point };
  const head = digits.slice(0, Math.max(kept, 0));
  const tail = kept < 0 ? '' : digits.slice(kept);
  if (tail < '5' || (tail === '5' && Number(head.slice(-1)) % 2 === 0)) {
    return { digits: withoutTrailingZeros(head), point: head === '' ? 0 : point };
  }
  let last = head.length - 1;
  while (head[last] === '9') last--;
  return last < 0
    ? { digits: '1', point: point + 1 }
    : { digits: head.slice(0, last) + (Number(head[last]) + 1), point };
}

function writeMagnitude(magnitude: Magnitude, picture: SubPicture, format: DecimalFormat): string {
  const zero = format['zero-digit'].codePointAt(0)!;
  const hasExponent = picture.minimumExponentSize > 0;
  const exponent = hasExponent && magnitude.digits !== '' ? magnitude.point - picture.scalingFactor : 0;
  const mantissa = { digits: magnitude.digits, point: magnitude.point - exponent };
  const { digits, point } = roundHalfToEven(mantissa, picture.maximumFractionSize);

  const integer = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
  const fraction = (point < 0 ? '0'.repeat(-point) + digits : digits.slice(point)).padEnd(
    picture.minimumFractionSize,
    '0',
  );
  let text = writeInteger(integer.padStart(picture.minimumIntegerSize, '0'), zero, picture.integerGrouping);
  if (fraction !== '')
    text += format['decimal-separator'] + writeFraction(fraction, zero, picture.fractionSeparators);
  if (!hasExponent) return text;
  const exponentDigits = String(Math.abs(exponent)).padStart(picture.minimumExponentSize, '0');
  const sign = exponent < 0 ? format['minus-sign'] : '';
  return text + format['exponent-separator'] + sign + writeInteger(exponentDigits, zero, noGrouping);
}
