/* global document, customElements, HTMLElement, MutationObserver, queries */
import { expect } from 'chai';
import { closePages, openPage } from './chromium.js';
import { bundle, pageWith, serve } from './site.js';

const body = `
  <ul id="list"><li id="one" class="a" title="t" lang="en">one</li><li id="two"><button>two</button></li></ul>
  <input id="field"><iframe id="frame"></iframe><div id="host"></div>
  <svg id="drawing" viewBox="0 0 100 100"><circle r="5"/></svg>`;

const svg = 'http://www.w3.org/2000/svg';
const prolog = `
  declare default element namespace "http://www.w3.org/1999/xhtml";
  declare namespace svg = "${svg}";`;

const sources = {
  edit: `
    delete node //li[@id = "one"],
    insert node <li id="three">three</li> into //ul,
    insert node attribute data-seen { "yes" } into //input,
    insert node <p>before</p> before //input`,
  small: `
    //li[1] ! (replace value of node @class with "b", delete node @title, replace value of node text() with "1"),
    insert node <li/> into //ul`,
  rename: 'rename node //ul as "ol"',
  conflict: 'delete node //li[1], insert node attribute id { "again" } into //ul',
  copy: '//ul update { delete node li[1] }',
  draw: `
    replace value of node //svg:circle/@r with 20,
    insert node <rect xmlns="${svg}" width="30" height="40"/> into //svg:svg`,
  custom: 'insert node <x-note text="hello"/> into //body',
  copyCustom: 'insert node (//x-note update { replace value of node @text with "copied" }) into //body',
  append: 'insert node <b>{ count(.//*) }</b> into .',
  construct: '<a href="#top">{ 1 + 1 }</a>',
};

describe('a module on a live page under a strict Content Security Policy', () => {
  let site, page;

  before(async () => {
    const queries = Object.entries(sources).map(([name, query]) => [name, { query: prolog + query }]);
    const probe = `try { new Function(''); } catch (error) { window.refusal = error.name; }`;
    const files = {
      'index.html': pageWith(body),
      'main.js': await bundle('window.queries = queries;', Object.fromEntries(queries)),
      'probe.js': probe,
    };
    site = await serve(new Map(Object.entries(files)));
    page = await openPage(site.url);
  });

  beforeEach(() => page.reload());

  after(async () => {
    await closePages();
    site?.close();
  });

  it('is tested where the policy does forbid eval', async () => {
    await page.addScriptTag({ url: 'probe.js' });
    expect(await page.evaluate(() => globalThis.refusal)).to.equal('EvalError');
  });

  it('leaves untouched nodes their identity, listeners, focus and state', async () => {
    await page.fill('#field', 'typed');
    const kept = await page.evaluateHandle(() => {
      const kept = { clicks: 0, button: document.querySelector('button'), frame: globalThis[0].document };
      kept.button.addEventListener('click', () => kept.clicks++);
      queries.edit.default(document);
      return kept;
    });
    expect(await page.evaluate(() => document.activeElement.outerHTML)).to.equal(
      '<input id="field" data-seen="yes">',
    );
    await page.click('button');
    expect(await page.locator('li').allTextContents()).to.deep.equal(['two', 'three']);
    expect(await page.inputValue('#field')).to.equal('typed');
    const after = await kept.evaluate(({ clicks, button, frame }) => ({
      clicks,
      isSameButton: button === document.querySelector('button'),
      isSameFrame: frame === globalThis[0].document,
    }));
    expect(after).to.deep.equal({ clicks: 1, isSameButton: true, isSameFrame: true });
  });

  /** What an observer of the whole page is told when a query runs, and the code of its error. */
  const observed = (name) =>
    page.evaluate((name) => {
      const observer = new MutationObserver(() => {});
      observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
      const existing = new Set(document.querySelectorAll('*'));
      const seen = [];
      try {
        queries[name].default(document);
      } catch (error) {
        seen.push(error.code);
      }
      for (const { type, target, attributeName, addedNodes } of observer.takeRecords()) {
        // A new element loses its repeated namespace declarations once it is in place.
        if (attributeName === 'xmlns' && !existing.has(target)) continue;
        seen.push(`${type} ${target.nodeName} ${attributeName ?? addedNodes[0]?.nodeName ?? ''}`.trim());
      }
      return seen;
    }, name);

  it('shows a MutationObserver each edit, and nothing else', async () => {
    expect(await observed('small')).to.have.members([
      'attributes LI class',
      'attributes LI title',
      'characterData #text',
      'childList UL LI',
    ]);
  });

  it('shows a MutationObserver nothing of a copy-modify', async () => {
    expect(await observed('copy')).to.deep.equal([]);
  });

  it('is as it was after a failed update', async () => {
    const before = await page.content();
    expect(await observed('conflict')).to.include('XUDY0021');
    expect(await page.content()).to.equal(before);
  });

  it('keeps the children of a renamed element, with their listeners', async () => {
    await page.evaluate(() => {
      document.querySelector('button').addEventListener('click', ({ target }) => target.append('!'));
      queries.rename.default(document);
    });
    await page.click('ol#list button');
    expect(await page.textContent('button')).to.equal('two!');
  });

  it('gets a deleted element back by undo, with its listeners', async () => {
    const before = await page.content();
    await page.evaluate(() => {
      document.querySelector('#one').addEventListener('click', ({ target }) => target.append('!'));
      queries.edit.prepare(document).apply().undo();
    });
    expect(await page.content()).to.equal(before);
    await page.click('#one');
    expect(await page.textContent('#one')).to.equal('one!');
  });

  it('draws the SVG that a query changes and inserts', async () => {
    const widths = await page.evaluate(() => {
      queries.draw.default(document);
      return Array.from(document.querySelector('svg').children, (shape) => shape.getBBox().width);
    });
    expect(widths).to.deep.equal([40, 30]);
  });

  it('connects a custom element once, with its attributes', async () => {
    const connected = await page.evaluate(() => {
      const connected = [];
      class Note extends HTMLElement {
        connectedCallback() {
          connected.push(this.getAttribute('text'));
        }
      }
      customElements.define('x-note', Note);
      queries.custom.default(document);
      queries.copyCustom.default(document);
      return connected;
    });
    expect(connected).to.deep.equal(['hello', 'copied']);
  });

  it('edits a shadow tree and the document of a frame', async () => {
    const markup = await page.evaluate(() => {
      const shadow = document.querySelector('#host').attachShadow({ mode: 'open' });
      shadow.innerHTML = '<i></i>';
      const roots = [shadow, globalThis[0].document.body];
      for (const root of roots) queries.append.default(root);
      return roots.map((root) => root.textContent);
    });
    expect(markup).to.deep.equal(['1', '0']);
  });

  it("makes nodes of the browser's DOM where it is given none", async () => {
    await page.evaluate(() => document.body.append(...queries.construct.default()));
    await page.getByRole('link', { name: '2' }).click();
    expect(page.url()).to.match(/#top$/);
  });
});
