import { expect } from 'chai';
import { statusesOf } from '../tiny-suite.js';
import { readCases } from './catalog.js';
import runCase from './run-case.js';

const testCase = (name, query, assertion, head = '') =>
  `<test-case name="${name}">${head}<test><![CDATA[${query}]]></test><result>${assertion}</result></test-case>`;

function run(cases, options) {
  const files = {
    'catalog.xml': `<catalog><environment name="doc"><source role="." file="doc.xml"/>
      <param name="n" select="2"/></environment><test-set name="set" file="set.xml"/></catalog>`,
    'set.xml': `<test-set name="set">${cases.join('')}</test-set>`,
    'doc.xml': '<a><b>1</b><b>2</b></a>',
  };
  return statusesOf(files, readCases, runCase, options);
}

describe('the QT3 runner', () => {
  // An assertion, a query that meets it, and queries that do not.
  const assertions = [
    ['<assert-true/>', 'true()', '"true"', '(true(), true())', 'error()'],
    ['<assert-false/>', 'false()', '()'],
    ['<assert-empty/>', '()', '""', '[]'],
    ['<assert-count>2</assert-count>', '1, 2', '[1, 2]'],
    ['<assert-eq>2</assert-eq>', '2e0', '3', '"2"', '(2, 2)', '[2]'],
    ['<assert-eq>"&amp;lt;"</assert-eq>', '<a>&amp;lt;</a>', '<a>&lt;</a>'],
    ['<assert-deep-eq>1, 2</assert-deep-eq>', '1 to 2', '2, 1'],
    ['<assert-permutation>1, 1, 2</assert-permutation>', '1, 2, 1', '1, 2, 2'],
    ['<assert-string-value>a 1</assert-string-value>', '<b>a</b>, 1', '"a  1"'],
    ['<assert-type>xs:decimal</assert-type>', '1', '1e0'],
    ['<assert>$result[2] = 5</assert>', '4, 5', '5, 4'],
    ['<assert-xml>&lt;a b="1"/></assert-xml>', '<a b="1"></a>', '<a b="2"/>'],
    ['<serialization-matches>&lt;a/></serialization-matches>', '<a/>', '<b/>'],
    ['<assert-serialization-error code="SENR0001"/>', 'attribute a {}', '<a/>'],
    ['<error code="FOAR0001"/>', '1 idiv 0', '1', '1 +', 'error(QName("urn:other", "FOAR0001"))'],
    ['<not><assert-empty/></not>', '1', '()', 'error()'],
    ['<any-of><assert-true/><assert-empty/></any-of>', '()', 'false()'],
    ['<all-of><assert-count>1</assert-count><assert-true/></all-of>', 'true()', 'false()'],
  ];
  for (const [assertion, right, ...wrong] of assertions) {
    it(`passes only what meets ${assertion}`, async () => {
      const statuses = await run(
        [right, ...wrong].map((query, index) => testCase(`case${index}`, query, assertion)),
      );
      expect(Object.values(statuses)).to.deep.equal(['passed', ...wrong.map(() => 'failed')]);
    });
  }

  it('supplies the environment', async () => {
    const cases = [
      testCase('a', 'string(/a/b[$n])', '<assert-eq>"2"</assert-eq>', '<environment ref="doc"/>'),
    ];
    expect(await run(cases)).to.deep.equal({ a: 'passed' });
  });

  it('runs the cases that have nodes on the text engine, and skips the rest', async () => {
    const cases = [
      testCase(
        'reads',
        '/a/b[$n]',
        '<assert-string-value>2</assert-string-value>',
        '<environment ref="doc"/>',
      ),
      testCase('opens', 'doc("doc.xml")/a/b[1]', '<assert-string-value>2</assert-string-value>'),
      testCase('makes', '<b c="1"/>', '<assert-xml>&lt;b c="1"/></assert-xml>'),
      testCase('counts', '1 + 1', '<assert-eq>2</assert-eq>'),
    ];
    expect(await run(cases, { text: true })).to.deep.equal({
      reads: 'passed',
      opens: 'failed',
      makes: 'passed',
      counts: 'skipped',
    });
  });

  it('skips only for a dependency that is left out', async () => {
    const needing = (name, attributes) =>
      testCase(name, '1', '<assert-true/>', `<dependency ${attributes}/>`);
    const statuses = await run([
      needing('xpath', 'type="spec" value="XP30+"'),
      needing('typing', 'type="feature" value="staticTyping"'),
      needing('noTyping', 'type="feature" value="staticTyping" satisfied="false"'),
      needing('schemas', 'type="feature" value="schemaImport"'),
    ]);
    expect(statuses).to.deep.equal({
      xpath: 'skipped',
      typing: 'skipped',
      noTyping: 'failed',
      schemas: 'failed',
    });
  });

  it('filters by the name of a case or of its set', async () => {
    const cases = ['a', 'b'].map((name) => testCase(name, '()', '<assert-empty/>'));
    expect(await run(cases, { filter: /^b$/ })).to.have.all.keys('b');
    expect(await run(cases, { filter: /^set$/ })).to.have.all.keys('a', 'b');
  });
});
