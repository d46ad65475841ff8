import { type AtomicType, invalidLexical } from './atomic.ts';
import { parseInteger } from './integer.ts';
import type { Integer } from './item.ts';
import { xsInteger } from './numeric-types.ts';

type IntegerType = AtomicType<Integer>;

function range(name: string, base: IntegerType, minimum: Integer, maximum: Integer): IntegerType {
  const parse = (lexical: string): Integer => {
    const value = parseInteger(lexical, name);
    return value >= minimum && value <= maximum
      ? value
      : invalidLexical(lexical, `${name}: it is out of range`);
  };
  return { name, base, family: 'integer', parse, format: String };
}

export const xsNonPositiveInteger = /* @__PURE__ */ range('xs:nonPositiveInteger', xsInteger, -Infinity, 0);
export const xsNegativeInteger = /* @__PURE__ */ range(
  'xs:negativeInteger',
  xsNonPositiveInteger,
  -Infinity,
  -1,
);

export const xsLong = /* @__PURE__ */ range(
  'xs:long',
  xsInteger,
  -0x8000_0000_0000_0000n,
  0x7fff_ffff_ffff_ffffn,
);
export const xsInt = /* @__PURE__ */ range('xs:int', xsLong, -0x8000_0000, 0x7fff_ffff);
export const xsShort = /* @__PURE__ */ range('xs:short', xsInt, -0x8000, 0x7fff);
export const xsByte = /* @__PURE__ */ range('xs:byte', xsShort, -0x80, 0x7f);

export const xsNonNegativeInteger = /* @__PURE__ */ range('xs:nonNegativeInteger', xsInteger, 0, Infinity);
export const xsPositiveInteger = /* @__PURE__ */ range(
  'xs:positiveInteger',
  xsNonNegativeInteger,
  1,
  Infinity,
);

export const xsUnsignedLong = /* @__PURE__ */ range(
  'xs:unsignedLong',
  xsNonNegativeInteger,
  0,
  0xffff_ffff_ffff_ffffn,
);
export const xsUnsignedInt = /* @__PURE__ */ range('xs:unsignedInt', xsUnsignedLong, 0, 0xffff_ffff);
export const xsUnsignedShort = /* @__PURE__ */ range('xs:unsignedShort', xsUnsignedInt, 0, 0xffff);
export const xsUnsignedByte = /* @__PURE__ */ range('xs:unsignedByte', xsUnsignedShort, 0, 0xff);
