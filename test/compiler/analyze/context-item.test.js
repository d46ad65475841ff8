import { expect } from 'chai';
import { errorOf, run } from '../../query.js';

const files = {
  'any.xq': 'module namespace l = "urn:l"; declare variable $l:item := .;',
  'number.xq':
    'module namespace l = "urn:l"; declare context item as xs:numeric external; declare variable $l:item := .;',
  'valued.xq': 'module namespace l = "urn:l"; declare context item := 1;',
};
const readFile = (path) => files[path];
const importing = (file) => `import module namespace l = "urn:l" at "${file}"; `;

describe('the initial context item', () => {
  it('is the same in libraries where the main module declares its value', async () => {
    const query = `${importing('any.xq')} declare variable $own := $l:item; declare context item := <e/>; $own is .`;
    expect(await run(query, { readFile })).to.eql([true]);
  });

  it('is that of the caller in libraries, rather than the default', async () => {
    const query = `${importing('any.xq')} declare context item external := 1; $l:item`;
    expect(await run(query, { readFile })).to.eql([1]);
    expect(await run(query, { readFile, context: 'given' })).to.eql(['given']);
  });

  it('may be an array that only a library reads', async () => {
    const query = `${importing('any.xq')} declare context item as array(*) external; $l:item(2)`;
    expect(await run(query, { readFile, context: ['a', 'b'] })).to.eql(['b']);
  });

  it('must match the type that a library declares, whether or not the library uses it', async () => {
    expect(await run(`${importing('number.xq')} $l:item`, { readFile, context: 4 })).to.eql([4]);
    expect(await run(`${importing('number.xq')} 1`, { readFile })).to.eql([1]);
    expect((await errorOf(`${importing('number.xq')} 1`, { readFile, xml: '<a/>' })).code).to.equal(
      'XPTY0004',
    );
  });

  it('gets no value from a library', async () => {
    expect((await errorOf(`${importing('valued.xq')} 1`, { readFile })).code).to.equal('XQST0113');
  });
});
