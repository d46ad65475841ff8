/* global Worker */
import { expect } from 'chai';
import { closePages, openPage } from './chromium.js';
import { bundle, pageWith, serve } from './site.js';

const queries = {
  edit: { query: 'replace value of node //@v with "€", insert node <n>{ count(//*) }</n> into /r' },
  report: { query: '<sum>{ sum(//@v), parse-xml("<p/>"), (//a update { rename node . as "b" }) }</sum>' },
  prune: { query: 'delete nodes //a[@v = "1"]' },
  construct: { query: '<a>{ 1 + 1 }</a>' },
};

const script = `
  import { parseXml, serialize } from 'xqup/runtime';
  const tasks = {
    text: (name, xml) => queries[name].transform(xml),
    bytes: (name, bytes) => Array.from(queries[name].transform(Uint8Array.from(bytes))),
    stream: (name, xml) => new Response(new Blob([xml]).stream().pipeThrough(queries[name].stream())).text(),
    tree(name, xml) {
      const document = parseXml(xml);
      const result = queries[name].default(document);
      return serialize(result.length > 0 ? result : document);
    },
    alone: (name, xml) => serialize(queries[name].default(null, {}, { document: xml && parseXml(xml) })),
  };
  onmessage = async ({ data: [task, ...args] }) => {
    try {
      postMessage(await tasks[task](...args));
    } catch (error) {
      postMessage(error.message);
    }
  };
`;

describe('a module in a worker, which has no DOM, under a strict Content Security Policy', () => {
  const xml = "<r>\r\n<a v='1' /></r>";
  let site, page;

  before(async () => {
    const files = {
      'index.html': pageWith(''),
      'main.js': '',
      'browser.js': await bundle(script, queries),
      'worker.js': await bundle(script, queries, ['worker']),
    };
    site = await serve(new Map(Object.entries(files)));
    page = await openPage(site.url);
  });

  after(async () => {
    await closePages();
    site?.close();
  });

  const ask = (condition, ...message) =>
    page.evaluate(
      ([file, message]) =>
        new Promise((resolve, reject) => {
          const worker = new Worker(file, { type: 'module' });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = (event) => reject(new Error(event.message));
          worker.postMessage(message);
        }),
      [`${condition}.js`, message],
    );

  for (const condition of ['browser', 'worker']) {
    describe(`bundled under the condition "${condition}"`, () => {
      it('edits text', async () => {
        expect(await ask(condition, 'text', 'edit', xml)).to.equal("<r>\r\n<a v='€' /><n>2</n></r>");
      });

      it('edits bytes in their own encoding', async () => {
        const bytes = (content) => [
          ...Buffer.from(`<?xml version="1.0" encoding="windows-1252"?><r>${content}</r>`, 'latin1'),
        ];
        expect(await ask(condition, 'bytes', 'edit', bytes('<é v="1"/>'))).to.deep.equal(
          bytes('<é v="\x80"/><n>2</n>'),
        );
      });

      it('streams an input of several windows', async () => {
        const records = (record) => `<r>\n${record.repeat(20_000)}</r>`;
        const output = await ask(condition, 'stream', 'prune', records('<a v="1"/><a v="é"/>'));
        expect(output === records('<a v="é"/>'), output.slice(0, 200)).to.equal(true);
      });

      it('edits a tree from parseXml', async () => {
        expect(await ask(condition, 'tree', 'edit', xml)).to.equal('<r>\n<a v="€"/><n>2</n></r>');
      });

      it('builds, parses and copies nodes, from text and from a tree', async () => {
        const expected = '<sum>1<p/><b v="1"/></sum>';
        expect(await ask(condition, 'text', 'report', '<a v="1"/>')).to.equal(expected);
        expect(await ask(condition, 'tree', 'report', '<a v="1"/>')).to.equal(expected);
      });

      it('takes new nodes from options.document', async () => {
        expect(await ask(condition, 'alone', 'construct', '<r/>')).to.equal('<a>2</a>');
      });
    });
  }

  it('makes nodes from nothing under "worker", and says what to pass under "browser"', async () => {
    expect(await ask('worker', 'alone', 'construct')).to.equal('<a>2</a>');
    expect(await ask('browser', 'alone', 'construct')).to.match(/^XPDY0002: .*options\.document/);
  });
});
