// The constraining facets of XML Schema Part 2, section 4.3.

import { familyOf, type Payload, quoteLexical, unbox } from '../xdm/atomic.ts';
import { Binary } from '../xdm/binary.ts';
import { Decimal } from '../xdm/decimal.ts';
import type { AtomicItem } from '../xdm/item.ts';
import type { Literal } from './components.ts';
import { comparePartially, type SimpleValue, valueKey } from './value-space.ts';
import { listOf } from './wording.ts';

export type Whitespace = 'preserve' | 'replace' | 'collapse';
export type BoundName = 'minInclusive' | 'minExclusive' | 'maxInclusive' | 'maxExclusive';
export type CountName = 'length' | 'minLength' | 'maxLength' | 'totalDigits' | 'fractionDigits';

/** The facets that one restriction gives. */
export interface FacetTable extends Partial<Record<BoundName, string> & Record<CountName, number>> {
  whiteSpace?: Whitespace;
  enumeration?: readonly Literal[];
  /** All patterns of the restriction as they are written, and as the source of one RegExp with the `u` flag. */
  pattern?: { readonly text: string; readonly source: string };
}

/** Says what is wrong with a value, given its text after white space is normalized. */
export type FacetCheck = (value: SimpleValue, text: string) => string | undefined;

/** Gives a facet's value in the value space of the restricted type. */
export interface FacetReader {
  bound(text: string): Payload;
  enumerated(literal: Literal): SimpleValue;
}

const bounds: Readonly<Record<BoundName, readonly [words: string, holds: (order: number) => boolean]>> = {
  minInclusive: ['at least', (order) => order >= 0],
  minExclusive: ['greater than', (order) => order > 0],
  maxInclusive: ['at most', (order) => order <= 0],
  maxExclusive: ['less than', (order) => order < 0],
};

export const boundNames: readonly BoundName[] = [
  'minInclusive',
  'minExclusive',
  'maxInclusive',
  'maxExclusive',
];

/** A facet replaces the inherited one of its name, which it can only have narrowed. Patterns add up. */
export function addFacetChecks(checks: Map<string, FacetCheck>, facets: FacetTable, read: FacetReader): void {
  const { pattern, enumeration, length, minLength, maxLength, totalDigits, fractionDigits } = facets;
  if (pattern) checks.set(`pattern ${pattern.text}`, patternCheck(pattern.text, pattern.source));
  if (enumeration) checks.set('enumeration', enumerationCheck(enumeration, read));
  if (length !== undefined) checks.set('length', lengthCheck(length, length, `${length}`));
  if (minLength) checks.set('minLength', lengthCheck(minLength, Infinity, `at least ${minLength}`));
  if (maxLength !== undefined) checks.set('maxLength', lengthCheck(0, maxLength, `at most ${maxLength}`));
  if (totalDigits !== undefined) checks.set('totalDigits', digitsCheck(totalDigits, 'digits', countDigits));
  if (fractionDigits !== undefined) {
    checks.set('fractionDigits', digitsCheck(fractionDigits, 'fraction digits', countFractionDigits));
  }
  for (const name of boundNames) {
    const text = facets[name];
    if (text !== undefined) checks.set(name, boundCheck(name, text, read.bound(text)));
  }
}

function patternCheck(pattern: string, source: string): FacetCheck {
  const expression = new RegExp(source, 'u');
  const reason = `it must match the pattern ${pattern}`;
  return (_, text) => (expression.test(text) ? undefined : reason);
}

function enumerationCheck(literals: readonly Literal[], read: FacetReader): FacetCheck {
  const keys = new Set(literals.map((literal) => valueKey(read.enumerated(literal))));
  const reason = `it must be ${listOf(literals.map((literal) => quoteLexical(literal.text)))}`;
  return (value) => (keys.has(valueKey(value)) ? undefined : reason);
}

function lengthCheck(min: number, max: number, words: string): FacetCheck {
  return (value) => {
    const length = lengthOf(value);
    return length < min || length > max ? `its length is ${length}, but must be ${words}` : undefined;
  };
}

/** NaN for a QName or a NOTATION, which satisfies any length (4.3.1.3). */
function lengthOf(value: SimpleValue): number {
  if (Array.isArray(value)) return value.length;
  const payload = unbox(value);
  if (typeof payload !== 'string') return payload instanceof Binary ? payload.bytes.length : NaN;
  let length = payload.length;
  for (let index = payload.search(/[\uD800-\uDBFF]/); index >= 0 && index < payload.length; index++) {
    if (payload.codePointAt(index)! > 0xffff) length--;
  }
  return length;
}

function digitsCheck(max: number, words: string, count: (item: AtomicItem) => number): FacetCheck {
  const reason = `it may have at most ${max} ${words}`;
  return (value) => (count(value as AtomicItem) > max ? reason : undefined);
}

function countDigits(item: AtomicItem): number {
  const payload = unbox(item);
  const digits = String(payload instanceof Decimal ? payload.unscaled : payload);
  return Math.max(digits.length - (digits[0] === '-' ? 1 : 0), countFractionDigits(item));
}

function countFractionDigits(item: AtomicItem): number {
  return familyOf(item) === 'decimal' ? (unbox(item) as Decimal).scale : 0;
}

function boundCheck(name: BoundName, text: string, bound: Payload): FacetCheck {
  const [words, holds] = bounds[name];
  const reason = `it must be ${words} ${text}`;
  return (value) => (holds(comparePartially(unbox(value as AtomicItem), bound)) ? undefined : reason);
}
