import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { builtPackage } from '../built-package.js';

describe('the example redact', () => {
  let folder;
  let command;
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  before(async () => {
    const built = await builtPackage();
    [folder, command] = [join(built.project, 'redact'), built.command];
    cpSync(join(import.meta.dirname, '../../examples/redact'), folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  });

  it('builds, and its app replaces the names', () => {
    node(command, 'build', 'redact.xq');
    expect(node('app.js')).to.match(/Names after: +Customer 1187, Customer 2954, Customer 3310\n/);
  });

  it('leaves no personal data, and the rest as it was written', () => {
    const secrets = /Kowalczyk|@example|4111|7700|Tilleuls|"internal"/;
    const redacted = node(command, 'run', 'redact.xq', 'tickets.xml', '--match-indent');
    expect(readFileSync(join(folder, 'tickets.xml'), 'utf8')).to.match(secrets);
    expect(redacted).not.to.match(secrets);
    for (const kept of ['<!ENTITY shop', '&shop;', "exported='", '&#163;', '<![CDATA[', '<tags />']) {
      expect(redacted).to.include(kept);
    }
  });
});
