import { expect } from 'chai';
import { load } from '../../../compiler/index.ts';
import { compileModule } from '../../../compiler/pipeline.ts';

const xml = '<r><a k="1"><b>2</b></a><a k="7"><b>x</b></a></r>';

async function streamed({ stream }) {
  return new Response(new Blob([xml]).stream().pipeThrough(stream())).text();
}

/** The code of a query that streams, once both of its bodies have given the result. */
async function codeOf(query, result) {
  const module = await load(query);
  expect(module.transform(xml)).to.equal(result);
  expect(await streamed(module)).to.equal(result);
  const { code } = compileModule(query);
  expect(code).to.include('function* evaluateInParts');
  return code;
}

function occurrences(code, text) {
  return code.split(text).length - 1;
}

describe('the work that a whole document and a stream have in common', () => {
  it('is one function for the updates of a record', async () => {
    const code = await codeOf(
      'for $item in /r/a[@k = "1"] return (insert node <c n="{$item/@k}"/> into $item, delete node $item/b)',
      '<r><a k="1"><c n="1"/></a><a k="7"><b>x</b></a></r>',
    );
    expect(occurrences(code, 'insertInto(')).to.equal(1);
    expect(occurrences(code, 'updateItem(')).to.equal(3);
  });

  it('is one function for what a record gives', async () => {
    const code = await codeOf(
      '<rows>{ for $a at $n in /r/a return <row n="{$n}" k="{$a/@k}"/> }</rows>',
      '<rows><row n="1" k="1"/><row n="2" k="7"/></rows>',
    );
    expect(occurrences(code, '"row"')).to.equal(1);
    expect(occurrences(code, 'writeRow(')).to.equal(3);
  });

  it('is one function for what comes before the records', async () => {
    const code = await codeOf(
      '<html><head><title lang="en">T</title><meta n="1"/></head>{ /r/a ! string(@k) }</html>',
      '<html><head><title lang="en">T</title><meta n="1"/></head>1 7</html>',
    );
    expect(occurrences(code, '"title"')).to.equal(1);
  });

  it('stays in place where it is as short as a call', async () => {
    const code = await codeOf('delete nodes //b', '<r><a k="1"></a><a k="7"></a></r>');
    expect(code.match(/^function\*? \w+/gm)).to.eql(['function evaluate', 'function* evaluateInParts']);
  });

  it('gives an error the same place in both', async () => {
    const module = await load('for $a in /r/a\nreturn <row k="{$a/@k}">{ $a/b + 1 }</row>');
    const place = { code: 'FORG0001', line: 2, column: 30 };
    expect(() => module.transform(xml))
      .to.throw()
      .that.includes(place);
    expect(await streamed(module).catch((error) => error)).to.include(place);
  });

  it('spells out a namespace once, for the records too', async () => {
    const code = await codeOf('declare namespace p = "urn:p"; <n>{ /r/p:a/p:b ! string() }</n>', '<n/>');
    expect(occurrences(code, 'urn:p')).to.equal(1);
  });
});
