import { expect } from 'chai';
import fc from 'fast-check';
import { resolveCollation } from '../../../runtime/collations/index.ts';
import * as strings from '../../../runtime/functions/strings/index.ts';
import { resultOrCode } from '../atomics.js';

const folder = 'http://www.w3.org/2005/xpath-functions/collation/';
const uca = (parameters) => resolveCollation(`http://www.w3.org/2013/collation/UCA?${parameters}`, null);
const ascii = resolveCollation(`${folder}html-ascii-case-insensitive`, null);

/** Whether the text starts with, contains and ends with the part, then what stands before and after it. */
function search(collation, text, part) {
  const { fnStartsWith, fnContains, fnEndsWith, fnSubstringBefore, fnSubstringAfter } = strings;
  return [fnStartsWith, fnContains, fnEndsWith, fnSubstringBefore, fnSubstringAfter].map((call) =>
    call(text, part, collation),
  );
}

describe('resolveCollation', () => {
  it('resolves a relative URI, and gives undefined for code points', () => {
    expect(resolveCollation('codepoint', folder)).to.equal(undefined);
  });

  it('refuses an unknown URI', () => {
    for (const uri of ['codepoint', 'constructor', 'http://www.w3.org/2013/collation/UCAX']) {
      expect(resultOrCode(() => resolveCollation(uri, null, {}))).to.equal('FOCH0002');
    }
  });

  it('completes a collation that the caller gives as a comparison alone', () => {
    const compare = (a, b) => strings.fnCompare(a.toUpperCase(), b.toUpperCase());
    const collation = resolveCollation('urn:upper', null, new Map([['urn:upper', { compare }]]));
    expect(search(collation, 'Die Straße', 'STRASSE')).to.eql([false, true, true, 'Die ', '']);
    expect(search(collation, 'a😀😀😀😀b', 'A😀😀😀😀')).to.eql([true, true, false, '', 'b']);
    expect(new Set(['ab', 'b', 'AB'].map(collation.key)).size).to.equal(2);
  });
});

describe('the HTML ASCII case-insensitive collation', () => {
  it('ignores the case of ASCII letters only', () => {
    expect([strings.fnCompare('Aé', 'aé', ascii), strings.fnCompare('É', 'é', ascii)]).to.eql([0, -1]);
    expect(strings.fnContainsToken(['Nav Main'], 'MAIN', ascii)).to.equal(true);
  });

  it('matches substrings', () => {
    expect(search(ascii, 'abAB', 'Ab')).to.eql([true, true, true, '', 'AB']);
    expect(search(ascii, 'xABy', 'ab')).to.eql([false, true, false, 'x', 'y']);
    expect(search(ascii, 'a', 'aa')).to.eql([false, false, false, '', '']);
  });
});

describe('UCA collations', () => {
  const orders = [
    ['', 'a', 'B', -1],
    ['strength=primary', 'a', 'Á', 0],
    ['strength=2', 'a', 'A', 0],
    ['strength=2', 'a', 'á', -1],
    ['strength=1;strength=3', 'a', 'A', -1],
    ['strength=identical', 'a', 'a\u200d', -1],
    ['strength=1;caseLevel=yes', 'á', 'A', -1],
    ['strength=2;caseLevel=yes', 'á', 'A', 1],
    ['caseFirst=upper', 'a', 'A', 1],
    ['numeric=yes', 'v9', 'v10', -1],
    ['lang=sv', 'ä', 'z', 1],
    ['lang=de', 'ä', 'z', -1],
    ['backwards=yes', 'côte', 'coté', -1],
    ['lang=fr-CA;backwards=no', 'côte', 'coté', 1],
    ['alternate=shifted', 'e-mail', 'email', 0],
    ['alternate=shifted;strength=4', 'e-mail', 'email', -1],
    ['alternate=blanked;strength=4', 'e-mail', 'email', 0],
    ['alternate=blanked;maxVariable=space', 'e-mail', 'e mail', -1],
    ['alternate=blanked;maxVariable=currency', '$1+', '1', 0],
    ['lang=*;reorder=Grek;strength=9', 'a', 'A', -1],
  ];
  for (const [parameters, a, b, order] of orders) {
    it(`with "${parameters}" compare ${a} and ${b} as ${order}`, () => {
      expect(strings.fnCompare(a, b, uca(parameters))).to.equal(order);
    });
  }

  it('refuse what they could only approximate, where a fallback is forbidden', () => {
    for (const parameters of [
      'reorder=Grek',
      'version=6.0',
      'lang=xib',
      'lang=sv;backwards=yes',
      'numeric=1',
      'lang=ja;strength=quaternary',
      'alternate=shifted;strength=4',
      'alternate=shifted;strength=identical',
    ]) {
      expect(
        resultOrCode(() => uca(`${parameters};fallback=no`)),
        parameters,
      ).to.equal('FOCH0002');
    }
  });

  it('find the smallest match, without the ignorable characters around it', () => {
    const collation = uca('strength=primary;alternate=blanked');
    expect(search(collation, 'x--CA-FÉ--', '*cafe*')).to.eql([false, true, true, 'x--', '--']);
    expect(search(collation, '-ab', 'a')).to.eql([true, true, false, '-', 'b']);
    expect(search(collation, 'ab', '--')).to.eql([true, true, true, '', 'ab']);
  });

  it('match across contractions, and whole numbers only', () => {
    expect(search(uca('lang=cs;strength=1'), 'na CHATĚ', 'chat')).to.eql([false, true, false, 'na ', 'Ě']);
    expect(search(uca('numeric=yes'), 'p70 p007.', 'p7')).to.eql([false, true, false, 'p70 ', '.']);
  });
});

describe('fn:collation-key', () => {
  function expectKeysInOrder(texts, collation) {
    const context = { memory: new Map() };
    const keyed = texts.map((text) => [text, strings.fnCollationKey(context, text, collation)]);
    keyed.sort((a, b) => strings.fnCompare(a[0], b[0], collation));
    const wrong = keyed.slice(1).filter(([text, key], index) => {
      const [previous, previousKey] = keyed[index];
      return Math.sign(previousKey.compare(key)) !== strings.fnCompare(previous, text, collation);
    });
    expect(wrong).to.eql([]);
    return keyed.map(([, key]) => key);
  }

  it('orders keys as the collation orders their strings', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'A', 'á', 'b', '1', '\uffee', '😀') });
    const texts = fc.sample(text, { seed: 1, numRuns: 3000 });
    for (const collation of [undefined, ascii, uca('strength=2')]) expectKeysInOrder(texts, collation);
  });

  it('keeps keys short for sorted runs between earlier strings', () => {
    const run = Array.from({ length: 2000 }, (_, index) => `m${index}`);
    for (const middle of [run, run.toReversed()]) {
      const keys = expectKeysInOrder(['a', 'z', ...middle], uca('numeric=yes'));
      expect(Math.max(...keys.map((key) => key.bytes.length))).to.equal(8);
    }
  });
});
