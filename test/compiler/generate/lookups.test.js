import { expect } from 'chai';
import { compileModule } from '../../../compiler/pipeline.ts';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

const records = `<r><h>one</h>
  <x id="a" ref="b" n="1"><v>2</v><v>3</v></x><x id="b" ref="c" n="2"><v>1</v></x>
  <h>two</h><x id="c" ref="a" n="3"><v>3</v><x id="a" n="-4"/></x></r>`;

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    return `${error.code} at ${error.line}:${error.column}`;
  }
}

/** The code for a whole document, once the result has been checked on each kind of tree, and without the optimizer. */
async function codeOf(query, result, { xml = records, variables } = {}) {
  const [module, plain] = await Promise.all([loadQuery(query), loadQuery(query, { optimize: false })]);
  const onTree = (tree) => () => serialize(module.default(tree, variables, { typed: true }));
  const runs = [
    () => plain.transform(xml, variables),
    () => module.transform(xml, variables),
    onTree(parseXml(xml)),
    onTree(loadXml(xml)),
  ];
  expect(runs.map(outcomeOf)).to.deep.equal(runs.map(() => result));
  return compileModule(query)
    .code.split(/^function\* |^const query/m)[0]
    .replace(/^import [^;]*;/, '');
}

describe('the code for a lookup by key', () => {
  it('is one call, whether the tree has a table or not', async () => {
    const code = await codeOf(
      '//x[@id = "a"]/string(@n), /r/x[v = "3"]/string(@id), count(//h[. = "two"])',
      '1 -4 a c 1',
    );
    expect(code.match(/elementsByKey\(/g)).to.have.length(3);
    expect(code).not.to.include('nextNamed');
  });

  it('stops at the first element if that is all it needs', async () => {
    expect(await codeOf('string((//x[@id = "a"])[1]/@n), exists(//x[@id = "d"])', '1 false')).to.include(
      'firstByKey(',
    );
  });

  it('starts from each of several nodes', async () => {
    await codeOf('let $all := (/r, /r/x[3], /r) return ($all ! x)[@id = "a"] ! string(@n)', '1 -4 1');
  });

  it('compares a value of unknown type as the query says', async () => {
    const query = 'declare variable $n external; //x[@n = $n]/string(@id)';
    expect(await codeOf(query, 'b', { variables: { n: '2' } })).to.include('elementsByKey(');
    await codeOf(query, 'b', { xml: '<r><x id="b" n="2.0"/></r>', variables: { n: 2 } });
    await codeOf(query, 'a c', { variables: { n: ['3', 1] } });
    await codeOf(query, '', { variables: { n: [] } });
  });

  it('is one call in a function too', async () => {
    const query = `declare function local:follow($x as element(), $doc as node(), $left) {
        if ($left = 0) then string($x/@n) else $doc//x[@id = $x/@ref] ! local:follow(., $doc, $left - 1) };
      /r/x ! local:follow(., /, 1)`;
    expect(await codeOf(query, '2 3 1 -4')).to.include('recallByKey(');
  });
});

describe('the code for an index', () => {
  it('describes a key that is a path, and needs no variable to put it off', async () => {
    const code = await codeOf('for $x in /r/x return count(/r/x[v = $x/@n])', '1 1 2');
    expect(code).to.include('lazyIndexByKey(');
    expect(code).not.to.match(/\?\?=|new JoinIndex|withValue/);
  });

  it('is found through the root that is at hand, and is made once', async () => {
    const code = await codeOf(
      'for $x in //x return count((root($x)//x[@id = $x/@ref], //x[@id = $x/@id]))',
      '3 2 3 2',
    );
    expect(code).not.to.include('fnRoot');
    expect(code.match(/indexByKey\(/gi)).to.have.length(1);
    await codeOf('let $x := <a><b/></a>/b return (root($x) ! name(), count(root(//x[9])))', 'a 0');
  });

  it('asks only for the first of the earlier nodes', async () => {
    expect(await codeOf('//x[v = preceding-sibling::x/v]/string(@id)', 'c')).to.include('firstBefore(');
  });

  it('builds nothing for a loop with no round', async () => {
    await codeOf('count(for $x in //none return //x[xs:integer(@id) = xs:integer($x/@n)])', '0');
  });

  it('compares doubles without boxes, and with no way back', async () => {
    const code = await codeOf('for $x in //x return count(//x[number(@n) div 2 < number($x/@n)])', '2 4 4 0');
    expect(code).not.to.match(/Atomic|catch/);
    await codeOf('for $x in //x return count(//x[number(@ref) = number($x/@id)])', '0 0 0 0');
  });

  it('keeps the scan that it falls back on out of the loop', async () => {
    const query = 'for $i in 1 to 2 + count(/*) return count(//x[v = $i])';
    const code = await codeOf(query, '1 1 2');
    expect(code.slice(code.indexOf('function evaluate'))).not.to.include('catch');
    await codeOf(query, '1 1 1', { xml: '<x><v>1</v><v>2</v><v>3</v><v>none</v></x>' });
    await codeOf(query, 'FORG0001 at 1:47', { xml: '<x><v>1</v><v>none</v></x>' });
  });
});

describe('the code for a search of an index', () => {
  const query = 'for $i in 1 to 2 + count(/*) return (exists(//x[v = $i]), (//x[v = $i])[1]/string(@id))';

  it('falls back as a whole, with no flag', async () => {
    expect(await codeOf(query, 'true b true a true a')).not.to.match(/holds|answer/i);
  });

  it('meets no error beyond its answer', async () => {
    const first = '<x id="a"><v>1</v><v>2</v></x>';
    const xml = `<r>${first}<x id="b"><v>3</v></x><x><v>none</v></x></r>`;
    await codeOf(query, 'true a true a true b', { xml });
    await codeOf(query, 'FORG0001 at 1:49', { xml: `<r>${first}<x><v>none</v></x></r>` });
  });

  it('needs no way back where only the test of a match can fail', async () => {
    const mixed = 'for $x in /r/x return count(//x[@id = $x/@ref or (@ref = $x/@ref and @n > 1)])';
    expect(await codeOf(mixed, '1 2 3')).not.to.include('ignoreQueryError');
  });
});

describe('the code for a value that only some branches need', () => {
  const query = (body) => `declare variable $way external := "b"; let $large := //x[@n > 1] return ${body}`;

  it('is a constant in each of them', async () => {
    const body =
      'switch ($way) case "a" return count($large) case "b" return $large/string(@id) default return 0';
    const code = await codeOf(query(body), 'b c');
    expect(code.match(/const large = findLarge/g)).to.have.length(2);
    expect(code).not.to.include('??=');
    await codeOf(query(body), '2', { variables: { way: 'a' } });
  });

  it('is computed once where two of them may follow each other', async () => {
    const twice = `let $new := <n>{//v}</n> let $a := if (//h) then $new else () return if (//x) then $a is $new else $a`;
    await codeOf(twice, 'true');
  });

  it('is not put off for a branch that only fails', async () => {
    const code = await codeOf(
      'let $all := //x[@id] return if (not(//h) or count($all) > 9) then error() else $all[2]/string(@id)',
      'b',
    );
    expect(code).not.to.match(/\?\?=|holds/);
  });
});

describe('the code for an aggregate', () => {
  it('keeps a running value of doubles', async () => {
    const code = await codeOf(
      'sum(//x/@n), max(//x/@n), min(//x ! count(v)), max(//none), sum(//none) instance of xs:integer',
      '2 3 0 true',
    );
    expect(code).not.to.match(/fnSum|fnMax|fnMin|\.push/);
    await codeOf('max(//x/number(@id)), min(//*/number(@n)), sum(//h ! (-0e0))', 'NaN NaN -0');
    await codeOf('1, max(//x/@id)', 'FORG0001 at 1:4');
  });

  it('collects distinct texts in a set', async () => {
    const code = await codeOf(
      'for $v in distinct-values(//v) return $v + 1, count(distinct-values(//x/string(@id)))',
      '3 4 2 3',
    );
    expect(code).not.to.include('fnDistinctValues');
  });

  it('holds a key of order by once, and names its direction', async () => {
    const code = await codeOf(
      'for $x in //x let $id := string($x/@id) order by $id descending return $id || $x/@n',
      'c3 b2 a1 a-4',
    );
    expect(code).to.include('const [id, x] of orderBy(["descending"], ');
    await codeOf('for $x in //x order by $x/@ref empty greatest return string($x/@n)', '3 1 2 -4');
  });

  it('adds the members of a group without an array for each', async () => {
    const code = await codeOf(
      'for $x in //x let $ref := $x/@ref group by $id := $x/@id return count($x) || count($ref)',
      '21 11 11',
    );
    expect(code).to.include('groupBy(1, ');
    expect(code).not.to.include('[x]');
  });
});

describe('the code for some positions', () => {
  it('counts them once', async () => {
    const code = await codeOf('/r/x[position() <= 2]/string(@id), /r/x[position() < 2]/string(@id)', 'a b a');
    expect(code).not.to.match(/position|<=? 2/);
    await codeOf('/r/x[position() < 3 and position() > 1]/string(@id), count(/r/x[position() < 1])', 'b 0');
  });

  it('works out what is constant in a window', async () => {
    const query =
      'let $all := //v for $i in 1 to 3 return string-join($all[position() >= $i - 1 and position() < $i + 1])';
    expect(await codeOf(query, '2 23 31')).to.match(/subsequence\(i - 1, 2\)/);
  });
});

describe('the code for a field of a record', () => {
  it('reads the one item', async () => {
    const query = `declare function local:f($r as record(a as xs:int, b? as xs:string)) { if ($r?a > 1) then local:f(map { "a": xs:int(1) }) else ($r?a, $r?b) };
      local:f(map { "a": xs:int(2) }), local:f(map { "a": xs:int(0), "b": "c" })`;
    expect(await codeOf(query, '1 0 c')).to.include('fieldOf(r, "a")');
  });
});

describe('the code for a test', () => {
  it('asks once whether a value is there', async () => {
    expect((await codeOf('count(//x[@n > 1 and @n < 3])', '1')).match(/\bn !== null/g)).to.have.length(1);
  });
});

describe('the code for a sideways walk', () => {
  it('states a name once', async () => {
    const query = '//x ! (string(preceding::h[1]), count(preceding::h), preceding::x[@n > 1][1]/string(@id))';
    expect(await codeOf(query, 'one 1 one 1 two 2 b two 2 b')).not.to.match(/localName|_context/);
  });
});

describe('a root that the query may not come to need', () => {
  const ids = 'declare variable $ids as xs:string* external;';

  it('is looked up once, and has an index like any other', async () => {
    const query = `${ids} for $id in $ids return count(//x[@id = $id])`;
    const code = await codeOf(query, '2 0 1', { variables: { ids: ['a', 'z', 'b'] } });
    expect(code.match(/inputRoot\(/g)).to.have.length(1);
    expect(code)
      .to.include('lazyIndexByKey(context, root, ')
      .and.not.to.match(/\?\?=|fnRoot/);
  });

  for (const body of ['count(//x[@id = $id])', 'count(/r/x), count(//v)', 'count(x[@id = $id]), count(v)']) {
    it(`may be missing until then: ${body}`, async () => {
      for (const optimize of [true, false]) {
        const { default: run } = await loadQuery(`${ids} for $id in $ids return (${body})`, { optimize });
        expect(run(null, { ids: [] })).to.eql([]);
        expect(outcomeOf(() => run(null, { ids: ['a'] }))).to.match(/^XPDY0002 at 1:7\d$/);
      }
    });
  }

  it('fails where a try can catch that', async () => {
    const { default: run } = await loadQuery('try { count(//a) + count(//b) } catch * { string($err:code) }');
    expect(run(null)).to.eql(['err:XPDY0002']);
    const { documentElement } = parseXml('<r/>');
    documentElement.remove();
    expect(run(documentElement)).to.eql(['err:XPDY0050']);
  });

  it('is searched for the keys of a typed map with no fallback', async () => {
    const query = `declare variable $m as map(xs:string, xs:integer) external;
      sum(for $k in map:keys($m) return $m($k) * count(//x[@id = $k]))`;
    const variables = { m: new Map(Object.entries({ a: 10, c: 1 })) };
    expect(await codeOf(query, '21', { variables })).not.to.include('ignoreQueryError');
  });
});
