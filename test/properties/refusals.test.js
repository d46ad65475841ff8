import { expect } from 'chai';
import { parseXml } from '../../runtime/index.ts';
import { errorOf, run, text } from '../query.js';

describe('past a stated limit', () => {
  const repeating = (content) =>
    `<!DOCTYPE r [<!ENTITY e '${content.repeat(2000)}'>]><r>${'&e;'.repeat(500)}</r>`;

  it('a small document cannot expand to a million nodes', () => {
    expect(() => parseXml(repeating('<a/>'))).to.throw('expand to more than the limit');
  });

  const queries = {
    nesting: `${'('.repeat(501)}1${')'.repeat(501)}`,
    recursion: 'declare function local:f($n) { 1 + local:f($n + 1) }; local:f(0)',
    'a range that is kept': 'array { 1 to 1000000000 }',
    'a string': 'fold-left(1 to 40, "x", function ($text, $_) { $text || $text })',
  };
  for (const [what, query] of Object.entries(queries)) {
    it(`${what} is XPDY0130`, async () => {
      expect(await errorOf(query)).to.include({ code: 'XPDY0130' });
    });
  }

  it('a pattern is invalid', async () => {
    const matching = (depth) => `matches("a", "${'('.repeat(depth)}a${')'.repeat(depth)}")`;
    expect(await run(matching(200))).to.deep.equal([true]);
    expect(await errorOf(matching(201))).to.include({ code: 'FORX0002' });
  });
});

describe('a document that a query constructs', () => {
  const queries = {
    'document { <a>{ /r }</a> }': '<a><r/></a>',
    'document { . }': '<r/>',
    'document { /r } update { insert node <b/> into r }': '<r><b/></r>',
    'parse-xml("<a/>") update { rename node a as "b" }': '<b/>',
  };
  for (const [query, expected] of Object.entries(queries)) {
    it(`is written by transform although it has no source text: ${query}`, async () => {
      expect(await text(query, { xml: '<r/>' })).to.equal(expected);
    });
  }
});
