import { expect } from 'chai';
import { fnMatches } from '../../../runtime/functions/regex.ts';
import { compileRegex, translateSchemaPattern } from '../../../runtime/regex/index.ts';
import { resultOrCode } from '../atomics.js';

/** The inputs that a pattern matches. */
function matching(pattern, flags, ...inputs) {
  return inputs.filter((input) => fnMatches(input, compileRegex(pattern, flags)));
}

describe('regular expressions', () => {
  it('match characters, not UTF-16 units', () => {
    expect(matching('^.$', '', '😀', 'ab')).to.eql(['😀']);
    expect(matching('^[😀-😂]{2}$', '', '😁😂', '😁')).to.eql(['😁😂']);
  });

  it('end a line at a line feed, and keep a dot from it and from a carriage return only', () => {
    expect(matching('a.b', '', 'a\nb', 'a\rb', 'a\u2028b')).to.eql(['a\u2028b']);
    expect(matching('a.b', 's', 'a\nb')).to.eql(['a\nb']);
    expect(matching('^b$', 'm', 'a\nb\nc', 'a\rb', 'b\u2028')).to.eql(['a\nb\nc']);
    expect(matching('^$', 'm', 'a\n', 'a\n\nb', '')).to.eql(['a\n\nb', '']);
    expect(matching('a$', '', 'a\n', 'a')).to.eql(['a']);
  });

  it('allow a quantifier on an anchor', () => {
    expect(matching('a^?b$+', '', 'ab', 'abc')).to.eql(['ab']);
  });

  it('give the escapes the meanings of XML Schema', () => {
    expect(matching('\\d', '', '٣', 'x')).to.eql(['٣']);
    expect(matching('\\w', '', 'é', '+', '_', ' ')).to.eql(['é', '+']);
    expect(matching('[\\W\\d]', '', 'é', '_', '1')).to.eql(['_', '1']);
    expect(matching('\\s', '', '\t', '\u00a0')).to.eql(['\t']);
    expect(matching('^[\\S]\\D\\n\\r\\t$', '', '\u00a0x\n\r\t', ' x\n\r\t')).to.eql(['\u00a0x\n\r\t']);
    expect(matching('^\\i\\c*$', '', 'x:y-1', '1x')).to.eql(['x:y-1']);
    expect(matching('^\\I\\C$', '', '1 ', '11', 'a ')).to.eql(['1 ']);
  });

  it('know categories and blocks, also by their old names', () => {
    expect(matching('\\p{Lu}\\P{L}', '', 'A1', 'a1', 'Ab')).to.eql(['A1']);
    expect(matching('\\p{IsGreek}\\p{IsLatin-1Supplement}', '', 'λé', 'λe')).to.eql(['λé']);
    expect(matching('[\\P{IsBasicLatin}]', '', 'a', '😀')).to.eql(['😀']);
  });

  it('subtract classes at any depth', () => {
    expect(matching('^[a-z-[a-f-[c]]]+$', '', 'cz', 'b', 'C')).to.eql(['cz']);
    expect(matching('[^a-[b]]', '', 'a', 'b', 'c')).to.eql(['c']);
  });

  it('take a hyphen at either end of a class as itself', () => {
    expect(matching('^[-a][b-][+\\--/]$', '', '--.', 'ab-', 'ab,')).to.eql(['--.', 'ab-']);
  });

  it('read as many digits into a back-reference as name a group', () => {
    expect(matching('^(a)\\11$', '', 'aa1', 'a')).to.eql(['aa1']);
    expect(matching(`^${'(.)'.repeat(10)}\\10$`, '', '01234567899', '012345678900')).to.eql(['01234567899']);
  });

  it('ignore case in characters, ranges and back-references, but not in categories', () => {
    expect(matching('^é[a-k]$', 'i', 'ÉB', 'é\u212a', 'eb')).to.eql(['ÉB', 'é\u212a']);
    expect(matching('[^q]', 'i', 'Q', 'r')).to.eql(['r']);
    expect(matching('\\p{Lu}', 'i', 'a', 'A')).to.eql(['A']);
    expect(matching('(a)\\1', 'i', 'aA')).to.eql(['aA']);
  });

  it('drop white space outside classes under the x flag', () => {
    expect(matching('^ a {1, 2} [ ] \\ d $', 'x', 'aa 1', 'a1')).to.eql(['aa 1']);
  });

  it('have no metacharacters under the q flag', () => {
    expect(matching('a.[', 'q', 'xa.[', 'ab[')).to.eql(['xa.[']);
    expect(matching('a (', 'qix', 'A (', 'a(')).to.eql(['A (']);
  });

  it('keep no position from one match to the next', () => {
    expect(matching('a+', '', 'aaa', 'a', 'a')).to.have.length(3);
  });

  // prettier-ignore
  const malformed = [
    '(', ')', '[', ']', '}', '*', 'a**', 'a{', 'a{,1}', 'a{2,1}', '\\', '\\b', '\\0', '(?=a)', '\\1', '(a\\1)',
    '(a)[\\1]', '[]', '[^]', '[[]', '[b-a]', '[a-\\d]', '[a-c-e]', '[a-[b]c]', '\\p', '\\p{L', '\\p{Greek}',
    '\\p{IsNothing}', '\\p{Is}',
  ];
  for (const pattern of malformed) {
    it(`refuse ${pattern}`, () => {
      expect(resultOrCode(() => compileRegex(pattern, ''))).to.equal('FORX0002');
    });
  }

  it('refuse an unknown flag', () => {
    expect(resultOrCode(() => compileRegex('a', 'g'))).to.equal('FORX0001');
  });

  it('refuse what is too deep or too large for the engine', () => {
    const deep = 20_000;
    expect(() => compileRegex(`${'('.repeat(deep)}${')*'.repeat(deep)}`)).to.throw('nested');
    expect(() => compileRegex(`${'[a-'.repeat(deep)}[b]${']'.repeat(deep)}`)).to.throw('nested');
    expect(() => compileRegex('()'.repeat(70_000))).to.throw('too large');
  });

  it('are translated once while they are in use, but not kept for ever', () => {
    const first = compileRegex('kept', '');
    expect(compileRegex('kept', '')).to.equal(first);
    for (let count = 0; count < 1000; count++) compileRegex(`other${count}`, '');
    expect(compileRegex('kept', '')).not.to.equal(first);
  });
});

describe('pattern facets', () => {
  it('match the whole value, and take ^ and $ as characters', () => {
    const pattern = translateSchemaPattern('a|^(b)$');
    expect(['a', 'a', 'ab', 'b', '^b$'].filter((value) => pattern.test(value))).to.eql(['a', 'a', '^b$']);
  });

  it('refuse what only XQuery allows', () => {
    for (const pattern of ['a*?', '(a)\\1', '(?:a)', '\\$']) {
      expect(
        resultOrCode(() => translateSchemaPattern(pattern)),
        pattern,
      ).to.equal('FORX0002');
    }
  });
});
