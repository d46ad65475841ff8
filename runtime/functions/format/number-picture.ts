import { fail } from '../../base/error.ts';
import type { DecimalFormat } from './decimal-format.ts';
import { type Grouping, groupingOf } from './digits.ts';

/** The variables of Functions 4.7.4. */
export interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  /** The power of ten to multiply by: 2 for a percent sign, 3 for a per-mille sign. */
  readonly shift: number;
  readonly scalingFactor: number;
  readonly minimumIntegerSize: number;
  readonly minimumFractionSize: number;
  readonly maximumFractionSize: number;
  /** 0 where there is no exponent. */
  readonly minimumExponentSize: number;
  readonly integerGrouping: Grouping;
  readonly fractionSeparators: ReadonlyMap<number, string>;
}

export interface NumberPicture {
  readonly positive: SubPicture;
  readonly negative: SubPicture;
}

type Reject = (cause: string) => never;

/** Functions 4.7.3 and 4.7.4. */
export function parseNumberPicture(picture: string, format: DecimalFormat): NumberPicture {
  const reject: Reject = (cause) => fail('FODF1310', `Invalid picture "${picture}": ${cause}`);
  const parts = picture.split(format['pattern-separator']);
  if (parts.length > 2) reject('it has more than two sub-pictures');
  const [positive, negative] = parts.map((part) => parseSubPicture([...part], format, reject));
  return { positive, negative: negative ?? { ...positive, prefix: format['minus-sign'] + positive.prefix } };
}

function parseSubPicture(characters: readonly string[], format: DecimalFormat, reject: Reject): SubPicture {
  const shape = characters.map((character) => inDefaultFormat(character, format)).join('');
  const start = shape.search(/[0#.,]/);
  const end = shape.search(/[0#.,][^0#.,]*$/) + 1;
  const [integer, fraction, exponent] = splitActivePart(shape.slice(start, end), reject);
  const [sign = '', secondSign] = shape.match(/[%‰]/g) ?? [];
  if (secondSign) reject('a sub-picture has more than one percent or per-mille sign');
  if (sign && exponent) reject('an exponent excludes a percent or per-mille sign');

  const scalingFactor = count(integer, /0/g);
  const integerSigns = count(integer, /[0#]/g);
  let minimumIntegerSize = scalingFactor;
  let minimumFractionSize = count(fraction, /0/g);
  let maximumFractionSize = count(fraction, /[0#]/g);
  if (minimumIntegerSize === 0 && maximumFractionSize === 0) {
    if (exponent) minimumFractionSize = maximumFractionSize = 1;
    else minimumIntegerSize = 1;
  }
  if (exponent && minimumIntegerSize === 0 && integerSigns > 0) minimumIntegerSize = 1;
  if (minimumIntegerSize === 0 && minimumFractionSize === 0) minimumFractionSize = 1;

  const separator = format['grouping-separator'];
  return {
    prefix: characters.slice(0, start).join(''),
    suffix: characters.slice(end).join(''),
    shift: sign === '' ? 0 : sign === '%' ? 2 : 3,
    scalingFactor,
    minimumIntegerSize,
    minimumFractionSize,
    maximumFractionSize,
    minimumExponentSize: exponent.length,
    integerGrouping: groupingOf(separatorPositions([...integer].reverse(), separator), integerSigns),
    fractionSeparators: separatorPositions([...fraction], separator),
  };
}

/** The character with the same role in the default format, with `0` for any digit; a space if it has none. */
function inDefaultFormat(character: string, format: DecimalFormat): string {
  switch (character) {
    case format['decimal-separator']:
      return '.';
    case format['grouping-separator']:
      return ',';
    case format['exponent-separator']:
      return 'e';
    case format.digit:
      return '#';
    case format.percent:
      return '%';
    case format['per-mille']:
      return '‰';
    default: {
      const value = character.codePointAt(0)! - format['zero-digit'].codePointAt(0)!;
      return value >= 0 && value <= 9 ? '0' : ' ';
    }
  }
}

function splitActivePart(
  shape: string,
  reject: Reject,
): [integer: string, fraction: string, exponent: string] {
  if (!/^[^e]*[0#]/.test(shape)) reject('a sub-picture has no digit sign');
  if (/[ %‰]/.test(shape)) reject('a character without a role stands between the digits and separators');
  const [, integer, fraction = '', exponent = ''] =
    /^([0#,]*)(?:\.([0#,]*))?(?:e(0+))?$/.exec(shape) ??
    reject('a sub-picture may have one decimal separator, then one exponent of mandatory digits');
  if (/,,|\.,/.test(shape) || integer.endsWith(',')) reject('a grouping separator is misplaced');
  if (/0,?#/.test(integer) || /#,?0/.test(fraction))
    reject('an optional digit is on the wrong side of a mandatory one');
  return [integer, fraction, exponent];
}

function count(shape: string, signs: RegExp): number {
  return shape.match(signs)?.length ?? 0;
}

function separatorPositions(fromDecimalPoint: readonly string[], separator: string): Map<number, string> {
  const separators = new Map<number, string>();
  fromDecimalPoint.forEach((sign, index) => {
    if (sign === ',') separators.set(index - separators.size, separator);
  });
  return separators;
}
