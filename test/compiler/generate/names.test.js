import { expect } from 'chai';
import { loadQuery } from '../../load-query.js';
import { text } from '../../query.js';

const generatedNames =
  `at context output query evaluate evaluateInParts run update prepare transform stream streaming
  schema variables options error exports provided require Object`.split(/\s+/);

describe('a name that generated code uses for itself', () => {
  // The function is recursive, so that it is not inlined, and it can fail, so that it tracks its position.
  const declaration = (name) =>
    `declare function ${name}($n) { if ($n = 0) then 0 else ${name}($n - 1) + 6 idiv $n };`;

  for (const name of generatedNames) {
    it(`can be that of a function: ${name}`, async () => {
      const query = `${declaration(`local:${name}`)} local:${name}(count(//a))`;
      expect(await text(query, { xml: '<r><a/><a/></r>' })).to.equal('9');
    });
  }

  it("can be that of a library's export", async () => {
    const library = await loadQuery(`module namespace m = "urn:m"; ${declaration('m:at')}`);
    expect(library.at(2).map(Number)).to.eql([9]);
  });
});
