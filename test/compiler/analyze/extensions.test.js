import { expect } from 'chai';
import { run } from '../../query.js';

describe('the prefix xqup', () => {
  it('needs no declaration', async () => {
    expect(await run('string(namespace-uri(<xqup:a/>))')).to.eql(['urn:xqup']);
  });

  it('may be bound to another namespace', async () => {
    const prolog = 'declare namespace xqup = "urn:mine"; declare function xqup:source($a) { $a + 1 };';
    expect(await run(`${prolog} xqup:source(1), string(namespace-uri(<xqup:a/>))`)).to.eql([2, 'urn:mine']);
  });

  it('leaves its namespace open to the functions and annotations of a query', async () => {
    expect(await run('declare %xqup:mine function xqup:source($a) { $a + 1 }; xqup:source(1)')).to.eql([2]);
  });
});
