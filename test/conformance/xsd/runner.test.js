import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { xsd } from '../../runtime/schema/schemas.js';
import runSuite from './index.js';

const test = (kind, name, file, validity, attributes = '') =>
  `<${kind}Test name="${name}" ${attributes}><${kind}Document x:href="${file}"/><expected validity="${validity}"/></${kind}Test>`;

const files = {
  'good.xsd': xsd('<element name="e" type="xs:int"/>'),
  'bad.xsd': xsd('<element/>'),
  'good.xml': '<e>1</e>',
  'bad.xml': '<e>x</e>',
  'set.testSet': `<testSet xmlns:x="http://www.w3.org/1999/xlink">
    <testGroup name="a">
      ${test('schema', 'right', 'good.xsd', 'valid')}
      ${test('instance', 'right', 'bad.xml', 'invalid')}
      ${test('instance', 'accepted', 'good.xml', 'invalid')}
      ${test('instance', 'refused', 'bad.xml', 'valid')}
      ${test('instance', 'missing', 'gone.xml', 'invalid')}
      ${test('instance', 'later', 'good.xml', 'invalid', 'version="1.1"')}
      ${test('instance', 'open', 'good.xml', 'indeterminate')}
    </testGroup>
    <testGroup name="b">
      ${test('schema', 'refused', 'bad.xsd', 'valid')}
      ${test('instance', 'unchecked', 'bad.xml', 'invalid')}
    </testGroup>
  </testSet>`,
};

describe('the XSD suite runner', () => {
  it('passes only right verdicts, and skips only by the metadata', async () => {
    const dir = mkdtempSync(join(tmpdir(), 'xsd-'));
    const names = { passed: [], failed: [], skipped: [] };
    try {
      for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
      for await (const { name, status } of runSuite({ dir })) names[status].push(name.slice('set/'.length));
    } finally {
      rmSync(dir, { recursive: true });
    }
    expect(names).to.eql({
      passed: ['a/right.xsd', 'a/right'],
      failed: ['a/accepted', 'a/refused', 'a/missing', 'b/refused.xsd', 'b/unchecked'],
      skipped: ['a/later', 'a/open'],
    });
  });
});
