import { expect } from 'chai';
import { nestingLimit } from '../../../compiler/parse/engine/nesting.ts';
import { errorOf, outline, parse } from './outline.js';

const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const repeat = (term, separator, count) => Array(count).fill(term).join(separator);

describe('parsing large queries', () => {
  it('builds the whole tree of a query that nests up to the limit', () => {
    const depth = nestingLimit - 1;
    expect(outline(parse(nest('f(1, ', '2', ', 3)', depth)).body)).to.equal(
      nest('(functionCall f 1 ', '2', ' 3)', depth),
    );
  });

  it('keeps the text around deeply nested elements and expressions', () => {
    expect(outline(parse(nest("<a>'<b>{", '1', "}</b>'</a>", 100)).body)).to.equal(
      nest(`(directElement a "'" (directElement b (enclosed `, '1', `)) "'")`, 100),
    );
  });

  it('reports a syntax error deep inside at its place', () => {
    expect(errorOf(nest('(', '1 1', ')', 200))).to.include({ code: 'XPST0003', column: 203 });
  });

  const tooDeep = {
    parentheses: nest('(', '1', ')', nestingLimit),
    elements: nest('<a>', '', '</a>', 100_000),
    types: `1 instance of ${nest('array(', '*', ')', 100_000)}`,
    arrows: `1${' => f()'.repeat(10_000)}`,
    lookups: `$a${'?b'.repeat(10_000)}`,
  };
  for (const [what, query] of Object.entries(tooDeep)) {
    it(`refuses ${what} past the limit`, () => expect(errorOf(query).code).to.equal('XPDY0130'));
  }

  it('reads long chains into flat lists', () => {
    const count = 10_000;
    expect(parse(repeat('1', ' or ', count)).body.operands).to.have.length(count);
    expect(parse(repeat('a', '/', count)).body.rest).to.have.length(count - 1);
    expect(parse(`${'if (1) then 2 else '.repeat(count)}3`).body.branches).to.have.length(count);
    expect(parse(`${'let $a := 1 '.repeat(count)}return 2`).body.clauses).to.have.length(count);
  });
});
