import { expect } from 'chai';
import {
  fnLocalNameFromQName,
  fnNamespaceUriFromQName,
  fnPrefixFromQName,
  fnQName,
} from '../../../runtime/functions/qnames.ts';
import { resultOrCode } from '../atomics.js';

describe('QName functions', () => {
  const partsOf = (name) => [
    fnPrefixFromQName(name),
    fnLocalNameFromQName(name),
    fnNamespaceUriFromQName(name),
  ];

  it('takes a name apart', () => {
    expect(partsOf(fnQName('urn:one', 'p:a'))).to.eql(['p', 'a', 'urn:one']);
    expect(partsOf(fnQName(null, 'a'))).to.eql([null, 'a', '']);
    expect(partsOf(null)).to.eql([null, null, null]);
  });

  it('refuses a malformed name, and a prefix without a namespace', () => {
    expect(resultOrCode(() => fnQName('urn:one', '1a'))).to.equal('FOCA0002');
    expect(resultOrCode(() => fnQName('', 'p:a'))).to.equal('FOCA0002');
  });
});
