import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { parseXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

/** Large beside the code that the calls make V8 compile. */
const inputSize = 12e6;
const calls = 3;

/** Each input differs, so that a cache would keep them all. */
function input(index) {
  const word = `a-word-of-some-length-${index}`;
  return `<r word="${word}" picture="0000000000000000${'0'.repeat(index)}" pad="${'x'.repeat(inputSize)}"/>`;
}

/** How many inputs' worth of memory stays in use while what the calls gave is kept. */
function inputsKeptBy(call) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const kept = [];
  const keep = (...values) => void kept.push(values);
  const attempt = (index) => {
    try {
      keep(call(input(index), keep));
    } catch (error) {
      keep(error);
    }
  };
  collect();
  const before = process.memoryUsage().heapUsed;
  for (let index = 0; index < calls; index++) attempt(index);
  const measure = () => {
    collect();
    return Math.round(Math.max(process.memoryUsage().heapUsed - before, 0) / inputSize);
  };
  // V8 holds on to what a function refers to while it optimizes that on another thread.
  let inputs = measure();
  for (let waits = 0; inputs > 0 && waits < 10; waits++) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    inputs = measure();
  }
  return { inputs, kept };
}

/** Every way out of a query for a string. */
const escapes = `
  declare function local:f($any) external;
  let $word := string(/r/@word)
  let $items := ($word, data(/r/@word), xs:anyURI($word), QName($word, $word || ":" || $word), [map { $word: $word }])
  return (
    $items, local:f($items), trace($items, $word), doc-available($word), unparsed-text-available($word),
    compare($word, $word, "urn:mine"), distinct-values(($word, "a"), "urn:mine"),
    matches($word, $word), replace($word, "a", $word || "$0"), translate($word, $word, $word),
    format-number(1, /r/@picture), format-integer(1, /r/@picture), format-date(current-date(), $word, $word, (), $word),
    compare("a", "b", "http://www.w3.org/2013/collation/UCA?" || $word || "=1"),
    string-length(/r/@pad), matches(/r/@pad, "^x")
  )`;

function keeping(keep) {
  return {
    functions: { f: keep },
    trace: keep,
    documents: keep,
    texts: keep,
    collations: { 'urn:mine': { compare: (a, b) => keep(a, b) ?? 0, key: (text) => keep(text) ?? '' } },
  };
}

describe('what outlives a call', () => {
  it('would be seen to keep its input', () => {
    expect(inputsKeptBy((xml) => xml.slice(0, 30)).inputs).to.equal(calls);
  });

  for (const typed of [false, true]) {
    it(`keeps no input through ${typed ? 'typed' : 'plain'} results, callbacks or caches`, async () => {
      const query = await loadQuery(escapes, { collations: ['urn:mine'] });
      const { inputs, kept } = inputsKeptBy((xml, keep) =>
        query.default(parseXml(xml), null, { ...keeping(keep), typed }),
      );
      expect(String(kept.at(-1)[0][0])).to.equal('a-word-of-some-length-2');
      expect(inputs).to.equal(0);
    });
  }

  it('keeps no input through what transform returns, stores or shows to callbacks', async () => {
    const query = await loadQuery(
      'declare function local:f($any) external; local:f((/*/*[1], //@word, //text())), /*/*[1]',
    );
    const stores = await loadQuery('put(/*/*[1], //@word), delete node //@pad');
    const { inputs, kept } = inputsKeptBy((xml, keep) => {
      const long = xml.slice(9, 32);
      const whole = `<!DOCTYPE w SYSTEM "${long}"><w xmlns:p="urn:${long}"><p:s a="${long}">${long}<!--${long}--></p:s>${xml}</w>`;
      const options = { ...keeping(keep), put: keep, loadDtd: keep };
      return [query.transform(whole, null, options), stores.transform(whole, null, options)];
    });
    expect(kept.at(-1)[0][0]).to.include('<p:s');
    expect(inputs).to.equal(0);
  });

  it('keeps no input through the error of a malformed document', async () => {
    const { transform } = await loadQuery('1');
    for (const read of [transform, parseXml]) {
      const { inputs, kept } = inputsKeptBy((xml) =>
        read(`<a-name-of-some-length>${xml}</another-long-name>`),
      );
      expect([kept[0][0].code, inputs]).to.eql(['FODC0006', 0]);
    }
  });

  const failures = {
    FORG0001: 'xs:integer(/r/@word)',
    FORX0002: 'matches("a", /r/@word || "(")',
    'a-word-of-some-length-2': 'error(QName(/r/@word, /r/@word), /r/@word, [string(/r/@word)])',
  };
  for (const [code, source] of Object.entries(failures)) {
    it(`keeps no input through the error of ${source}`, async () => {
      const query = await loadQuery(source);
      const { inputs, kept } = inputsKeptBy((xml) => query.default(parseXml(xml)));
      expect(kept.at(-1)[0].code).to.equal(code);
      expect(inputs).to.equal(0);
    });
  }
});
