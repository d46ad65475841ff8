import { expect } from 'chai';
import { castToSchemaType, isCastableToSchemaType } from '../../../runtime/schema/index.ts';
import { atomicToString, typeNameOf } from '../../../runtime/xdm/atomic.ts';
import { errorOf, schemaOf, verdict } from './schemas.js';

const restriction = (base, facets) =>
  `<restriction base="xs:${base}">${facets.map(([name, value]) => `<${name} value="${value}"/>`).join('')}</>`;

describe('simple types', () => {
  // prettier-ignore
  const cases = [
    ['counts code points', restriction('string', [['length', 2]]), ['ab', '𝄞𝄞'], ['a', '𝄞']],
    ['counts octets', restriction('hexBinary', [['maxLength', 1]]), ['', '0a'], ['0a0b', 'a']],
    ['lets a QName have any length', restriction('QName', [['length', 9]]), ['a', 'p:a'], ['q:a']],
    ['collapses before it measures', restriction('string', [['whiteSpace', 'collapse'], ['minLength', 3]]), ['a  b'], [' a ']],
    ['replaces before it matches', restriction('normalizedString', [['pattern', 'a b']]), ['a\tb'], ['a  b']],
    ['takes the patterns of one step as alternatives', restriction('int', [['pattern', '1'], ['pattern', '2.']]), ['1', ' 20 '], ['2', '01']],
    ['enumerates values, not spellings', restriction('decimal', [['enumeration', '1.0']]), ['1', '+01.00'], ['1.1']],
    ['enumerates instants', restriction('time', [['enumeration', '12:00:00Z']]), ['13:00:00+01:00'], ['12:00:00']],
    ['enumerates durations', restriction('duration', [['enumeration', 'P1Y']]), ['P12M'], ['P365D']],
    ['enumerates octets', restriction('hexBinary', [['enumeration', '0a']]), ['0A'], ['0b']],
    ['enumerates expanded names', restriction('QName', [['enumeration', 'xs:a']]), ['p:a'], ['a']],
    ['counts digits of the value', restriction('decimal', [['totalDigits', 3], ['fractionDigits', 2]]), ['-1.230', '0999'], ['1000', '0.001']],
    ['bounds large integers exactly', restriction('integer', [['maxExclusive', '9007199254740993']]), ['9007199254740992'], ['9007199254740993']],
    ['keeps NaN outside any bound', restriction('double', [['minInclusive', '0']]), ['0', 'INF'], ['NaN', '-1e-9']],
    ['orders dates with and without a timezone only when far apart', restriction('dateTime', [['minExclusive', '2000-01-01T00:00:00Z']]), ['2000-01-01T14:00:01'], ['2000-01-01T14:00:00', '1999-01-01T00:00:00']],
    ['orders durations only when every month agrees', restriction('duration', [['maxInclusive', 'P1M']]), ['P27D', 'P1M'], ['P30D', 'P32D']],
    ['checks URIs', restriction('anyURI', []), ['', 'a b', 'x://a:b/'], ['%', 'a#b#c', ':a']],
    ['counts the items of a list', restriction('NMTOKENS', [['maxLength', 2]]), ['a', ' a  b '], ['', 'a b c', 'a !']],
    ['tries each member of a union', '<union memberTypes="xs:int xs:boolean"/>', ['7', 'true'], ['x']],
    ['restricts a union', '<restriction><simpleType><union memberTypes="xs:int xs:token"/></><pattern value="."/></>', [' 7 ', 'x'], ['77']],
  ];
  for (const [name, definition, valid, invalid] of cases) {
    it(name, () => {
      const schema = schemaOf(`<element name="e"><simpleType>${definition}`);
      const check = (text) => verdict(schema, `<e xmlns:p="http://www.w3.org/2001/XMLSchema">${text}</e>`);
      for (const text of valid) expect(check(text), text).to.equal('valid');
      for (const text of invalid) expect(check(text), text).to.match(/^XQDY0027/);
    });
  }
});

describe('casts to the types of a schema', () => {
  const schema = schemaOf(`
    <simpleType name="size">${restriction('int', [['maxInclusive', 9]])}</>
    <simpleType name="sizes"><list itemType="size"/></>
    <simpleType name="pure"><union memberTypes="size xs:date"/></>
    <simpleType name="narrow"><restriction base="pure"><pattern value="[1-5]"/></></>
    <simpleType name="loose"><union memberTypes="xs:date sizes"/></>`);
  const cast = (item, local) =>
    castToSchemaType(item, schema, `Q{}${local}`).map(
      (value) => `${typeNameOf(value)} ${atomicToString(value)}`,
    );

  it('checks the facets of an atomic type', () => {
    expect(cast(7, 'size')).to.eql(['Q{}size 7']);
    expect(errorOf(() => schema.type('Q{}size').atomicType.parse('10')).message).to.equal(
      'FORG0001: "10" is not a valid size: it must be at most 9',
    );
  });

  it('gives the items of a list, from text only', () => {
    expect(cast('1 2', 'sizes')).to.eql(['Q{}size 1', 'Q{}size 2']);
    expect(cast('1 2', 'loose')).to.have.length(2);
    expect(errorOf(() => cast(1, 'sizes')).code).to.equal('XPTY0004');
  });

  it('checks the facets of a union', () => {
    expect(cast(5, 'narrow')).to.eql(['Q{}size 5']);
    expect([5, 6, '6'].map((item) => isCastableToSchemaType(item, schema, 'Q{}narrow'))).to.eql([
      true,
      false,
      false,
    ]);
  });

  it('calls a union pure only without facets and lists', () => {
    const isPure = (local) => schema.type(`Q{}${local}`).isPureUnion;
    expect(['pure', 'narrow', 'loose', 'size'].filter(isPure)).to.eql(['pure']);
    expect(schema.type('Q{}pure').unionType.members.map(({ name }) => name)).to.eql(['Q{}size', 'xs:date']);
  });
});
