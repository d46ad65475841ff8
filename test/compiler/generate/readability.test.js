import { expect } from 'chai';
import { compileModule } from '../../../compiler/pipeline.ts';
import { text } from '../../query.js';

const xml = '<r><a k="1"><b>2</b><b>3</b></a><a k="7"><b>4</b></a><a k="1"/></r>';

/** The code that runs a query on a whole document, once its result has been checked. */
async function codeOf(query, result) {
  expect(await text(query, { xml })).to.equal(result);
  return compileModule(query).code.split(/^function\* |^const query/m)[0];
}

describe('generated code', () => {
  it('needs no flag for terms that take statements', async () => {
    expect(await codeOf('count(//a[@k > 0 and @k < 5 and b])', '1')).not.to.include('holds');
  });

  it('has no loop that only counts', async () => {
    const query = 'count(//a/b), count(for $a in //a return //a[@k = $a/@k])';
    expect(await codeOf(query, '3 5')).not.to.include('++');
  });

  it('has no loop that only copies', async () => {
    const query = 'let $all := /r/a/(b | @k) return (count($all), string($all[last()]))';
    expect(await codeOf(query, '6 1')).to.include('appendItems(');
  });

  it('words the error of a check once', async () => {
    const code = await codeOf('string(exactly-one(/r/a[2]/b)), count(exactly-one(/r)/a)', '4 3');
    expect(code.match(/the argument of exactly-one/g)).to.have.length.within(1, 2);
  });

  it('reads the text of any node without a box', async () => {
    const code = await codeOf('count(/r/a/node()[. != "2" and not(contains(., "4"))])', '1');
    expect(code).not.to.match(/untypedValueOf|convertAtomic/);
  });

  it('computes a lazy variable once on each way', async () => {
    const query = `let $a := //a[b] return if (count(//b) = 3) then (if ($a/@k = "7") then count($a) else sum($a/b))
      else if (count(//b) = 4) then count($a) else 0`;
    expect((await codeOf(query, '2')).match(/a \?\?= /g)).to.have.length(2);
  });

  it('breaks a long import into lines', async () => {
    const lines = (await codeOf('count(//a[@k = 1]/b)', '2')).split(';')[0].split('\n');
    expect(lines).to.have.length.above(2);
    for (const line of lines) expect(line).to.have.length.at.most(100);
  });
});
