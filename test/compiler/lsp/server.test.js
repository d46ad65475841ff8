import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { builtPackage } from '../../built-package.js';
import { Client, range } from './client.js';

const library =
  'module namespace l = "urn:l";\r\n(:~ Twice as much. :)\r\ndeclare function l:double($n as xs:integer) { $n * 2 };';
const importing = 'import module namespace l = "urn:l" at "my%20lib.xq";\n';
const at = (line, character) => ({ position: { line, character } });

describe('xqup lsp', () => {
  let client;
  let command;

  before(async () => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xqup-lsp-')));
    writeFileSync(join(folder, 'my lib.xq'), library);
    writeFileSync(join(folder, 'closed.xq'), `${importing}l:double(3)`);
    ({ command } = await builtPackage());
    client = new Client([command], folder);
    await client.start();
  });

  afterEach(() => expect(client.log).to.eql([]));

  after(async () => {
    const status = await client.stop();
    rmSync(client.folder, { recursive: true });
    expect(status).to.equal(0);
  });

  it('publishes all errors with their ranges, counted in UTF-16 units, and follows edits', async () => {
    const found = await client.open('a.xq', '"😀", $x,\r\n1 +');
    expect(found.map(({ code, range, severity }) => ({ code, range, severity }))).to.eql([
      { code: 'XPST0008', range: range(0, 6, 8), severity: 1 },
      { code: 'XPST0003', range: range(1, 3), severity: 1 },
    ]);
    expect(await client.change('a.xq', range(1, 3), ' 2')).to.have.length(1);
    const [unused] = await client.change('a.xq', range(0, 6, 8), 'let $x := 1 return 2');
    expect(unused).to.deep.include({ code: 'unused-variable', severity: 2, tags: [1] });
    expect(await client.notify('didClose', 'a.xq')).to.eql([]);
  });

  it('follows an unsaved library, and the saved one again once it is closed', async () => {
    expect(await client.open('b.xq', `${importing}l:double(1)`)).to.eql([]);
    const [, [missing]] = await Promise.all([
      client.open('my lib.xq', library.replace('double', 'twice')),
      client.diagnostics('b.xq'),
    ]);
    expect(missing.message).to.contain('there is no function l:double()');
    const [, [broken]] = await Promise.all([
      client.change('my lib.xq', range(2, 50, 51), ''),
      client.diagnostics('b.xq'),
    ]);
    expect(broken.range.start).to.eql({ line: 0, character: 0 });
    expect(broken.relatedInformation[0].location.uri).to.equal(client.uriOf('my lib.xq'));
    const [, mended] = await Promise.all([
      client.notify('didClose', 'my lib.xq'),
      client.diagnostics('b.xq'),
    ]);
    expect(mended).to.eql([]);
    await client.notify('didClose', 'b.xq');
  });

  it('reads a library again when it changes on disk', async () => {
    expect(await client.open('c.xq', 'import module namespace n = "urn:n" at "new.xq"; $n:a')).to.have.length(
      1,
    );
    writeFileSync(join(client.folder, 'new.xq'), 'module namespace n = "urn:n"; declare variable $n:a := 1;');
    const changes = [{ uri: client.uriOf('new.xq'), type: 1 }];
    client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
    expect(await client.diagnostics('c.xq')).to.eql([]);
  });

  describe('on a half-typed query', () => {
    before(() =>
      client.open(
        'main.xq',
        `${importing}for $item in 1 to 3\nlet $sum := l:double($item)\nreturn l:double($`,
      ),
    );

    it('shows a signature and its comment on hover', async () => {
      const { contents, range: place } = await client.ask('hover', 'main.xq', at(2, 15));
      expect(contents.value).to.equal(
        '```xquery\nl:double($n as xs:integer) as item()*\n```\n\nTwice as much.',
      );
      expect(place).to.eql(range(2, 12, 20));
    });

    it('completes variables', async () => {
      const items = await client.ask('completion', 'main.xq', at(3, 17));
      expect(items.map(({ textEdit }) => textEdit)).to.eql(
        ['$sum', '$item'].map((newText) => ({ range: range(3, 16, 17), newText })),
      );
    });

    it('helps with a signature', async () => {
      const { signatures, activeParameter } = await client.ask('signatureHelp', 'main.xq', at(3, 17));
      expect(signatures[0].parameters[activeParameter].label).to.equal('$n as xs:integer');
    });

    it('goes to a definition', async () => {
      expect(await client.ask('definition', 'main.xq', at(2, 15))).to.eql([
        { uri: client.uriOf('my lib.xq'), range: range(2, 17, 25) },
      ]);
    });

    it('finds references, in closed files too', async () => {
      const found = await client.ask('references', 'main.xq', {
        ...at(2, 15),
        context: { includeDeclaration: false },
      });
      expect(found.map(({ uri }) => uri)).to.eql(
        ['main.xq', 'main.xq', 'closed.xq'].map((name) => client.uriOf(name)),
      );
    });

    it('renames across modules, and refuses a name that is taken', async () => {
      expect(await client.ask('prepareRename', 'main.xq', at(2, 15))).to.eql(range(2, 14, 20));
      const { changes } = await client.ask('rename', 'main.xq', { ...at(2, 15), newName: 'twice' });
      expect(changes).to.have.keys(['main.xq', 'my lib.xq', 'closed.xq'].map((name) => client.uriOf(name)));
      expect(changes[client.uriOf('my lib.xq')]).to.eql([{ range: range(2, 19, 25), newText: 'twice' }]);
      const refusal = await client
        .ask('rename', 'main.xq', { ...at(1, 6), newName: '1' })
        .catch((error) => error);
      expect(refusal.message).to.contain('is not a name');
    });
  });

  it('lists the symbols of a document and of the workspace', async () => {
    await client.open('d.xq', 'declare variable $v := 1;\ndeclare function local:f() { $v };\n');
    const symbols = await client.ask('documentSymbol', 'd.xq');
    expect(symbols.map(({ name, detail }) => [name, detail])).to.eql([
      ['$v', '$v as xs:integer'],
      ['local:f', 'local:f() as xs:integer'],
    ]);
    const found = await client.connection.sendRequest('workspace/symbol', { query: 'DOUB' });
    expect(found.map(({ name, location }) => [name, location.uri])).to.eql([
      ['l:double', client.uriOf('my lib.xq')],
    ]);
  });

  it('offers a hint as a quick fix, also in a document without a file', async () => {
    const diagnostics = await client.open('untitled:1', 'delete nod /a');
    const [fix] = await client.ask('codeAction', 'untitled:1', {
      range: range(0, 8),
      context: { diagnostics },
    });
    expect(fix.title).to.equal('Change nod to node');
    expect(fix.edit.changes).to.eql({ 'untitled:1': [{ range: range(0, 7, 10), newText: 'node' }] });
  });

  it('outlives texts and requests that make no sense', async () => {
    const texts = [
      '',
      '\0',
      '('.repeat(5000),
      '<a>'.repeat(400),
      'import module "m" at ".", "/dev/stdin"; 1',
      '\uD800',
    ];
    for (const [number, text] of texts.entries()) {
      const name = `odd${number}.xq`;
      expect(await client.open(name, text), text.slice(0, 40)).not.to.eql([]);
      for (const method of ['hover', 'completion', 'signatureHelp', 'definition'])
        await client.ask(method, name, at(9, 9));
    }
    expect(await client.ask('hover', 'never-opened.xq', at(0, 0))).to.equal(null);
  });

  it("takes the compiler's flags, and ends when its editor has gone", async () => {
    const flags = [
      `--clientProcessId=${process.pid}`,
      '--mixed-updates',
      '--module',
      `urn:l=${join(client.folder, 'my lib.xq')}`,
    ];
    const other = new Client([command], client.folder, flags);
    await other.start();
    const found = await other.open(
      'e.xq',
      'import module namespace l = "urn:l"; l:double(1), delete node /a',
    );
    other.server.stdin.end();
    expect(await other.ended).to.equal(1);
    expect(found).to.eql([]);
  });
});
