import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { applyPatch } from 'diff';
import fc from 'fast-check';
import { StreamedDiff, unifiedDiff } from '../../../compiler/cli/diff/unified-diff.ts';
import { create, inEmptyFolders, read, xqup } from './command.js';

const diffOf = (before, after) =>
  Buffer.concat([
    ...unifiedDiff({ shownAs: 'a', before: Buffer.from(before), after: Buffer.from(after) }, false),
  ]).toString();

describe('xqup run --diff', () => {
  inEmptyFolders();
  const diff = (query, args, settings) => xqup(['run', '-e', query, '--diff', ...args], settings);
  const rename = 'rename node //b as "c"';

  it('prints a unified diff, and writes only with --in-place', async () => {
    create({ 'a.xml': '<a>\r\n<b/>\r\n</a>' });
    const expected =
      '--- a.xml\n+++ a.xml\n@@ -1,3 +1,3 @@\n <a>\r\n-<b/>\r\n+<c/>\r\n </a>\n\\ No newline at end of file\n';
    expect(await diff(rename, ['a.xml'])).to.include({ status: 0, stdout: expected });
    expect(await diff(rename, ['a.xml', '--check'])).to.include({ status: 1, stdout: expected });
    expect(await diff(rename, ['a.xml', '--in-place'])).to.include({ status: 0, stdout: expected });
    expect(read('a.xml')).to.include('<c/>');
  });

  it('shows new files and standard input', async () => {
    const { stdout } = await diff(`${rename}, put(<n/>, "new.xml")`, ['-'], { stdin: '<b/>\n' });
    expect(stdout).to.match(
      /^--- <stdin>\n[^]*\n--- \/dev\/null\n\+\+\+ new\.xml\n@@ -0,0 \+1,1 @@\n\+<n\/>\n/,
    );
  });

  it('keeps the bytes of a legacy encoding for tools, and decodes them for people', async () => {
    create({ 'a.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<b>é</b>\n', 'latin1') });
    expect((await diff(rename, ['a.xml'])).bytes.toString('latin1')).to.include('+<c>é</c>\n');
    expect((await diff(rename, ['a.xml'], { terminal: ['stdout'] })).stdout).to.include('+<c>é</c>');
  });

  it('names the file that a link leads to, as tools refuse links', async () => {
    create({ 'real/a.xml': '<b/>\n', 'real/b.xml': '<b/>\n' });
    symlinkSync('real', 'linked', 'junction');
    symlinkSync('real/b.xml', 'link.xml');
    const { stdout, stderr } = await diff(rename, ['linked/a.xml', 'link.xml']);
    expect(stdout.match(/^\+\+\+ .*/gm)).to.eql(['+++ real/a.xml', '+++ real/b.xml']);
    expect(stderr).not.to.include('warning');
  });

  it('names files from a folder that holds them all, and says which', async () => {
    create({ 'top/up.xml': '<b/>\n', 'top/sub/a.xml': '<b/>\n' });
    process.chdir('top/sub');
    const { stdout, stderr } = await diff(rename, ['a.xml', '../up.xml']);
    expect(stdout.match(/^\+\+\+ .*/gm)).to.eql(['+++ sub/a.xml', '+++ up.xml']);
    expect(stderr).to.include('"patch -p0 -d .."');
    create({ 'up.xml': '<b/>\n' });
    expect((await diff(rename, ['../up.xml'])).stdout).to.include('+++ top/up.xml\n');
  });

  for (const [seen, query] of Object.entries({
    'a folder that they made': 'put(<n/>, "out/" || count(try { collection("out") } catch * {}) || ".xml")',
    'the matches of a glob': 'put(<n/>, "out/deep/" || count(uri-collection("*/deep/*.xml")) || ".xml")',
    'their own files': 'insert node (if (/c) then count(doc("a.xml")/a/node()) else "x") into /*',
  })) {
    it(`gives what --in-place does where inputs look at what earlier ones wrote: ${seen}`, async () => {
      create({ 'a.xml': '<a/>\n', 'b.xml': '<b/>\n', 'c.xml': '<c/>\n' });
      const shown = await diff(query, ['a.xml', 'b.xml', 'c.xml']);
      const done = await diff(query, ['a.xml', 'b.xml', 'c.xml', '--in-place']);
      expect(done.stderr).to.equal('3 inputs, 3 files changed, 0 failed\n');
      expect(shown.stdout).to.equal(done.stdout);
    });
  }

  it('decodes UTF-16', async () => {
    create({ 'a.xml': Buffer.from('\ufeff<a>\n<b>é</b>\n</a>\n', 'utf16le') });
    expect((await diff(rename, ['a.xml'])).stdout).to.include('\n-<b>é</b>\n+<c>é</c>\n');
  });
});

