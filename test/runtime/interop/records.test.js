import { expect } from 'chai';
import { loadQuery } from '../../load-query.js';
import { run } from '../../query.js';

const returning = (type, body) => `declare option xqup:result '${type}'; ${body}`;

async function echoOf(type) {
  const library = `module namespace m = "m"; declare function m:echo($v as ${type}) as ${type} { $v };`;
  return (await loadQuery(library)).echo;
}

describe('records in JavaScript', () => {
  it('cross both ways as plain objects, each field in the shape of its type', async () => {
    const echo = await echoOf(
      'record(a as xs:string?, b as xs:int*, c as record(d as xs:boolean)+, e as map(*), f? as xs:double)',
    );
    const value = { a: null, b: [1], c: [{ d: true }], e: new Map([['k', 1]]) };
    expect(echo(value)).to.eql(value);
    expect(Object.getPrototypeOf(echo(value))).to.equal(Object.prototype);
  });

  it('have `__proto__` and `constructor` as ordinary fields', async () => {
    const echo = await echoOf('record(__proto__? as record(x as xs:int), constructor? as xs:string)');
    const json = '{"__proto__":{"x":1},"constructor":"c"}';
    const result = echo(JSON.parse(json));
    expect(JSON.stringify(result)).to.equal(json);
    expect(result.x).to.equal(undefined);
    expect(Object.keys(echo({}))).to.eql([]);
  });

  it('are read from any object or Map that has the fields', async () => {
    const echo = await echoOf('record(id as xs:string, note? as xs:string, tags? as xs:string+)');
    class Row {
      other = Symbol();
      get id() {
        return 'a';
      }
    }
    for (const given of [new Row(), new Map([['id', 'a']]), { id: 'a', note: null, tags: [] }])
      expect(echo(given)).to.eql({ id: 'a' });
  });

  it('are refused with the name of the field at fault', async () => {
    const echo = await echoOf('record(in as record(n as xs:integer), last? as xs:boolean)');
    expect(() => echo({ in: {} })).to.throw('The field "n" is missing from the field "in" of argument 1.');
    expect(() => echo({ in: { n: 1.5 } })).to.throw('for the field "n" of the field "in" of argument 1');
    expect(() => echo({ in: { n: 1 }, last: 1 })).to.throw('for the field "last" of argument 1');
    expect(() => echo(Promise.resolve())).to.throw('Expected an object for argument 1');
  });

  it('reach external functions and variables, and come back from them', async () => {
    const query = `declare variable $p as record(n as xs:int) external;
      declare function local:f($p as record(n as xs:int)) as record(m as xs:int)* external; local:f($p)?m`;
    const functions = { f: ({ n }) => [{ m: n + 1 }, { m: n + 2 }] };
    expect(await run(query, { variables: { p: { n: 1 } }, options: { functions } })).to.eql([2, 3]);
  });

  it('stay Maps where no record type is declared for the result', async () => {
    const query = 'declare function local:f() as record(a) { map { "a": 1 } }; local:f()';
    expect(await run(query)).to.eql([new Map([['a', 1]])]);
  });

  it('name the field whose value cannot be cast', async () => {
    const echo = await echoOf('record(a as record(b as xs:int)*)');
    for (const b of ['x', 2 ** 40])
      expect(() => echo({ a: [{ b: 1 }, { b }] })).to.throw(
        /not a valid xs:int[^,]*, in the field "b" of the field "a" of argument 1\.$/,
      );
    const merged = await loadQuery(returning('record(a as xs:date)', 'map:entry("a", <a>x</a>)'));
    expect(() => merged.default()).to.throw('in the field "a" of the result of the query');
  });
});

describe('the option xqup:result', () => {
  for (const [type, body, expected] of [
    ['xs:integer', '<a>1</a>', 1],
    ['xs:string?', '()', null],
    ['xs:double*', '1', [1]],
    ['empty-sequence()', '()', undefined],
  ]) {
    it(`gives a result of ${type} the shape that a function's has`, async () => {
      const module = await loadQuery(returning(type, body));
      expect([module.default(), module.prepare().result]).to.eql([expected, expected]);
    });
  }

  it('follows options.typed', async () => {
    const query = returning('record(n as xs:decimal)', 'map { "n": 0.1 }');
    expect((await run(query, { options: { typed: true } })).n.lexical).to.equal('0.1');
  });

  it('types the result of a query that also updates', async () => {
    const query = returning('xs:integer', 'delete node //a, count(//a)');
    expect(await run(query, { xml: '<r><a/></r>', mixedUpdates: true })).to.equal(1);
  });
});
