// Chevrotain's lookahead as plain data. Recording the grammar and working this out takes many times as long as parsing
// a query, so the build does it once.

import { EOF, type IToken } from 'chevrotain';
import { vocabulary } from '../scan/tokens.ts';

/** By Chevrotain's key for each choice of the grammar: a character for each type of token, which says what to do. */
export type Choices = readonly (readonly [key: number, row: string])[];

/** Gives the alternative to take, or `true` if an optional part is there. */
export type Lookahead = (this: { LA_FAST(): Pick<IToken, 'tokenTypeIdx'> }) => number | boolean | undefined;

const NOTHING = 0x2e;
const ENTER = 0x2b;
const FIRST_ALTERNATIVE = 0x30;

/** Asks each of Chevrotain's functions about each type of token. So a choice between alternatives can have no gate. */
export function tabulate(functions: ReadonlyMap<number, Lookahead>): Choices {
  const parsers = [EOF, ...vocabulary].map(({ tokenTypeIdx }) => ({
    LA_FAST: () => ({ tokenTypeIdx: tokenTypeIdx! }),
  }));
  return Array.from(functions, ([key, lookahead]) => {
    const codes = parsers
      .map((parser) => lookahead.call(parser))
      .map((answer) => (typeof answer === 'number' ? FIRST_ALTERNATIVE + answer : answer ? ENTER : NOTHING));
    return [key, String.fromCharCode(...codes)];
  });
}

export function lookaheadFor(row: string): Lookahead {
  // Chevrotain numbers the types as they are made, and its own come first.
  const beforeVocabulary = vocabulary[0].tokenTypeIdx! - 1;
  return function () {
    const code = row.charCodeAt(Math.max(0, this.LA_FAST().tokenTypeIdx - beforeVocabulary));
    return code === NOTHING ? undefined : code === ENTER || code - FIRST_ALTERNATIVE;
  };
}
