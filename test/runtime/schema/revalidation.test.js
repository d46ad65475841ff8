import { expect } from 'chai';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import * as query from '../../query.js';
import { errorOf, xsd } from './schemas.js';

const readFile = () =>
  xsd(`<element name="r"><complexType><sequence>
    <element name="line" maxOccurs="unbounded"><complexType><sequence><element name="n" type="xs:int"/></>
    <attribute name="note"/>`);
const prolog = 'import schema "" at "r.xsd"; declare revalidation strict;';
const xml = '<r><line><n>1</n></line><line><n>2</n></line></r>';
const harmless = 'insert node attribute note { 1 } into //line[1]';

describe('a failed revalidation', () => {
  const culprits = [
    'replace value of node //line[2]/n with "x"',
    'delete node //line[2]/n',
    'insert node <other/> into //line[2]',
    'insert node <line><n>x</n></line> into /r',
    'rename node //line[2]/n as "m"',
    'rename node /r as "s"',
  ];
  for (const culprit of culprits) {
    it(`is at the update nearest to the invalid node: ${culprit}`, async () => {
      const source = `${prolog}\n${harmless},\n  ${culprit}`;
      const { default: update, prepare, transform } = await loadQuery(source, { readFile });
      const document = parseXml(xml);
      for (const call of [() => update(document), () => prepare(document).apply(), () => transform(xml)]) {
        expect(errorOf(call)).to.include({ file: 'query.xq', line: 3, column: 3 });
        expect(serialize(document)).to.equal(xml);
      }
    });
  }

  it('gives the import that the query lacks', async () => {
    const { transform } = await loadQuery('declare revalidation strict; delete node /*/*');
    expect(errorOf(() => transform('<r xmlns="urn:r"><a/></r>')).message).to.include(
      'add: import schema "urn:r" at "FILE.xsd";',
    );
  });

  it('has a position in a library function', async () => {
    const source = `module namespace l = "urn:l"; ${prolog}
      declare %updating function l:empty($r) {\n  delete node $r//n };`;
    const { empty } = await loadQuery(source, { readFile });
    expect(errorOf(() => empty(parseXml(xml)))).to.include({ code: 'XQDY0027', line: 3, column: 3 });
  });

  it('of a copy is at its own expression, whatever else the query updates', async () => {
    const source = `${prolog}\n${harmless},\ninsert node (\ncopy $c := . modify delete node $c//n return $c//line) into /r`;
    expect(await query.errorOf(source, { readFile, xml })).to.include({ code: 'XQDY0027', line: 4 });
  });
});

describe('options.validate', () => {
  it('is "strict" or "lax"', async () => {
    const { message } = await query.errorOf(`${prolog} .`, { readFile, xml, options: { validate: true } });
    expect(message).to.include('Expected "strict" or "lax" for options.validate');
  });

  it('is refused by each export of a query that imports no schema', async () => {
    const options = { validate: 'strict' };
    for (const source of ['count(//n)', 'delete node //n']) {
      const { default: update, prepare, transform } = await loadQuery(source);
      for (const [call, input] of [
        [update, parseXml(xml)],
        [prepare, parseXml(xml)],
        [transform, xml],
      ]) {
        expect(errorOf(() => call(input, {}, options)).message).to.include(
          'imports a schema: import schema "',
        );
      }
    }
  });

  it('blames the input, not the query, for an invalid node or an undeclared root', async () => {
    const { default: update, transform } = await loadQuery(`${prolog} delete node //@note`, { readFile });
    const options = { validate: 'strict', baseUri: 'in.xml' };
    for (const [input, start] of [
      ['<r><line><n>x</n></line></r>', /^XQDY0027: the input is invalid at \/r\/line\/n: /],
      ['<s/>', /^XQDY0084: the input is invalid: the schema declares no element <s>/],
    ]) {
      for (const call of [
        () => transform(input, {}, options),
        () => update(parseXml(input, options), {}, options),
      ]) {
        expect(errorOf(call).message).to.match(start);
        expect(errorOf(call).file).to.equal('in.xml');
      }
    }
  });

  it('gives the line and column of the invalid node, in text and in a loaded document', async () => {
    const { default: update, transform } = await loadQuery(`${prolog} delete node //@note`, { readFile });
    const options = { validate: 'strict' };
    for (const [input, line, column] of [
      ['<r>\r\n <line>\r\n  <n>x</n></line></r>', 3, 3],
      ['<r>\n<line  other=""/></r>', 2, 8],
      ['<!DOCTYPE r [<!ATTLIST line other CDATA "">]><r>\n <line/></r>', 2, 2],
      ['<!---->\n<s/>', 2, 1],
    ]) {
      for (const call of [() => transform(input, {}, options), () => update(loadXml(input), {}, options)]) {
        expect(errorOf(call)).to.include({ file: undefined, line, column });
        expect(errorOf(call).message).to.include(`(line ${line}, column ${column} of the XML)`);
      }
    }
  });

  it('is off where it is null or false', async () => {
    for (const validate of [null, false]) {
      expect(await query.run(`${prolog} 1`, { readFile, xml: '<r/>', options: { validate } })).to.eql([1]);
    }
  });

  it('is refused by a library function, which has no input', async () => {
    const { one } = await loadQuery('module namespace l = "urn:l"; declare function l:one() { 1 };');
    expect(errorOf(() => one({ validate: 'strict' })).message).to.include('options.validate');
  });
});
