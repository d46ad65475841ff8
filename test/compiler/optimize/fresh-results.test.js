import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { serialize } from '../../../runtime/index.ts';
import { run } from '../../query.js';

const xml = '<r xmlns:p="urn:p"><a><p:b/>x</a></r>';
const nest = (leaf) => `declare function local:f($n, $leaf) {
  if ($n = 0) then ${leaf} else <n>{ local:f($n - 1, $leaf) }</n> };`;

async function resultOf(query) {
  const results = [];
  for (const optimize of [true, false])
    results.push(serialize(await run(query, { xml, optimize, options: { typed: true } })));
  expect(results[0]).to.equal(results[1]);
  return results[0];
}

describe('a tree that nothing else can see', () => {
  it('goes into a constructor uncopied from a copy-modify', async () => {
    const query = '<o xmlns="urn:o">{ copy $c := /*/* modify delete node $c/text() return $c }</o>';
    expect(compile(query).code).to.include('.adopt(');
    expect(await resultOf(query)).to.equal('<o xmlns="urn:o"><a xmlns:p="urn:p" xmlns=""><p:b/></a></o>');
  });

  it('goes into a constructor uncopied from a recursive function', async () => {
    const query = `${nest('<leaf/>')} local:f(2, ())`;
    expect(compile(query).code).to.include('.adopt(');
    expect(await resultOf(query)).to.equal('<n><n><leaf/></n></n>');
  });

  const walk = (test) => `declare function local:walk($n) {
    typeswitch ($n)
    case ${test} return element { local-name($n) } { $n/node() ! local:walk(.) }
    case comment() return 1
    default $other return $other };
    let $source := <a><b><c/>x<!----></b></a> return (local:walk($source), $source)`;

  it('is each element that a recursive typeswitch rebuilds', async () => {
    expect(compile(walk('element()')).code).to.include('.adopt(');
    expect(await resultOf(walk('element()'))).to.equal('<a><b><c/>x1</b></a><a><b><c/>x<!----></b></a>');
  });

  it('is not an element that a typeswitch lets pass', async () => {
    expect(compile(walk('element(a)')).code).not.to.include('.adopt(');
    expect(await resultOf(walk('element(a)'))).to.equal('<a><b><c/>x<!----></b></a>'.repeat(2));
  });

  it('is not the result of a function that may return its argument', async () => {
    const prolog = `${nest('$leaf')} declare variable $leaf := <leaf a=""/>;`;
    expect(await resultOf(`${prolog} <o>{ local:f(0, $leaf) }</o>, count($leaf/..)`)).to.equal(
      '<o><leaf a=""/></o>0',
    );
    expect(await resultOf(`${prolog} local:f(0, $leaf) transform with { delete node @a }, $leaf`)).to.equal(
      '<leaf/><leaf a=""/>',
    );
  });

  it('is not the result of a function whose partner returns another tree', async () => {
    const query = `declare variable $kept := <kept/>;
      declare function local:even($n) { if ($n = 0) then <new/> else local:odd($n - 1) };
      declare function local:odd($n) { if ($n = 0) then $kept else local:even($n - 1) };
      <o>{ local:even(3) }</o>, count($kept/..)`;
    expect(await resultOf(query)).to.equal('<o><kept/></o>0');
  });
});
