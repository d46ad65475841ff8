import { expect } from 'chai';
import { parseXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { errorOf } from '../../query.js';

describe('an empty target in a document with a default namespace', () => {
  const xml = '<project xmlns="urn:pom"><version>1</version></project>';
  const declaration = 'declare default element namespace "urn:pom";';
  const expectHint = (call) =>
    expect(call).to.throw('XUDY0027').with.property('hint').that.includes(declaration);

  for (const update of [
    'replace value of node //version with "2"',
    'insert node <a/> after /project/version',
    'let $v := //version return (rename node $v as "v", replace node $v with <w/>)',
    'copy $c := . modify insert node <a/> into $c/project return $c',
  ]) {
    it(`gets the declaration to add, for ${update}`, async () => {
      const query = await loadQuery(update);
      expectHint(() => query.transform(xml));
      expectHint(() => query.default(parseXml(xml)));
      expectHint(() => query.prepare(parseXml(xml)));
    });
  }

  it('gets it for a variable and for fn:doc', async () => {
    const byVariable = await loadQuery('declare variable $in external; rename node $in/version as "v"');
    expectHint(() => byVariable.default(null, { in: parseXml(xml).documentElement }));
    const byUri = await loadQuery('rename node doc("pom")//version as "v"');
    expectHint(() => byUri.transform('', null, { documents: { pom: xml } }));
  });

  it("gets it for the argument of a library's function", async () => {
    const { bump } = await loadQuery(`module namespace m = "urn:m";
      declare updating function m:bump($pom as node()) { replace value of node $pom//version with "2" };`);
    expectHint(() => bump(parseXml(xml)));
  });

  it('gets no hint where the namespace is not the cause', async () => {
    for (const [target, input] of [
      ['//other', xml],
      ['/a/version', `<a><b><version/></b>${xml}</a>`],
      ['//version', '<p:version xmlns:p="urn:pom"/>'],
    ]) {
      const error = await errorOf(`rename node ${target} as "v"`, { xml: input });
      expect([error.code, error.hint]).to.eql(['XUDY0027', undefined]);
    }
  });
});
