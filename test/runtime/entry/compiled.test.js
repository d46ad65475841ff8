import { expect } from 'chai';
import { parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { errorOf, run, text } from '../../query.js';

const output = 'declare namespace output = "http://www.w3.org/2010/xslt-xquery-serialization";';

describe('the boundary of a compiled module', () => {
  it('casts text to the declared types of variables', async () => {
    const query =
      'declare variable $n as xs:integer external; declare variable $d as xs:decimal external; $n + $d + 0.2';
    expect(await text(query, { variables: { n: '5', d: 0.1 } })).to.equal('5.3');
    expect(await errorOf(query, { variables: { n: 1.5, d: 0 } })).to.include({ code: 'XPTY0004' });
  });

  it('returns functions that JavaScript can call', async () => {
    const [map] = await run('map { "double": function($n as xs:integer) as xs:integer { $n * 2 } }');
    expect(map.get('double')(21)).to.equal(42);
  });

  it('calls external functions', async () => {
    const query =
      'declare function local:join($words as xs:string*) as xs:string external; local:join(("a", "b"))';
    expect(await run(query, { options: { functions: { 'local:join': (words) => words.join('+') } } })).to.eql(
      ['a+b'],
    );
  });

  it('exports the functions of a library', async () => {
    const library = await loadQuery(`module namespace m = "urn:m";
      declare function m:child-names($e as element()) as xs:string* { $e/*/name() };
      declare updating function m:clear($e as element()) { delete nodes $e/* };`);
    const { documentElement } = parseXml('<a><b/></a>');
    expect(library.childNames(documentElement)).to.eql(['b']);
    library.clear(documentElement);
    expect(serialize(documentElement)).to.equal('<a/>');
  });

  it('serializes by the output declarations', async () => {
    expect(
      await text(`${output} declare option output:method "json"; array { //b/number() }`, {
        xml: '<a><b>1</b></a>',
      }),
    ).to.equal('[1]');
  });

  it('keeps every other byte of a modified copy of the input', async () => {
    const xml = `<?xml version='1.0'?>\r\n<a x='1'><b /><c /></a>\r\n`;
    expect(await text('copy $d := . modify delete node $d//b return $d', { xml })).to.equal(
      xml.replace('<b />', ''),
    );
  });

  it('gives fn:serialize the same result on text as on a DOM', async () => {
    const [query, xml] = ['string-length(serialize(/*))', `<a  x='1'><![CDATA[t]]></a>`];
    expect(await text(query, { xml })).to.equal(String(await run(query, { xml })));
  });

  it('parses XML inside transform', async () => {
    expect(await text('parse-xml("<!DOCTYPE a><a>t</a>"), parse-xml-fragment("u<b/>")')).to.equal(
      '<a>t</a>u<b/>',
    );
  });
});
