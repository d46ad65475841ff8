import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

const decorator = new MatchDecorator({
  regexp: /^ {1,24}/g,
  decorate: (add, from, to) =>
    add(from, from, Decoration.line({ attributes: { style: `--indent: ${to - from}ch` } })),
});

/** Tells styles/code.css each line's indentation, so that a wrapped line goes on below it. */
export const hangingIndent = ViewPlugin.define(
  (view) => ({
    lines: decorator.createDeco(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.lines = decorator.createDeco(update.view);
    },
  }),
  { decorations: ({ lines }) => lines },
);
