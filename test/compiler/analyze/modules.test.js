import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { errorOf, run } from '../../query.js';

const files = {
  'lib/even.xq': `module namespace e = "urn:even"; import module namespace o = "urn:odd" at "../odd.xq";
    declare variable $e:node := <n/>;
    declare %private function e:zero($n) { $n = 0 };
    declare function e:is-even($n as xs:integer) as xs:boolean { e:zero($n) or o:is-odd($n - 1) };
    declare function e:fail($text) {
      xs:date($text) };`,
  'odd.xq': `module namespace o = "urn:odd"; import module namespace e = "urn:even" at "lib/even.xq";
    declare function o:is-odd($n) { $n != 0 and e:is-even($n - 1) };`,
  'more.xq': 'module namespace e = "urn:even"; declare variable $e:more := 7;',
  'main.xq': '1',
};
const readFile = (path) => files[path];
const even = 'import module namespace e = "urn:even" at "lib/even.xq"';

describe('library modules', () => {
  it('become ES imports', () => {
    expect(compile(`${even}; e:is-even(2)`, { readFile }).code).to.include('from "./lib/even.js"');
  });

  for (const [location, path] of [
    ['file://server/share/more.xq', 'file://server/share/more.xq'],
    ['file://localhost/a%20b/more.xq', '/a b/more.xq'],
    ['file:///C:/more.xq', 'C:/more.xq'],
    ['file:/more.xq', '/more.xq'],
  ]) {
    it(`at ${location} are read from ${path}`, () => {
      const asked = [];
      const read = (file) => (asked.push(file), files['more.xq']);
      compile(`import module namespace e = "urn:even" at "${location}"; $e:more`, { readFile: read });
      expect(asked).to.eql([path]);
    });
  }

  it('may import each other in a cycle', async () => {
    expect(await run(`${even}; e:is-even(10), e:is-even(7)`, { readFile })).to.eql([true, false]);
  });

  it('may share a namespace, and be found by it', async () => {
    const modules = { 'urn:odd': 'odd.xq' };
    expect(await run(`${even}, "more.xq"; $e:more, e:is-even(0)`, { readFile })).to.eql([7, true]);
    expect(await run('import module namespace o = "urn:odd"; o:is-odd(1)', { readFile, modules })).to.eql([
      true,
    ]);
  });

  it('hide what is private', async () => {
    const error = await errorOf(`${even}; e:zero(0)`, { readFile });
    expect(error).to.include({ code: 'XPST0017', hint: 'Its module declares it %private.' });
  });

  it('compute a global variable once for each call', async () => {
    const query = await loadQuery(`${even}; $e:node, $e:node`, { readFile });
    const [[first, again], [second]] = [query.default(), query.default()];
    expect(again).to.equal(first);
    expect(second).not.to.equal(first);
  });

  it('give errors their own file', async () => {
    expect(await errorOf(`${even}; e:fail("x")`, { readFile })).to.include({ file: 'lib/even.xq', line: 6 });
  });

  it('must exist, and have the namespace that is asked for', async () => {
    for (const file of ['none.xq', 'odd.xq', 'main.xq']) {
      expect((await errorOf(`import module "urn:even" at "${file}"; 1`, { readFile })).code).to.equal(
        'XQST0059',
      );
    }
  });

  it('export their functions to JavaScript by their declared types', async () => {
    const library = await loadQuery(`module namespace m = "urn:m";
      declare function m:first-word($text as xs:string?) as xs:string? { tokenize($text)[1] };
      declare function m:scale($n as xs:double) as xs:double { $n * 2 };
      declare function m:scale($n as xs:double, $by as xs:double*) as xs:double* { $by ! (. * $n) };
      declare updating function m:delete($e as element()) { delete node $e };`);
    expect([library.firstWord('a b'), library.firstWord(null)]).to.eql(['a', null]);
    expect([library.scale(2), library.scale(2, [3, 4])]).to.eql([4, [6, 8]]);
    const document = parseXml('<r><a/></r>');
    library.delete(document.documentElement.firstChild);
    expect(serialize(document)).to.equal('<r/>');
  });
});
