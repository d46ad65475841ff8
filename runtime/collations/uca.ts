import { fail } from '../base/error.ts';
import type { ResolvedCollation } from '../xdm/collation.ts';
import { compareCodepoints } from '../xdm/compare.ts';
import { supportedLanguage } from '../xdm/language.ts';
import { completeCollation } from './search.ts';

type Compare = (a: string, b: string) => number;

/** Asks for more than the host's collators can do exactly. */
type Approximate = (what: string) => void;

const strengths = ['primary', 'secondary', 'tertiary', 'quaternary', 'identical'];

/** The parameters of Functions 5.3.3 that `Intl.Collator` can honour: all but `version` and `reorder`. */
const knownParameter =
  /^((fallback|backwards|normalization|caseLevel|numeric)=(yes|no)|lang=.+|strength=([1-5]|primary|secondary|tertiary|quaternary|identical)|maxVariable=(space|punct|symbol|currency)|alternate=(non-ignorable|shifted|blanked)|caseFirst=(upper|lower))$/;

/** The characters that `alternate` affects, for each `maxVariable` but the default that the host knows. */
const variableCharacters: Readonly<Record<string, RegExp | undefined>> = {
  space: /\p{White_Space}/gu,
  symbol: /[\p{White_Space}\p{P}\p{Sm}\p{Sk}\p{So}]/gu,
  currency: /[\p{White_Space}\p{P}\p{S}]/gu,
};

/** A collation of the Unicode Collation Algorithm's family (Functions 5.3.3). */
export function ucaCollation(uri: string): ResolvedCollation {
  const pairs = (uri.split('?')[1] ?? '').split(';').filter(Boolean);
  const parameters = new Map(
    pairs.filter((pair) => knownParameter.test(pair)).map((pair) => pair.split('=') as [string, string]),
  );
  const approximate: Approximate = (what) => {
    if (parameters.get('fallback') === 'no') {
      fail('FOCH0002', `The collation "${uri}" forbids a fallback, but ${what} is not supported`);
    }
  };
  for (const pair of pairs) if (!knownParameter.test(pair)) approximate(pair);
  const levels = comparisonLevels(parameters, chooseLocale(parameters, approximate), approximate);
  const compare = levels.reduce((first, second) => (a, b) => first(a, b) || second(a, b));
  return completeCollation(
    uri,
    { compare },
    parameters.get('numeric') === 'yes' ? /\p{Nd}+|[^]/gu : undefined,
  );
}

function chooseLocale(parameters: ReadonlyMap<string, string>, approximate: Approximate): string {
  const language = parameters.get('lang') ?? 'en';
  const locale = supportedLanguage(Intl.Collator, language);
  if (locale === undefined) approximate(`lang=${language}`);
  // English and French have the root order, and Canadian French differs only by reading accents backwards.
  const backwards = parameters.get('backwards');
  if (backwards && /^(en|fr)\b/.test(locale ?? 'en')) return backwards === 'yes' ? 'fr-CA' : 'en';
  if (backwards === 'yes') approximate(`backwards=yes with lang=${language}`);
  return locale ?? 'en';
}

/** Comparisons, of which each settles the ties of those before it. */
function comparisonLevels(
  parameters: ReadonlyMap<string, string>,
  locale: string,
  approximate: Approximate,
): Compare[] {
  const strengthName = parameters.get('strength') ?? 'tertiary';
  const strength = Number(strengthName) || strengths.indexOf(strengthName) + 1;
  const alternate = parameters.get('alternate') ?? 'non-ignorable';
  const maxVariable = parameters.get('maxVariable') ?? 'punct';
  const ignoresVariables = alternate !== 'non-ignorable';
  const variables = ignoresVariables ? variableCharacters[maxVariable] : undefined;
  if (variables) approximate(`maxVariable=${maxVariable}`);
  // The host compares at three levels. A fourth holds shifted characters, and in Japanese the kind of kana.
  if (strength >= 4 && (alternate === 'shifted' || /^ja\b/.test(locale)))
    approximate(`strength=${strengthName}`);

  const collator = (sensitivity: Intl.CollatorOptions['sensitivity'], ignorePunctuation: boolean): Compare =>
    new Intl.Collator(locale, {
      sensitivity,
      ignorePunctuation,
      numeric: parameters.get('numeric') === 'yes',
      caseFirst: parameters.get('caseFirst') as Intl.CollatorOptions['caseFirst'],
    }).compare;

  function level(sensitivity: Intl.CollatorOptions['sensitivity']): Compare {
    const compare = collator(sensitivity, ignoresVariables && !variables);
    // U+0001 is ignored at every level, and still keeps two numbers apart.
    return variables
      ? (a, b) => compare(a.replace(variables, '\x01'), b.replace(variables, '\x01'))
      : compare;
  }

  const levels: Compare[] = [];
  if (parameters.get('caseLevel') === 'yes') {
    if (strength > 1) levels.push(level('accent'));
    levels.push(level('case'));
  }
  levels.push(level(strength === 1 ? 'base' : strength === 2 ? 'accent' : 'variant'));
  if (strength >= 4 && alternate === 'shifted') levels.push(collator('variant', false));
  if (strength === 5) levels.push((a, b) => compareCodepoints(a.normalize('NFD'), b.normalize('NFD')));
  return levels;
}
