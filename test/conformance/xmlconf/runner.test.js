import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import runXmlconf from './index.js';

describe('the xmlconf runner', () => {
  const files = {
    'good.xml': '<!DOCTYPE a [<?in dtd?>]><a c="2" b="1"/>',
    'bad.xml': '<a>',
    'right.out': '<?in dtd?><a b="1" c="2"></a>',
    'wrong.out': '<a b="1"></a>',
    'catalog.xml': `<?xml version="1.0"?>
      <TEST ID="right-output" TYPE="valid" URI="good.xml" OUTPUT="right.out"/>
      <TEST ID="wrong-output" TYPE="valid" URI="good.xml" OUTPUT="wrong.out"/>
      <TEST ID="refused" TYPE="not-wf" URI="bad.xml"/>
      <TEST ID="wrongly-refused" TYPE="invalid" URI="bad.xml"/>
      <TEST ID="wrongly-accepted" TYPE="not-wf" URI="good.xml"/>
      <TEST ID="missing" TYPE="not-wf" URI="missing.xml"/>
      <TEST ID="later-version" TYPE="valid" VERSION="1.1" URI="good.xml"/>`,
  };
  let dir;

  before(() => {
    dir = mkdtempSync(join(tmpdir(), 'xmlconf-'));
    mkdirSync(join(dir, 'part'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, 'part', name), text);
  });

  after(() => rmSync(dir, { recursive: true }));

  it('passes only the cases whose outcome is the expected one', async () => {
    expect((await runXmlconf({ dir })).map(({ name, status }) => `${name} ${status}`)).to.deep.equal([
      'right-output passed',
      'wrong-output failed',
      'refused passed',
      'wrongly-refused failed',
      'wrongly-accepted failed',
      'missing failed',
      'later-version skipped',
    ]);
  });

  it('runs the cases that a filter names', async () => {
    expect(await runXmlconf({ dir, filter: /^refused/ })).to.deep.equal([
      { name: 'refused', status: 'passed' },
    ]);
  });
});
