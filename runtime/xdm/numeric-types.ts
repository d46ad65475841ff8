import {
  type ArithmeticOperator,
  Atomic,
  type AtomicType,
  familyOf,
  unbox,
  type UnionType,
} from './atomic.ts';
import {
  addDecimals,
  type Decimal,
  divideDecimals,
  doubleToDecimal,
  idivDecimals,
  modDecimals,
  multiplyDecimals,
  parseDecimal,
  subtractDecimals,
} from './decimal.ts';
import { doubleToString, floatToString, parseDouble } from './double.ts';
import { parseInteger } from './integer.ts';
import type { AtomicItem, Integer } from './item.ts';
import { toDecimal } from './numeric.ts';

export const xsDouble: AtomicType<number> = {
  name: 'xs:double',
  base: null,
  family: 'double',
  parse: (lexical) => parseDouble(lexical),
  format: doubleToString,
};

export const xsFloat: AtomicType<number> = {
  name: 'xs:float',
  base: null,
  family: 'float',
  parse: (lexical) => Math.fround(parseDouble(lexical, 'xs:float')),
  format: floatToString,
};

// xs:integer must name its base without bringing decimal arithmetic into every bundle. So this object gets its
// behaviour only where `xsDecimal` is used, which is wherever a decimal can come into being.
const decimalType = { name: 'xs:decimal', base: null, family: 'decimal' } as AtomicType<Decimal>;

export const xsDecimal: AtomicType<Decimal> = /* @__PURE__ */ Object.assign(decimalType, {
  parse: parseDecimal,
  format: String,
  convert: convertToDecimal,
  operate: operateOnDecimals,
});

export const xsInteger: AtomicType<Integer> = {
  name: 'xs:integer',
  base: decimalType,
  family: 'integer',
  parse: (lexical) => parseInteger(lexical),
  format: String,
};

/** Its members are in the order in which a cast tries them (Functions 18.4). */
export const xsNumeric: UnionType = { name: 'xs:numeric', members: [xsDouble, xsFloat, xsDecimal] };

function isExact(item: AtomicItem): boolean {
  const family = familyOf(item);
  return family === 'integer' || family === 'decimal';
}

function convertToDecimal(item: AtomicItem): Decimal | undefined {
  if (isExact(item)) return toDecimal(item);
  const value = unbox(item);
  return typeof value === 'number' || typeof value === 'boolean' ? doubleToDecimal(Number(value)) : undefined;
}

const decimalOperations = {
  '+': addDecimals,
  '-': subtractDecimals,
  '*': multiplyDecimals,
  div: divideDecimals,
  idiv: idivDecimals,
  mod: modDecimals,
};

function operateOnDecimals(
  operator: ArithmeticOperator,
  a: AtomicItem,
  b: AtomicItem,
): AtomicItem | undefined {
  if (!isExact(a) || !isExact(b)) return undefined;
  const result = decimalOperations[operator](toDecimal(a), toDecimal(b));
  return typeof result === 'object' ? new Atomic(decimalType, result) : result;
}
