import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { loadXml, parseXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

const people = Array.from(
  { length: 60 },
  (_, i) => `<person id="p${i}" age="${i}"><name>n${i % 20}</name></person>`,
);
const xml = `<site><people>${people.join('')}</people><old><people><person id="p7" age="0"><name>n99</name></person></people></old></site>`;

const lookups = {
  '//person[@id = $key]': ['p7', ['7', '0']],
  '/site/people/person[@id = $key]': ['p7', ['7']],
  '//old/people/person[@id eq $key]': ['p7', ['0']],
  '(//person[name = $key][@age > 10])[1]': ['n7', ['27']],
  '//name[. = $key]/..': ['n7', ['7', '27', '47']],
};

describe('a lookup by key', () => {
  for (const [path, [key, ages]] of Object.entries(lookups)) {
    it(`${path} asks the tree, and finds the same on any`, async () => {
      for (const type of ['', 'as xs:string']) {
        const query = `declare variable $key ${type} external; (${path}) ! string(@age)`;
        expect(compile(query).code).to.match(/\b(keyedElements|(elements|first|recall)ByKey)\(/);
        const { default: run, transform } = await loadQuery(query);
        expect(run(loadXml(xml), { key })).to.eql(ages);
        expect(run(parseXml(xml), { key })).to.eql(ages);
        expect(transform(xml, { key })).to.equal(ages.join(' '));
      }
    });
  }

  it('compares a number or several values as the query says', async () => {
    const { default: run } = await loadQuery(
      'declare variable $key external; //person[@age = $key] ! string(@id)',
    );
    expect(run(loadXml(xml.replace('age="7"', 'age="7.0"')), { key: 7 })).to.eql(['p7']);
    expect(run(loadXml(xml), { key: ['9', '8'] })).to.eql(['p8', 'p9']);
  });

  it('serves the parameter of a library function', async () => {
    const library = `module namespace m = "m";
      declare function m:age($site, $id) as xs:string* { $site/site/people/person[@id = $id] ! string(@age) };`;
    expect(compile(library).code).to.match(/\b(keyedElements|(elements|first|recall)ByKey)\(/);
    const { age } = await loadQuery(library);
    for (const site of [loadXml(xml), parseXml(xml)]) expect(age(site, 'p7')).to.eql(['7']);
  });
});

describe('the index of a join on a loaded document', () => {
  it('lasts from call to call, and until an edit or an undo', async () => {
    // Each entry costs a step, since the text of a descendant is read.
    const join = await loadQuery(
      'for $n in (7, 8) return count(//person[xs:integer(substring(name, 2)) = $n])',
    );
    const edit = await loadQuery('delete node //person[@id = "p27"]');
    const site = loadXml(xml);
    const cheaply = () => join.default(site, {}, { maxSteps: 10 });
    expect(cheaply).to.throw('maxSteps');
    expect(join.default(site)).to.eql([3, 3]);
    expect(cheaply()).to.eql([3, 3]);
    edit.default(site);
    expect(join.default(site)).to.eql([2, 3]);
    site.undo();
    expect(join.default(site)).to.eql([3, 3]);
  });
});
