import { type AtomicType, unbox } from './atomic.ts';
import {
  base64BinaryToString,
  Binary,
  hexBinaryToString,
  parseBase64Binary,
  parseHexBinary,
} from './binary.ts';
import type { AtomicItem } from './item.ts';

function convert(item: AtomicItem): Binary | undefined {
  const value = unbox(item);
  return value instanceof Binary ? value : undefined;
}

export const xsHexBinary: AtomicType<Binary> = {
  name: 'xs:hexBinary',
  base: null,
  family: 'hexBinary',
  parse: parseHexBinary,
  format: hexBinaryToString,
  convert,
};

export const xsBase64Binary: AtomicType<Binary> = {
  name: 'xs:base64Binary',
  base: null,
  family: 'base64Binary',
  parse: parseBase64Binary,
  format: base64BinaryToString,
  convert,
};
