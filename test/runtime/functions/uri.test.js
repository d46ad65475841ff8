import { expect } from 'chai';
import { fnEncodeForUri, fnEscapeHtmlUri, fnIriToUri, fnResolveUri } from '../../../runtime/functions/uri.ts';
import { resultOrCode } from '../atomics.js';

const resolve = (...args) => resultOrCode(() => fnResolveUri(...args));

describe('fn:resolve-uri', () => {
  it('prefers the given base to the static one', () => {
    expect([resolve('file:/s/', 'a'), resolve('file:/s/', 'a', 'file:/g/')]).to.eql([
      'file:/s/a',
      'file:/g/a',
    ]);
  });

  it('needs a base only for a relative reference', () => {
    expect([resolve(null, null), resolve(null, 'urn:a'), resolve(null, 'a')]).to.eql([
      null,
      'urn:a',
      'FONS0005',
    ]);
  });

  it('refuses a malformed reference and an unsuitable base', () => {
    expect(resolve('file:/', '%')).to.equal('FORG0002');
    for (const base of ['b/', 'urn:b', 'file:/b#f', 'file:/%'])
      expect(resolve(null, 'a', base)).to.equal('FORG0002');
  });
});

describe('URI escaping', () => {
  it('escapes less with each function', () => {
    expect([fnEncodeForUri, fnIriToUri, fnEscapeHtmlUri].map((escape) => escape('~/(*) <%é😀'))).to.eql([
      '~%2F%28%2A%29%20%3C%25%C3%A9%F0%9F%98%80',
      '~/(*)%20%3C%%C3%A9%F0%9F%98%80',
      '~/(*) <%%C3%A9%F0%9F%98%80',
    ]);
  });

  it('accepts the empty sequence and half a surrogate pair', () => {
    expect([fnEncodeForUri(null), fnEncodeForUri('\ud800')]).to.eql(['', '%EF%BF%BD']);
  });
});