describe('a unified diff', () => {
  it('turns the old text into the new one', () => {
    const text = fc
      .array(fc.constantFrom(...'abcdefghijklmnop\n\n'), { size: 'medium' })
      .map((lines) => lines.join('\n'));
    const property = fc.property(text, text, text, text, (start, before, after, end) => {
      const [old, edited] = [before, after].map((middle) => start + middle + end + middle);
      fc.pre(old !== edited);
      expect(applyPatch(old, diffOf(old, edited))).to.equal(edited);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('numbers its lines, and has three of context', () => {
    const before = Array.from({ length: 20 }, (_, index) => `${index + 1}\n`).join('');
    const hunk = '@@ -7,7 +7,7 @@\n 7\n 8\n 9\n-10\n+100\n 11\n 12\n 13\n';
    expect(diffOf(before, before.replace('10', '100'))).to.equal(`--- a\n+++ a\n${hunk}`);
  });

  it('has only the changed lines where there are very many', () => {
    const count = 20000;
    const added = (diff) => diff.match(/^\+(?!\+)/gm)?.length ?? 0;
    const records = (value) =>
      Array.from({ length: count }, (_, id) => `<r id="${id}">\n${value}\n</r>\n`).join('');
    expect(added(diffOf(records('old'), records('new')))).to.equal(count);
    const [before, after] = ['<r>\n<old/>\n</r>\n', '<r>\n</r>\n'].map((record) => record.repeat(count));
    expect(added(diffOf(before, after))).to.equal(0);
    expect(added(diffOf(after, before))).to.equal(count);
    expect(applyPatch(before, diffOf(before, after))).to.equal(after);
  });
});

describe('the diff of a stream', () => {
  /** `edit` gives the new text of each record. The new side lags by a record. */
  function streamed(count, record, edit) {
    const diff = new StreamedDiff('a', Buffer.from('<'), false);
    const records = Array.from({ length: count }, (_, id) => record(id));
    const edited = records.map(edit);
    const pieces = [];
    for (let id = 0; id <= count; id++) {
      diff.addOld(Buffer.from(records[id] ?? ''));
      diff.addNew(Buffer.from(edited[id - 1] ?? ''));
      pieces.push(...diff.take(id === count));
    }
    return { before: records.join(''), after: edited.join(''), diff: Buffer.concat(pieces).toString() };
  }
  const record = (id) => `\n<r id="${id}">\n<v>${'x'.repeat(200)}</v></r>`;

  it('is that of the whole texts', () => {
    const edit = (text, id) => (id % 7 === 0 ? '' : id % 2 ? text : text.replace('<r', '<new/>\n<r'));
    const { before, after, diff } = streamed(8000, record, edit);
    expect(applyPatch(before, diff) === after).to.equal(true);
    expect(diff.length).to.be.closeTo(diffOf(before, after).length, 1000);
    expect(streamed(8000, record, (text) => text).diff).to.equal('');
  });

  it('is one hunk where every line changes, however large', () => {
    const { before, after, diff } = streamed(
      900,
      (id) => `<r>${id}${'x'.repeat(10000)}</r>\n`,
      (text) => text.toUpperCase(),
    );
    expect(diff.match(/^@@.*/gm)).to.eql(['@@ -1,900 +1,900 @@']);
    expect(applyPatch(before, diff) === after).to.equal(true);
  });
});
