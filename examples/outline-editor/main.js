/* global document */
import { loadXml } from 'xqup/runtime';
import update from './edit.xq';
import source from './outline.xml?raw';
import { SourcePane } from './source-pane.js';
import view from './view.xq';

const find = (selector) => document.querySelector(selector);
const pane = new SourcePane(find('#source'), source);
let outline = loadXml(source);

/** An edit is all or nothing, so after an error the outline is as it was. */
function attempt(action) {
  let problem = '';
  try {
    action();
    pane.show(outline.edits());
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    problem = error.message;
  }
  // With `document`, the view's nodes are the page's own.
  find('#tasks').replaceChildren(...view(outline, {}, { document }));
  find('#problem').textContent = problem;
}

/** Text that is typed into the pane is a new document, with no history. */
function readPane() {
  if (!pane.hasTyping()) return;
  outline = loadXml(pane.text());
  pane.startFromText();
}

function edit(variables) {
  attempt(() => {
    readPane();
    update(outline, variables, { matchIndent: true });
  });
}

function travel(way) {
  attempt(() => {
    readPane();
    outline[way]();
  });
}

find('form').addEventListener('submit', (event) => {
  event.preventDefault();
  edit({ action: 'add', text: event.target.elements.text.value });
  event.target.reset();
});

find('#tasks').addEventListener('click', ({ target }) => {
  const { action } = target.dataset;
  if (!action) return;
  const { id } = target.closest('li').dataset;
  if (action === 'show') {
    const task = outline.documentElement.children.find((child) => child.getAttribute('id') === id);
    pane.select(outline.locate(task));
    return;
  }
  edit({ action, id });
  // The list is new, so the focus has to move to the control that stands for the old one.
  find(`[data-id="${id}"] [data-action="${action}"]`)?.focus();
});

find('#clear').addEventListener('click', () => edit({ action: 'clear' }));
find('#undo').addEventListener('click', () => travel('undo'));
find('#redo').addEventListener('click', () => travel('redo'));
find('#source').addEventListener('input', () => attempt(readPane));

document.addEventListener('keydown', (event) => {
  const isUndo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'z';
  if (isUndo && !/^text/.test(event.target.type)) travel(event.shiftKey ? 'redo' : 'undo');
});

attempt(readPane);
