import { expect } from 'chai';
import { errorOf, run, text } from '../../query.js';
import { loadQuery } from '../../load-query.js';

describe('the arguments of a call', () => {
  const flag = 'declare variable $dry-run external := false();';

  it('do not leave a variable at its default after a slip in its name', async () => {
    for (const name of ['dryRun', '$dry-run']) {
      const { message } = await errorOf(`${flag} $dry-run`, { variables: { [name]: true } });
      expect(message).to.equal(`XPST0008: The variable "${name}" is called "dry-run" in the query.`);
    }
    const both = `${flag} declare variable $dryRun external; $dry-run, $dryRun`;
    expect(await run(both, { variables: { dryRun: true, other: 1 } })).to.eql([false, true]);
  });

  it('refuse a Map as the variables', async () => {
    const { message } = await errorOf(`${flag} $dry-run`, { variables: new Map([['dry-run', true]]) });
    expect(message).to.include('Expected an object for the variables');
  });

  it('give a Buffer for a Buffer, and plain bytes for plain bytes', async () => {
    for (const query of ['delete node //b', 'delete node //none', 'count(//b)']) {
      for (const xml of [Buffer.from('<a><b/></a>'), new TextEncoder().encode('<a><b/></a>')])
        expect((await text(query, { xml })).constructor).to.equal(xml.constructor);
    }
    expect(String(await text('delete node //b', { xml: Buffer.from('<a><b/></a>') }))).to.equal('<a></a>');
  });
});

describe('a library function named then', () => {
  it('does not make the module look like a promise', async () => {
    const library = await loadQuery(
      'module namespace l = "urn:l"; declare function l:then() as xs:integer { 1 };',
    );
    expect(library.then_()).to.equal(1);
  });
});
