import { expect } from 'chai';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { writeSource } from '../../../runtime/write/document.ts';
import { stringValue } from '../../../runtime/xdm/accessors.ts';
import * as change from '../source/change.js';
import { factory, named, remove } from '../source/trees.js';

/** Ten levels of entities, each of ten references to the one before. */
function bomb(seed, sigil = '&', declare = '') {
  const levels = Array.from(
    { length: 10 },
    (_, level) => `<!ENTITY ${declare}e${level + 1} "${`${sigil}e${level};`.repeat(10)}">`,
  );
  return `<!ENTITY ${declare}e0 "${seed}">${levels.join('')}`;
}

describe('the limit on expansion', () => {
  const defaults = Array.from({ length: 2000 }, (_, index) => `a${index} CDATA "${'x'.repeat(50)}"`).join(
    ' ',
  );
  const bombs = {
    'nested entities in text': `<!DOCTYPE r [${bomb('lol')}]><r>&e10;</r>`,
    'nested entities in an attribute': `<!DOCTYPE r [${bomb('lol')}]><r a="&e10;"/>`,
    'nested entities with elements': `<!DOCTYPE r [${bomb('<lol/>')}]><r>&e10;</r>`,
    'nested parameter entities': `<!DOCTYPE r [${bomb(' '.repeat(500), '&#37;', '% ')}%e10;]><r/>`,
    'one large entity used often': `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(1e5)}">]><r>${'&e;'.repeat(1e4)}</r>`,
    'many defaults on many elements': `<!DOCTYPE r [<!ATTLIST e ${defaults}>]><r>${'<e/>'.repeat(1e4)}</r>`,
  };
  for (const [name, xml] of Object.entries(bombs)) {
    it(`refuses ${name}`, () => {
      expect(() => readSource(xml)).to.throw(/FODC0006.*more than the limit/);
    });
  }

  it('lets entities that expand to nothing pass', () => {
    expect(stringValue(readSource(`<!DOCTYPE r [${bomb('')}]><r>&e10;</r>`))).to.equal('');
  });

  it('refuses a long chain of entities', () => {
    const chain = Array.from({ length: 5000 }, (_, index) => `<!ENTITY e${index} "&e${index + 1};">`).join(
      '',
    );
    expect(() => readSource(`<!DOCTYPE r [${chain}]><r>&e0;</r>`)).to.throw('nested deeper than the limit');
  });

  it('is ten million characters and five times the length of the document', () => {
    const xml = (uses) => `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(1e5)}">]><r>${'&e;'.repeat(uses)}</r>`;
    expect(stringValue(readSource(xml(104)))).to.have.length(10_400_000);
    expect(() => readSource(xml(106))).to.throw('more than the limit');
  });
});

describe('large documents', () => {
  it('may be 100,000 deep', () => {
    const nested = (inner) => '<a>'.repeat(1e5) + inner + '</a>'.repeat(1e5);
    const document = readSource(nested('<b/>x'));
    expect(stringValue(document)).to.equal('x');
    remove(named(document, 'b')[0]);
    const copy = change.copy(document);
    expect(named(copy, 'a')).to.have.length(1e5);
    expect(stringValue(copy)).to.equal('x');
    expect(writeSource(copy) === nested('x')).to.equal(true);
    expect(stringValue(parseXml(nested('x')))).to.equal('x');
  });

  it('may have an edit at each of 100,000 siblings', () => {
    const document = readSource(`<r>${'<a/>\n'.repeat(1e5)}</r>`);
    for (const each of named(document, 'a')) {
      change.insertBefore(each.parentNode, factory.createElementNS(null, 'b'), each);
      remove(each);
    }
    expect(writeSource(document, { matchIndent: true }) === `<r>${'<b/>\n'.repeat(1e5)}</r>`).to.equal(true);
  });

  it('may have an edit at each of 10,000 attributes', () => {
    const names = Array.from({ length: 1e4 }, (_, index) => `a${index}`);
    const tag = (value) => `<r ${names.map((name) => `${name}="${value}"`).join(' ')}/>`;
    const document = readSource(tag('old'));
    for (const name of names) change.setAttributeNS(document.firstChild, null, name, 'new');
    expect(writeSource(document) === tag('new')).to.equal(true);
  });
});
