import { expect } from 'chai';
import { isUriReference, resolveUri } from '../../../runtime/base/uri.ts';

describe('resolveUri', () => {
  const targets = {
    '': 'https://host/docs/v1/page?old',
    '#top': 'https://host/docs/v1/page?old#top',
    '?': 'https://host/docs/v1/page?',
    'Mon café.xml': 'https://host/docs/v1/Mon café.xml',
    '.': 'https://host/docs/v1/',
    '..': 'https://host/docs/',
    '../../../../up': 'https://host/up',
    'a/./b/../c?x/../y': 'https://host/docs/v1/a/c?x/../y',
    'a//../b': 'https://host/docs/v1/a/b',
    '/root': 'https://host/root',
    '//other/../x': 'https://other/x',
    'URN:a/../b': 'URN:a/../b',
  };
  for (const [relative, target] of Object.entries(targets)) {
    it(`resolves "${relative}"`, () => {
      expect(resolveUri(relative, 'https://host/docs/v1/page?old#part')).to.equal(target);
    });
  }

  it('gives a base without a path its root', () => {
    expect(resolveUri('a', 'https://host')).to.equal('https://host/a');
  });

  it('keeps the steps that lead out of a relative base', () => {
    expect(resolveUri('../../../x', 'a/b')).to.equal('../../x');
  });
});

describe('isUriReference', () => {
  it('allows spaces and other scripts, but no broken escape, scheme, port or fragment', () => {
    const references = ['a b/é', 'http://u@[::1]:80/', './a:b', '%2', ':', '1:a', '//host:port', 'a#b#c'];
    expect(references.filter(isUriReference)).to.eql(references.slice(0, 3));
  });
});
