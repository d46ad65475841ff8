import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { load } from 'xqup';
import { XQueryError } from 'xqup/runtime';

const importing = (name) => `import module namespace ${name} = "urn:${name}" at "${name}.xqm";`;

describe('load', () => {
  it('resolves to the exports of a main module', async () => {
    const { transform } = await load(Buffer.from('delete nodes //b'));
    expect(transform('<a><b/> </a>')).to.equal('<a> </a>');
  });

  it('links libraries that import each other, also where one holds a function of the other', async () => {
    const files = {
      'a.xqm': `module namespace a = "urn:a"; ${importing('b')}
        declare function a:is-even($n) { $n = 0 or b:functions()($n - 1) };`,
      'b.xqm': `module namespace b = "urn:b"; ${importing('a')}
        declare function b:functions() { function ($n) { not(a:is-even#1($n)) } };`,
    };
    const options = { readFile: (path) => files[path] };
    expect((await load(`${importing('a')} a:is-even(3), a:is-even(4)`, options)).default()).to.eql([
      false,
      true,
    ]);
    const library = await load(files['a.xqm'], { ...options, filename: 'a.xqm' });
    expect(library.isEven(2)).to.eql([true]);
  });

  it('rejects with the error that an app knows', async () => {
    const error = await load('1 +', { filename: 'sum.xq' }).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(XQueryError).and.include({ code: 'XPST0003', file: 'sum.xq' });
  });

  it('lets a module be freed', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const entry = new WeakRef((await load('"freed"')).default);
    await setImmediate();
    collect();
    expect(entry.deref()).to.equal(undefined);
  });

  it('says so when the source, or what readFile returns, is neither text nor bytes', async () => {
    const importing = 'import module namespace m = "m" at "m.xq"; 1';
    for (const [source, readFile, message] of [
      [new URL('file:///a.xq'), undefined, /a string or bytes for the text of query.xq, .* URL/],
      [undefined, undefined, /a string or bytes for the text of query.xq/],
      [importing, async () => 'module namespace m = "m";', /the text of m.xq, .* Promise/],
    ]) {
      const error = await load(source, { readFile }).catch((thrown) => thrown);
      expect(error).to.be.instanceOf(XQueryError);
      expect(error.message).to.match(message);
    }
  });
});
