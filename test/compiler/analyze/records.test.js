import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { errorOf, run } from '../../query.js';

const person = 'record(id as xs:string, age? as xs:integer)';
const returning = (type, body) => `declare option xqup:result '${type}'; ${body}`;
const xml = '<people><p id="a"><age>7</age></p><p id="b"/></people>';

function compileError(query) {
  try {
    compile(query);
  } catch (error) {
    return error;
  }
  return expect.fail('It compiled.');
}

describe('record types', () => {
  for (const [value, type, expected] of [
    ['map { "id": "a" }', person, true],
    ['map { "id": "a", "age": 1 }', person, true],
    ['map { "age": 1 }', person, false],
    ['map { "id": 1 }', person, false],
    ['map { "id": "a", "age": () }', person, false],
    ['map { "id": "a", "more": 1 }', person, false],
    ['map { xs:untypedAtomic("id"): "a" }', person, true],
    ['["a"]', person, false],
    ['map {}', 'record()', true],
    ['map { "a b": (1, 2), "if": () }', 'record("a b", if, else?)', true],
    ['map { "in": (map { "id": "a" }, map { "id": 2 }) }', `record(in as ${person}*)`, false],
    ['[map { "id": "a" }]', `array(${person})`, true],
    [`function() as record(id as xs:NCName) { error() }`, `function() as ${person}`, true],
    [`function() as ${person} { error() }`, 'function() as record(id)', false],
    [`function() as record(id?) { error() }`, 'function() as record(id)', false],
    [`function() as ${person} { error() }`, 'function() as map(*)', true],
    [`function() as map(*) { error() }`, `function() as ${person}`, false],
  ]) {
    it(`finds it ${expected} that ${value} is a ${type}`, async () => {
      expect(await run(`${value} instance of ${type}`)).to.eql([expected]);
    });
  }

  it('leaves `record` free as the name of an element, a variable and a function', async () => {
    const query = `declare default function namespace "urn:f";
      declare function record($record) { $record/record/@record, $record/child::record/fn:name() };
      record(<a><record record="1"/></a>) ! fn:string()`;
    expect(await run(query)).to.eql(['1', 'record']);
  });

  for (const [how, body] of Object.entries({
    'in a constructor': '//p/map { "age": age, "id": @id }',
    'of a map that is made elsewhere': '//p ! map:merge((map:entry("age", age), map:entry("id", @id)))',
    'behind clauses and branches':
      'for $p in //p order by $p/@id return if ($p/age) then map { "id": $p/@id, "age": $p/age } else map { "id": $p/@id }',
  })) {
    it(`converts the fields, and leaves out an optional one that is empty, ${how}`, async () => {
      for (const optimize of [true, false]) {
        const result = await run(returning(`${person}*`, body), { xml, optimize });
        expect(JSON.stringify(result)).to.equal('[{"id":"a","age":7},{"id":"b"}]');
      }
    });
  }

  it('converts the records within arrays and maps', async () => {
    const body = 'map { "all": array { //p ! map { "id": @id } } }';
    const result = await run(returning(`map(xs:string, array(${person}))`, body), { xml });
    expect(result).to.eql(new Map([['all', [{ id: 'a' }, { id: 'b' }]]]));
  });

  for (const make of [(value) => `map { "n": ${value} }`, (value) => `map:entry("n", ${value})`]) {
    it(`narrows the integers that fit in ${make('...')}`, async () => {
      const query = (value) => returning('record(n? as xs:byte+)', make(value));
      expect(await run(query('(count(//p), //age)'), { xml })).to.eql({ n: [2, 7] });
      expect(await run(query('()'))).to.eql({});
      expect((await errorOf(query('128'))).code).to.equal('FORG0001');
      expect((await errorOf(query('1.5'))).code).to.equal('XPTY0004');
    });
  }

  it('gives a lookup the type of its field', async () => {
    const adding = (field) => `declare function local:f($p as ${person}) { $p?${field} + 1 };
      local:f(map { "id": "a", "age": 1 }), local:f(map { "id": "a" })`;
    expect(await run(adding('age'))).to.eql([2]);
    expect(compileError(adding('id')).description).to.equal('+ is not defined for xs:string and xs:integer');
  });

  for (const [query, code, description, hint] of [
    [returning(person, 'map { "age": 1 }'), 'XPTY0004', 'the field "id" is missing from the result'],
    [returning(person, 'map { "id": "a", "aeg": 1 }'), 'XPTY0004', 'no field "aeg", but it has "age"'],
    [returning(`${person}*`, '//p/map { "id": 1 }'), 'XPTY0004', 'expected xs:string for the field "id"'],
    [returning(`record(p as ${person})`, 'map { "p": map {} }'), 'XPTY0004', 'missing from the field "p"'],
    [returning(person, '<p/>'), 'XPTY0004', 'expected record(id as xs:string, age? as xs:integer)'],
    [`let $p as ${person} := map { "id": 1 } return $p`, 'XPTY0004', 'for the field "id"'],
    [returning('record(name)', `declare variable $p as ${person} external; $p`), 'XPTY0004', 'no field "id"'],
    [`declare variable $p as ${person}* external; $p?aeg`, 'XPTY0004', 'no field "aeg"', 'mean age?'],
    ['1 instance of record(a, "a")', 'XPST0021', 'two fields named "a"'],
    ['1 instance of record(a?: xs:string)', 'XPST0003', 'expected', 'after `as`'],
    ['1 instance of record(a, *)', 'XPST0003', 'expected', 'extensible record'],
    [returning('xs:string', 'delete node /a'), 'XUST0028', 'no result type'],
    [returning('item()', returning('item()', '1')), 'XQST0110', 'twice'],
    ['declare option xqup:reslut "item()"; 1', 'XQST0123', 'no option', 'mean result?'],
    ['module namespace m = "m"; declare option xqup:result "item()";', 'XQST0108', 'library'],
  ]) {
    it(`refuses to compile ${query}`, () => {
      const error = compileError(query);
      expect(error.code).to.equal(code);
      expect(error.description).to.include(description);
      if (hint) expect(error.hint).to.include(hint);
    });
  }

  it('places an error within the option where it is written', () => {
    for (const [type, column] of [
      ['a as xs:strnig', 8],
      ['a xs:string', 5],
    ])
      expect(compileError(returning(`record(\n  ${type})`, '1'))).to.include({ line: 2, column });
  });

  for (const [body, message] of [
    ['map { "id": //none }', 'the field "id" of the result'],
    ['map:entry("age", 1)', 'The field "id" is missing from the result'],
    ['map:entry(1, 1)', 'has no field "1"'],
    ['map:entry("id", //@id)', 'the field "id" of the result'],
  ]) {
    it(`names the field at run time for ${body}`, async () => {
      const error = await errorOf(returning(person, body), { xml });
      expect(error.code).to.equal('XPTY0004');
      expect(error.message).to.include(message);
    });
  }

  it('say why a map is not of the type', async () => {
    for (const [json, reason] of [
      ['{}', 'a map without the field "id"'],
      ['{"id": true}', 'a map whose field "id" is xs:boolean("true")'],
      ['{"id": "a", "b": 1}', 'a map with other fields as well'],
    ])
      expect((await errorOf(`parse-json('${json}') treat as ${person}`)).message).to.contain(reason);
  });

  it('narrow an integer that is the whole result, as they do one in a field', async () => {
    expect(await run(returning('xs:int', 'count(//p)'), { xml })).to.equal(2);
    expect(await run(returning('xs:byte*', '1 to 3'))).to.eql([1, 2, 3]);
    expect((await errorOf(returning('xs:byte', '300'))).code).to.equal('FORG0001');
  });
});
