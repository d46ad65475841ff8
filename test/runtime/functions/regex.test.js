import { expect } from 'chai';
import { Document, serializeToWellFormedString } from 'slimdom';
import { fnAnalyzeString } from '../../../runtime/functions/analyze-string.ts';
import { fnMatches, fnReplace, fnTokenize } from '../../../runtime/functions/regex.ts';
import { compileRegex } from '../../../runtime/regex/index.ts';
import { resultOrCode } from '../atomics.js';

const replace = (input, pattern, replacement, flags) =>
  resultOrCode(() => fnReplace(input, compileRegex(pattern, flags), replacement));
const tokenize = (input, pattern) => resultOrCode(() => fnTokenize(input, compileRegex(pattern)));

function analyze(input, pattern) {
  const document = new Document();
  const result = fnAnalyzeString(
    { factory: () => document, memory: new Map() },
    input,
    compileRegex(pattern),
  );
  return serializeToWellFormedString(result).replace(/^<[^>]*>|<\/fn:analyze-string-result>|fn:/g, '');
}

describe('fn:matches', () => {
  it('takes the empty sequence as the empty string', () => {
    expect([fnMatches(null, compileRegex('^$')), fnMatches(null, compileRegex('a'))]).to.eql([true, false]);
  });

  it('gives a coded error where the engine runs out of stack', () => {
    expect(resultOrCode(() => fnMatches('ab'.repeat(1e7), compileRegex('^(a|b)+$')))).to.equal('XPDY0130');
  });
});

describe('fn:replace', () => {
  it('inserts groups, and nothing for one that is absent', () => {
    expect(replace('2024-05', '(\\d+)-(\\d+)(x)?', '$2/$1$3$7 ($0)')).to.equal('05/2024 (2024-05)');
    expect(replace(null, 'a', 'b')).to.equal('');
  });

  it('takes digits beyond the number of groups as text', () => {
    expect(replace('ab', '(a)(b)', '$10$23$01$91')).to.equal('a0b3a1');
  });

  it('reaches groups beyond the 99th', () => {
    expect(replace(`${'a'.repeat(99)}bc`, '(.)'.repeat(101), '$101$100$99$102')).to.equal('cbaa2');
  });

  it('unescapes dollars and backslashes, unless the q flag is set', () => {
    expect(replace('a', 'a', '\\$&\\\\$0')).to.equal('$&\\a');
    expect(replace('a.', '.', "$'\\", 'q')).to.equal("a$'\\");
  });

  it('refuses a stray dollar or backslash, even where nothing matches', () => {
    expect(['$', '$x', '\\', '\\1'].map((text) => replace('a', 'z', text))).to.eql(Array(4).fill('FORX0004'));
  });

  it('refuses a pattern that matches the empty string', () => {
    expect(replace('a', 'b*', '')).to.equal('FORX0003');
  });
});

describe('fn:tokenize', () => {
  it('keeps empty tokens and leaves groups out', () => {
    expect(tokenize(',a,,b', ',')).to.eql(['', 'a', '', 'b']);
    expect(tokenize('a, b;', '(,)( )|(;)')).to.eql(['a', 'b', '']);
    expect(tokenize('a  b', '\\s+')).to.eql(['a', 'b']);
  });

  it('gives nothing for the empty string, but still checks the pattern', () => {
    expect([tokenize('', ','), tokenize('', ',?')]).to.eql([[], 'FORX0003']);
  });

  it('splits at XML white space without a pattern', () => {
    expect(fnTokenize(' a\tb\u00a0c\n')).to.eql(['a', 'b\u00a0c']);
    expect(fnTokenize(null)).to.eql([]);
  });
});

describe('fn:analyze-string', () => {
  it('partitions the input', () => {
    expect(analyze('a12b', '\\d')).to.equal(
      '<non-match>a</non-match><match>1</match><match>2</match><non-match>b</non-match>',
    );
    expect(analyze(null, 'a')).to.equal('');
  });

  it('nests groups as the pattern does, also empty ones', () => {
    expect(analyze('a-', '(a(x?))(y?)(z)?-')).to.equal(
      '<match><group nr="1">a<group nr="2"/></group><group nr="3"/>-</match>',
    );
  });

  it('marks the last repetition of a group', () => {
    expect(analyze('abc', '(?:(\\w))+')).to.equal('<match>ab<group nr="1">c</group></match>');
  });
});

describe('a group within a repetition', () => {
  it('keeps what it last captured through the rounds that pass over it', () => {
    expect(replace('ab', '(?:(a)|(b))+', '[$1|$2]')).to.equal('[a|b]');
    expect(replace('k=1;j; i;', '(?:(\\w)(?:=(\\d))?;){1,2}', '$1-$2')).to.equal('j-1 i-');
    expect(replace('😀ab\nab', '^(?:([😀a-[a]])*?[ab])+$', '$1.', 'm')).to.equal('😀.\n.');
  });

  it('loses what it captured in a round that is taken back', () => {
    expect(replace('bac', '(?:(a)|b)+ac', '[$1]')).to.equal('[]');
  });

  it('is what a back-reference repeats', () => {
    const regex = compileRegex('^(?:(a)|b)+\\1$');
    expect(['aba', 'ab', 'b'].map((input) => fnMatches(input, regex))).to.eql([true, false, true]);
    expect(tokenize('1aba2', '(?:(a)|b){2}\\1')).to.eql(['1', '2']);
  });

  it('stands where it captured in fn:analyze-string', () => {
    expect(analyze('ba', '((a)|(b))+')).to.equal(
      '<match><group nr="3">b</group><group nr="1"><group nr="2">a</group></group></match>',
    );
  });

  it('may be followed by many rounds, and have a high number', () => {
    expect(replace(`a${'b'.repeat(50_000)}`, '(?:(a)|b)+', '$01')).to.equal('a');
    expect(replace('ab', `${'()'.repeat(100)}(?:(a)|b)+`, '$101')).to.equal('a');
  });
});

describe('a back-reference under the flag i', () => {
  it('ignores case, while a category does not', () => {
    const regex = compileRegex('(\\p{Lu})\\1', 'i');
    expect(['Aa', 'aA', 'A'].map((input) => fnMatches(input, regex))).to.eql([true, false, false]);
  });
});
