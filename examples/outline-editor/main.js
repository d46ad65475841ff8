/* global document, DOMParser, XMLSerializer */
import { prepare } from './edit.xq';
import source from './outline.xml?raw';
import view from './view.xq';

const outline = new DOMParser().parseFromString(source, 'application/xml');

/** The edits that have been applied, each with its `undo`. */
const applied = [];

const find = (selector) => document.querySelector(selector);

function render(problem = '') {
  find('#tasks').replaceChildren(...view(outline));
  find('#source').textContent = new XMLSerializer().serializeToString(outline);
  find('#undo').disabled = applied.length === 0;
  find('#problem').textContent = problem;
}

function edit(variables) {
  try {
    const { updates, apply } = prepare(outline, variables);
    if (updates.length > 0) applied.push(apply());
    render();
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    // An edit is all or nothing, so the outline is as it was.
    render(error.description);
  }
}

function undo() {
  applied.pop()?.undo();
  render();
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
  edit({ action, id });
  // The list is new, so the focus has to move to the control that stands for the old one.
  find(`[data-id="${id}"] [data-action="${action}"]`)?.focus();
});

find('#clear').addEventListener('click', () => edit({ action: 'clear' }));
find('#undo').addEventListener('click', undo);

document.addEventListener('keydown', (event) => {
  const isUndo = (event.ctrlKey || event.metaKey) && event.key === 'z';
  if (isUndo && event.target.type !== 'text') undo();
});

render();
