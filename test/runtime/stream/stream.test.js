import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { placeOf } from '../../../runtime/source/places.ts';
import { feedOf, loadStreaming, through } from './in-parts.js';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('There was no error.');
}

const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail('There was no error.'),
    (error) => error,
  );

function expectSame(query, input, options) {
  const module = loadStreaming(query);
  const { output, pieces } = module.inParts(input, { size: 10_000, options });
  expect(output.equals(module.atOnce(Buffer.from(input), options)), 'the output is the same').to.equal(true);
  return pieces;
}

describe('stream', () => {
  it('gives what transform gives, whether or not the query streams', async () => {
    const input = Buffer.from(feedOf(8000));
    for (const query of ['delete nodes //entry[price = $n]', 'reverse(//entry)[$n]']) {
      const { stream, transform } = loadStreaming(`declare variable $n as xs:integer external; ${query}`);
      const output = await through(stream({ n: 3 }), [input.subarray(0, 5), input.subarray(5)]);
      expect(output.equals(transform(input, { n: 3 }))).to.equal(true);
    }
  });

  it('takes no more input while its output is not read', async () => {
    const { readable, writable } = loadStreaming('//entry').stream();
    const writer = writable.getWriter();
    const records = Buffer.from('<entry>of some length</entry>'.repeat(10_000));
    let taken = 0;
    for (const chunk of [Buffer.from('<feed>\n'), records, records, records, records])
      writer.write(chunk).then(() => taken++, Object);
    const reader = readable.getReader();
    expect((await reader.read()).value.length).to.be.above(1000);
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(taken).to.equal(2);
    await reader.cancel();
  });

  it('refuses a chunk that is not bytes', async () => {
    for (const query of ['//entry', 'reverse(//entry)']) {
      const { readable, writable } = loadStreaming(query).stream();
      writable.getWriter().write('<a/>').catch(Object);
      expect((await rejectionOf(readable.getReader().read())).message).to.contain('a chunk of the input');
    }
  });

  it('says that an input is gzipped', async () => {
    const error = await rejectionOf(through(loadStreaming('//entry').stream(), [gzipSync(feedOf(3))]));
    expect(error.message).to.contain('The input is gzipped');
  });

  it('fails on an empty input', async () => {
    expect((await rejectionOf(through(loadStreaming('//entry').stream(), []))).code).to.equal('FODC0006');
  });

  it('stops at the first record where that is the answer', () => {
    const outputs = [];
    const call = loadStreaming('(//entry)[1]/price, exists(//price)').start({
      write: (bytes) => outputs.push(bytes),
    });
    call.write(Buffer.from(feedOf(200).slice(0, 3000)));
    expect(call.isDone).to.equal(true);
    expect(String(Buffer.concat(outputs))).to.equal('<price>1</price>true');
  });

  for (const matchIndent of [false, true]) {
    for (const query of [
      'delete nodes //entry',
      'delete nodes //entry[@id != 1500]',
      'for $e in //entry return replace node $e with <item>{ $e/price }</item>',
      'for $e in //entry return insert node $e after $e',
    ]) {
      it(`writes ${query} piece by piece${matchIndent ? ' with matchIndent' : ''}`, () => {
        expect(expectSame(query, feedOf(2500), { matchIndent })).to.be.above(3);
      });
    }
  }

  it('writes the text method piece by piece, with its separators and one byte-order mark', () => {
    for (const option of ['encoding "UTF-16"', 'item-separator ";"']) {
      const prolog = `declare option output:method "text"; declare option output:${option};`;
      const query = `${prolog} "id", //entry ! ([string(@id)], price[. > 3]), count(//entry)`;
      expect(expectSame(query, feedOf(1500))).to.be.above(3);
    }
  });

  it('stores each record as it passes, and a new tree only with its updates', () => {
    const stored = [];
    const put = (_, uri, __, content) => stored.push(uri === 'all' ? content : uri);
    const query = `let $all := <all/>
      return (put($all, "all"), insert node <a/> into $all, //entry[@id = (1, 2000)] ! put(<e/>, @id))`;
    loadStreaming(query).inParts(feedOf(2000), { options: { put } });
    expect(stored).to.deep.equal(['1', '2000', '<all><a/></all>']);
  });

  it('keeps text apart that a run of deletions brings together', () => {
    expect(expectSame('delete nodes //a', `<r>\n]]${'<a b="some length"/>'.repeat(5000)}></r>`)).to.be.above(
      3,
    );
  });

  it('reads the text before the end of a window, whatever its CDATA sections hold', () => {
    const input = feedOf(3000, (n) => `<entry><![CDATA[<${n}>]]></entry>`);
    expect(expectSame('<all>{ //text() }</all>', input)).to.be.above(5);
  });

  it('knows where a copy came from when its update has waited for a later window', () => {
    const input = feedOf(3000, () => '<entry>\n    <a/> <b/>\n  </entry>');
    const unwrap = 'for $entry in /feed/entry return replace node $entry with $entry/*';
    expect(expectSame(unwrap, input, { matchIndent: true })).to.be.above(2);
  });

  it('gives each record to the functions of a library', () => {
    const library = `module namespace m = "urn:m";
      declare variable $m:least := 3;
      declare function m:is-dear($entry as element()) { $entry/price > $m:least };
      declare function m:row($entry) { <row>{ $entry/@id }</row> };
      declare %updating function m:mark($entry) { insert node <dear/> into $entry };`;
    const input = Buffer.from(feedOf(3000));
    for (const body of [
      'count(//entry[m:is-dear(.)]) + $m:least',
      '/feed/entry/m:row(.)',
      '//entry[m:is-dear(.)] ! m:mark(.)',
    ]) {
      const query = `import module namespace m = "urn:m" at "m.xqm"; ${body}`;
      const module = loadStreaming(query, { readFile: () => library });
      expect(module.inParts(input, { size: 10_000 }).output.equals(module.atOnce(input))).to.equal(true);
    }
  });

  it('constructs around the records for the document element, if that matches', () => {
    for (const query of [
      '/feed/<o>{ @v, entry[price > 3] }</o>',
      'for $f in /other return <o>{ $f/entry }</o>',
    ])
      expectSame(query, feedOf(3000));
  });

  it("changes a record's namespaces", () => {
    const input = feedOf(3000, (n) => `<entry xmlns:a="urn:a" xmlns:b="urn:b"><a:x n="${n}"/></entry>`);
    const updates = [
      'move-namespace(., "urn:a", "urn:c")',
      'move-namespace(., "", "urn:c")',
      'declare-namespace(., "d", "urn:d")',
      'drop-unused-namespaces(.)',
    ];
    for (const update of updates) expect(expectSame(`//entry ! xqup:${update}`, input)).to.be.above(2);
  });

  it('closes up a long run of deletions only where no text is near', () => {
    const input = feedOf(4000)
      .replace('<entry id="9">', 'x]]\n  $&')
      .replace('  <entry id="2000">', '\n$&')
      .replace('</feed>', '  <end/>\n$&');
    expect(expectSame('delete nodes //entry', input, { matchIndent: true })).to.be.above(2);
  });

  it('holds a record, a comment or a doctype that is longer than a window', () => {
    const long = '<b>x</b>'.repeat(2000);
    const doctype = `<!DOCTYPE r [<!ENTITY e "${long}">]>`;
    expectSame(
      '//a/count(b)',
      `${doctype}\n<r><a>${long}</a><!--${long}--><a><![CDATA[${long}]]>&e;</a></r>`,
    );
  });

  it('gives new text the first line end, however many windows come before it', () => {
    expectSame('//a ! (insert node "&#10;" into .)', `<r>${'<a b="some length"/>'.repeat(3000)}\r\n</r>`);
  });

  it('reads an encoding with shifts as a whole', () => {
    const record = '<a>\x1b$B\x46\x7c\x3c\x2b\x1b(B<b/></a>';
    expectSame(
      'delete nodes //b',
      `<?xml version="1.0" encoding="ISO-2022-JP"?>\n<r>${record.repeat(3000)}</r>`,
    );
  });

  for (const [fault, last] of [
    ['an end tag that does not match', '<b>𝄞 </c>'],
    ['an end tag for an element of an earlier window', '</feed>'],
    ['a comment that is not closed', '<!-- '],
    ['a quote that is not closed', '<b c="<'],
    ['a forbidden character', '\x01'],
    ['an undeclared entity', '&nbsp;'],
    ['a byte that is not UTF-8', Buffer.of(0xc3, 0x28)],
  ]) {
    it(`reports ${fault} as transform does`, () => {
      for (const lineEnd of ['\r\n', '']) {
        const records = `<a>𝄞</a>${lineEnd}`.repeat(500);
        const parts = [`\ufeff\n<feed>\n<group>${records}`, last, `${records}</group></feed>`];
        const input = Buffer.concat(parts.map((part) => Buffer.from(part)));
        const module = loadStreaming('count(//a)');
        const { message } = thrownBy(() => module.transform(input));
        expect(thrownBy(() => module.inParts(input)).message).to.equal(message);
      }
    });
  }

  it('fails where an update has no target, or a second in a later part', () => {
    const codeOf = (path) =>
      thrownBy(() => loadStreaming(`replace value of node ${path} with 1`).inParts(feedOf(2000))).code;
    expect(codeOf('//entry[@id = 0]')).to.equal('XUDY0027');
    expect(codeOf('//entry[@id = (1, 2000)]')).to.equal('XUTY0008');
  });

  it('fails where two parts store the same file', () => {
    const { inParts } = loadStreaming('//entry[@id = (1, 2000)] ! put(., "a.xml")');
    expect(thrownBy(() => inParts(feedOf(2000), { options: { put() {} } })).code).to.equal('XUDY0031');
  });

  it('stores another document once, at the end', () => {
    const stored = [];
    const options = {
      documents: { log: '<log/>' },
      put: (_, uri, __, content) => stored.push([uri, content]),
    };
    const query = 'insert node <run/> into doc("log")/log, delete nodes //price';
    loadStreaming(query).inParts(feedOf(2000), { options });
    expect(stored).to.deep.equal([['log', '<log><run/></log>']]);
  });

  it('raises the error of an aggregate only if its value is asked for', () => {
    const query = 'if (count(//entry) = 0) then sum(//entry/xs:date(@id)) else "fine"';
    expect(String(loadStreaming(query).inParts(feedOf(100)).output)).to.equal('fine');
  });

  it("places an aggregate's error where transform does", () => {
    const { inParts, atOnce } = loadStreaming('1 + sum(//entry/@id)');
    const input = feedOf(100, (n) => `<entry id="${n === 70 ? 'x' : n}"/>`);
    expect(thrownBy(() => inParts(input)).message).to.equal(thrownBy(() => atOnce(input)).message);
    expect(thrownBy(() => inParts(input))).to.include({ code: 'FORG0001', column: 5 });
  });

  it('spends one budget on all the parts', () => {
    const { inParts } = loadStreaming('//entry ! count((1 to xs:integer(@id) mod 2 + 9)[. > 1])');
    expect(thrownBy(() => inParts(feedOf(500), { options: { maxSteps: 2000 } })).code).to.equal('XPDY0130');
  });

  it('limits what entities expand to', () => {
    const input = `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(10_000)}">]>\n<r>${'<a>&e;</a>'.repeat(3000)}</r>`;
    expect(thrownBy(() => loadStreaming('count(//a)').inParts(input)).message).to.contain('expand to more');
  });

  it('hands over items with their places in the whole input', () => {
    const input = feedOf(300);
    const places = [];
    const items = (nodes) => places.push(...nodes.map(placeOf));
    const call = loadStreaming('//entry[@id = 250]/price').start({ items });
    call.write(Buffer.from(input));
    call.end();
    const start = input.indexOf('<price', input.indexOf('"250"'));
    expect(places).to.deep.equal([{ start, end: start + 16, line: 251, column: 19 }]);
  });

  it('counts beyond 2^32', () => {
    const call = loadStreaming('//entry[@id = 250]/xqup:position()?line').start({
      write: (bytes) => (output += Buffer.from(bytes)),
    });
    let output = '';
    const input = Buffer.from(feedOf(300));
    call.write(input.subarray(0, 3000));
    // As if that many lines had passed.
    call.reader.pieces = call.reader.pieces.map(({ at, point }) => ({
      at,
      point: { ...point, line: point.line + 2 ** 32 },
    }));
    call.write(input.subarray(3000));
    call.end();
    expect(output).to.equal(String(2 ** 32 + 251));
  });
});
