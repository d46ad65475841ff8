import { expect } from 'chai';
import { parseXml, serialize } from '../../runtime/index.ts';
import { loadQuery } from '../load-query.js';

// Each line holds something that could be kept between calls: a global, an index, a match position, a half-built tree.
const query = `
  declare variable $n as xs:integer external;
  declare function local:inner() as xs:string external;
  declare variable $keys := //k[@v >= $n];
  declare variable $made := <made n="{ $n }"/>;
  for $k in $keys
  return insert node <hit>{
    $made,
    for $part in analyze-string("a1b2", "\\d")/* return local:inner() || $part,
    count(//k[@v = $k/@v]),
    doc("other.xml"),
    copy $c := $k modify insert node attribute at { local:inner(), $n } into $c return $c
  }</hit> after $k`;

const xmlFor = (n) => `<r>${`<k v="${n}"/>`.repeat(n)}<k v="9"/></r>`;

describe('a module that is called from one of its own external functions', () => {
  const entryPoints = {
    transform: (module, xml, ...rest) => module.transform(xml, ...rest),
    'the default export'(module, xml, ...rest) {
      const document = parseXml(xml);
      module.default(document, ...rest);
      return serialize(document);
    },
  };

  for (const [name, enter] of Object.entries(entryPoints)) {
    describe(`through ${name}`, () => {
      let module;
      before(async () => (module = await loadQuery(query)));

      function call(n, during = () => {}, options = {}) {
        const functions = { inner: () => (during(), 'x') };
        const documents = { 'other.xml': `<other n="${n}"/>` };
        return enter(module, xmlFor(n), { n }, { functions, documents, ...options });
      }

      it('shares no state with that call', () => {
        const [outer, inner] = [call(2), call(3)];
        expect(outer).to.contain('<hit><made n="2"/>xa x1 xb x2 2<other n="2"/><k v="2" at="x 2"/></hit>');
        expect(call(2, () => expect(call(3)).to.equal(inner))).to.equal(outer);
      });

      it('goes on after that call has failed halfway', () => {
        const failing = () => expect(() => call(3, () => expect.fail('halfway'))).to.throw('halfway');
        expect(call(2, failing)).to.equal(call(2));
      });

      it('keeps its own budget', () => {
        const spending = () => expect(() => call(3, undefined, { maxSteps: 1 })).to.throw('maxSteps');
        expect(call(2, spending, { maxSteps: 10_000 })).to.equal(call(2));
      });
    });
  }
});
