import { expect } from 'chai';
import { escapeAttribute, escapeText } from '../../../runtime/serialize/escape.ts';

describe('escaping a long text', () => {
  it('splits no character and no line end between blocks', () => {
    const count = 40_000;
    const text = '&😀\r\n'.repeat(count);
    expect(escapeText(text) === '&amp;😀&#xD;\n'.repeat(count)).to.equal(true);
    expect(escapeAttribute(text) === '&amp;😀&#xD;&#xA;'.repeat(count)).to.equal(true);
  });

  it('refuses a character that XML forbids', () => {
    expect(() => escapeText(`${'x'.repeat(1e5)}\ud800`)).to.throw(/SERE0006.*U\+D800/);
  });
});
