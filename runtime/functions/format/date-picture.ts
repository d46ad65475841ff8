import { fail } from '../../base/error.ts';
import { parseDigitPattern } from './digits.ts';
import { isWordToken, type Numbering } from './numbering.ts';
import { numberingSequence } from './sequences.ts';

/** A variable marker (Functions 9.8.4.1). For fractional seconds, `pattern` is that of the reversed token. */
export interface Marker extends Numbering {
  readonly component: string;
  /** The second presentation modifier is `t`. */
  readonly isTraditional: boolean;
  readonly hasWidth: boolean;
  /** 0 where there is none. */
  readonly minimumWidth: number;
  /** `Infinity` where there is none. */
  readonly maximumWidth: number;
}

/** Literal text and markers. */
export type DatePicture = readonly (string | Marker)[];

type Reject = (cause: string) => never;

// prettier-ignore
const defaultTokens: Readonly<Record<string, string | undefined>> = {
  Y: '1', M: '1', D: '1', d: '1', F: 'n', W: '1', w: '1', H: '1', h: '1', P: 'n', m: '01', s: '01', f: '1',
  Z: '01:01', z: '01:01', C: 'n', E: 'n',
};

/** Keeps a mistyped width from exhausting memory. */
const largestMinimumWidth = 1_000_000;

export function parseDatePicture(picture: string): DatePicture {
  const reject: Reject = (cause) => fail('FOFD1340', `Invalid picture "${picture}": ${cause}`);
  return Array.from(picture.matchAll(/[^[\]]+|\[\[|\]\]|\[([^\]]*)\]|[[\]]/g), ([text, marker]) => {
    if (marker !== undefined) return parseMarker(marker.replace(/[ \t\n\r]/g, ''), reject);
    if (text === '[' || text === ']') reject(`"${text}" has no partner; double it to write it`);
    return text === '[[' || text === ']]' ? text[0] : text;
  });
}

export function isNameToken(token: string): boolean {
  return token === 'n' || token === 'N' || token === 'Nn';
}

function parseMarker(marker: string, reject: Reject): Marker {
  const component = marker.charAt(0);
  const defaultToken =
    defaultTokens[component] ?? reject(`[${marker}] does not start with a component's letter`);
  const comma = marker.lastIndexOf(',');
  const [, first = '', kind, variant = '', letters] = /^(?:(.+?)(?:([co])(?:\((.+)\))?)?([at])?)?$/su.exec(
    marker.slice(1, comma < 0 ? undefined : comma),
  )!;
  const token = isSupported(first, component) ? first : defaultToken;
  const [minimumWidth, maximumWidth] = parseWidth(comma < 0 ? '*' : marker.slice(comma + 1), reject);
  return {
    component,
    token,
    pattern: parseDigitPattern(component === 'f' ? [...token].reverse().join('') : token, reject),
    isOrdinal: kind === 'o',
    variant,
    isTraditional: letters === 't',
    hasWidth: comma >= 0,
    minimumWidth,
    maximumWidth,
  };
}

function isSupported(token: string, component: string): boolean {
  if (/\p{Nd}/u.test(token)) return true;
  if (component === 'Z' || component === 'z') return token === 'Z' || isNameToken(token);
  if (isNameToken(token)) return 'MFPCE'.includes(component);
  return component !== 'f' && (isWordToken(token) || numberingSequence(token) !== undefined);
}

/** Functions 9.8.4.2. */
function parseWidth(width: string, reject: Reject): [minimum: number, maximum: number] {
  const [, least, most = '*'] = /^(\d+|\*)(?:-(\d+|\*))?$/.exec(width) ?? reject(`"${width}" is not a width`);
  const minimum = least === '*' ? 1 : Number(least);
  const maximum = most === '*' ? Infinity : Number(most);
  if (minimum < 1 || minimum > maximum || minimum > largestMinimumWidth)
    reject(`the width ${width} is impossible`);
  return [least === '*' ? 0 : minimum, maximum];
}
