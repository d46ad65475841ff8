// XQuery reserves no word, so a misspelt keyword reads as a name, and the error shows later: `delete nod /a` is
// nearly a path, and `rename node /a to "x"` has a range. The slip is found by trying words in its place.

import { EOF } from 'chevrotain';
import { XQueryError } from '../../runtime/base/error.ts';
import { editsBetween } from '../diagnostics/closest-name.ts';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { type Diagnostic, type Edit, hintWithFix, staticError } from '../diagnostics/static-error.ts';
import type { Mismatch } from './engine/messages.ts';
import { shortened } from './engine/recovery.ts';
import { foreignSyntax } from './foreign-syntax.ts';
import type { Grammar } from './grammar/index.ts';
import { nextDeclaration, skim } from './scan/skim.ts';
import type { RespeltFile } from './scan/terminals.ts';
import { TokenStream } from './scan/token-stream.ts';
import { BinaryOperator, keywords, t } from './scan/tokens.ts';

/** How far a parse came. */
interface Reach {
  readonly offset: number;
  readonly tokens: number;
  readonly mismatch?: Mismatch;
}

interface Candidate extends Edit {
  /** How many tokens more must parse with it, short of the end, for it to be believed. */
  readonly proof: number;
}

/** How many words before an error are suspected. */
const suspects = 40;
/** How many characters all the trials of one query may read. */
const budget = 300_000;

export class Respeller {
  readonly #grammar: Grammar;
  #left = budget;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  /** The slip behind the first error after an offset, at which a declaration or the body starts. */
  slipAfter(file: SourceFile, region: number): Edit | undefined {
    const [first] = skim(file.text, region);
    const part = shortened(file, nextDeclaration(file.text, first.start));
    let failure = this.#reach(part, region);
    if (failure.offset === Infinity || foreignSyntax(file, failure.offset)) return undefined;
    const original = failure;
    let best: Edit | undefined;
    for (const candidate of candidates(part.text, region, original)) {
      if (this.#left < 0 || failure.offset === Infinity) break;
      if (part.respellings.has(candidate.start)) continue;
      part.respellings.set(candidate.start, candidate);
      const reach = this.#reach(part, region);
      part.respellings.delete(candidate.start);
      const proof = reach.mismatch?.found.tokenType === EOF ? candidate.proof / 2 : candidate.proof;
      if (reach.offset > failure.offset && reach.tokens - original.tokens >= proof)
        [best, failure] = [candidate, reach];
    }
    return best;
  }

  #reach(file: RespeltFile, region: number): Reach {
    try {
      this.#grammar.module(new TokenStream(file, region));
      return { offset: Infinity, tokens: Infinity };
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
      const { consumed, mismatch } = this.#grammar.progress();
      const offset = (error as Diagnostic).span!.start;
      this.#left -= offset - region;
      return { offset, tokens: consumed, mismatch };
    }
  }
}

export function slipError(file: SourceFile, slip: Edit): Diagnostic {
  const description = `expected \`${slip.text}\` but found \`${file.text.slice(slip.start, slip.end)}\``;
  const advice = slip.text === ':=' ? 'a variable is bound with `:=`' : `did you mean \`${slip.text}\`?`;
  return staticError('XPST0003', description, file, slip, hintWithFix(advice, slip, slip.text));
}

const spellings = new Map(
  [...keywords, [':=', t[':=']] as const].map(([spelling, type]) => [type, spelling]),
);
const wordOrSign = /(?<![\w$@/:.-])[a-z][\w-]*(?![\w.-]|:\w)|(?<![:!<>=])=(?![=>])/gi;

/** The likeliest first. */
function* candidates(text: string, region: number, { offset, mismatch }: Reach): Generator<Candidate> {
  const words = [...text.slice(region, offset + 40).matchAll(wordOrSign)]
    .map(({ 0: word, index }) => ({ word, start: region + index, end: region + index + word.length }))
    .filter(({ start }) => start <= offset)
    .slice(-suspects)
    .reverse();
  const expected = (mismatch?.expected ?? []).flatMap((type) => spellings.get(type) ?? []);
  for (const { word, start, end } of words) {
    if (keywords.has(word)) continue;
    for (const meant of nearKeywords(word)) yield { start, end, text: meant, proof: 2 };
  }
  for (const { word, start, end } of expected.length <= 5 ? words : []) {
    // In the place of the keyword stands another word, or an operator that let the expression before it run on.
    const isFound = start === offset && !/[(/[:]/.test(text[end] ?? '');
    const runsOn = (meant: string): boolean => /^(to|=)$/.test(word) && /^(as|with|into)$/.test(meant);
    for (const meant of expected) if (isFound || runsOn(meant)) yield { start, end, text: meant, proof: 4 };
  }
}

/** Nearly any word between two operands would parse as an operator, so those come last. */
function nearKeywords(word: string): string[] {
  const near = [...keywords].flatMap(([keyword, type]) => {
    const isOperator = type.CATEGORIES!.includes(BinaryOperator);
    const allowed = word.length > 5 ? 2 : word.length > (isOperator ? 2 : 1) ? 1 : 0;
    if (keyword === word || Math.abs(keyword.length - word.length) > allowed) return [];
    const edits = editsBetween(word.toLowerCase(), keyword);
    return edits <= allowed ? [{ keyword, rank: edits + (isOperator ? 0.5 : 0) }] : [];
  });
  return near.sort((a, b) => a.rank - b.rank).map(({ keyword }) => keyword);
}
