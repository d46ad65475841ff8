import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { errorOf, run } from '../../query.js';

const files = {
  'rates.xq': `module namespace r = "urn:rates"; import module namespace b = "urn:base" at "base.xq";
    declare context item as element() external;
    declare variable $r:rate as xs:decimal external := 0.5;
    declare variable $r:name := try { name(.) } catch * { "none" };
    declare %private variable $r:secret := 1;
    declare function r:tax($amount as xs:decimal) { $amount * $r:rate + sum($b:fees) };
    declare function r:tax() { r:tax(10) };
    declare %private function r:hidden() { $r:secret };`,
  'base.xq': 'module namespace b = "urn:base"; declare variable $b:fees external := ();',
  'fails.xq': 'module namespace f = "urn:fails"; declare variable $f:value := error(xs:QName("f:oops"));',
  'broken.xq': 'module namespace x = "urn:broken"; declare',
  'again.xq': `module namespace a = "urn:again"; declare variable $a:depth external := 2;
    declare variable $a:path := $a:depth || (if ($a:depth = 0) then () else load-xquery-module("urn:again",
      map { "variables": map { xs:QName("a:depth"): $a:depth - 1 } })?variables(xs:QName("a:path")));`,
};
const modules = Object.fromEntries(
  ['rates', 'fails', 'broken', 'again', 'missing'].map((name) => [`urn:${name}`, `${name}.xq`]),
);
const settings = { readFile: (path) => files[path], modules };
const prolog = `declare namespace r = "urn:rates"; declare namespace b = "urn:base";
  declare function local:rates($options) { load-xquery-module("urn:rates", $options) };`;

for (const optimize of [true, false]) {
  describe(`fn:load-xquery-module, ${optimize ? 'with' : 'without'} the optimizer`, () => {
    const resultOf = (query) => run(prolog + query, { ...settings, optimize });

    it('gives the public variables, and the public functions by arity', async () => {
      const query = `let $module := local:rates(map { "context-item": <e/> }) return (
        sort(map:keys($module?variables) ! string()), map:keys($module?functions) ! string(),
        $module?variables(xs:QName("r:name")), $module?functions(xs:QName("r:tax")) ! (?0(), ?1(4)))`;
      expect(await resultOf(query)).to.eql(['r:name', 'r:rate', 'r:tax', 'e', 5, 2]);
    });

    it('gives each load its own variables, also in the modules that it imports', async () => {
      const query = `for $rate in (0.1, 0.2)
        let $variables := map { xs:QName("r:rate"): $rate, xs:QName("b:fees"): (1, 2) }
        return local:rates(map { "context-item": <e/>, "variables": $variables })?functions?*?0()`;
      expect(await resultOf(query)).to.eql([4, 5]);
    });

    it('lets a module load itself', async () => {
      const query = 'load-xquery-module("urn:" || "again")?variables(QName("urn:again", "path"))';
      expect(await resultOf(query)).to.eql(['210']);
    });

    it("lets the caller catch the errors of the module's variables", async () => {
      expect(await resultOf('try { load-xquery-module("urn:fails") } catch *:oops { 1 }')).to.eql([1]);
    });
  });
}

describe('fn:load-xquery-module', () => {
  const errors = [
    ['FOQM0001', 'load-xquery-module("")'],
    ['FOQM0002', 'load-xquery-module("urn:unknown")'],
    ['FOQM0002', 'load-xquery-module("urn:missing")'],
    ['FOQM0003', 'load-xquery-module("urn:broken")'],
    ['FOQM0005', 'local:rates(map { "context-item": 1 })'],
    ['FOQM0005', 'local:rates(map { "variables": map { xs:QName("r:rate"): xs:untypedAtomic("1") } })'],
    ['FOQM0006', 'local:rates(map { "xquery-version": 4.0 })'],
    ['XPTY0004', 'local:rates(map { "variables": map { "rate": 1 } })'],
  ];
  for (const [code, query] of errors) {
    it(`raises ${code} for ${query}`, async () => {
      expect((await errorOf(prolog + query, settings)).code).to.equal(code);
    });
  }

  it('finds a module by the location of its import', async () => {
    const query = 'import module "urn:base" at "base.xq"; map:size(load-xquery-module("urn:base")?variables)';
    expect(await run(query, { readFile: settings.readFile })).to.eql([1]);
  });

  it('imports only the module that a literal names', () => {
    const { code } = compile('load-xquery-module("urn:fails")', settings);
    expect(code).to.include('./fails.js').and.not.include('./rates.js');
  });
});
