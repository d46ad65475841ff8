// Completion and hover in the editor of the query.

import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import type { EditorState, Extension } from '@codemirror/state';
import { type EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import type { Answers, Question } from './answer.ts';
import { element } from './elements.ts';
import type { Sources } from './sources.ts';

const icons = {
  element: 'class',
  attribute: 'property',
  field: 'property',
  variable: 'variable',
  function: 'function',
  type: 'type',
  keyword: 'keyword',
};

export function assistance(currentSources: () => Sources): Extension {
  /** Another than the runner's, which a query may keep busy. */
  let worker: Worker | undefined;

  function ask<Kind extends keyof Answers>(
    kind: Kind,
    { doc }: EditorState,
    offset: number,
  ): Promise<Answers[Kind] | undefined> {
    // The offset counts in the editor's text, which has one kind of line end.
    const sources = { ...currentSources(), query: doc.toString(), document: '', file: undefined };
    const { port1, port2 } = new MessageChannel();
    worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.postMessage({ kind, sources, offset } satisfies Question, [port2]);
    return new Promise((resolve) => (port1.onmessage = ({ data }) => (port1.close(), resolve(data))));
  }

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[$@/:?]|[\p{L}_][\p{L}\p{N}_.-]*/u)) return null;
    const found = await ask('completion', context.state, context.pos);
    if (!found) return null;
    // After a slash or a question mark alone, only a schema or a record has something worth an interruption.
    const isBegun = context.explicit || found.span.start < context.pos;
    const options = found.items
      .filter(({ kind }) => isBegun || kind === 'element' || kind === 'field')
      .map(({ kind, label, detail, documentation }) => ({
        label,
        type: icons[kind],
        info: [detail, documentation].filter(Boolean).join('\n') || undefined,
        boost: kind === 'function' || kind === 'type' ? 0 : 1,
      }));
    return { from: found.span.start, options, validFor: isBegun ? /^[$@]?[\p{L}\p{N}_.-]+$/u : undefined };
  }

  async function hover({ state }: EditorView, offset: number): Promise<Tooltip | null> {
    const found = await ask('hover', state, offset);
    if (!found) return null;
    const parts = [
      element('code', '', found.label),
      ...(found.documentation ? [element('p', '', found.documentation)] : []),
    ];
    return {
      pos: offset,
      end: found.span.end,
      above: true,
      create: () => ({ dom: element('div', 'type-hover', parts) }),
    };
  }

  return [autocompletion({ override: [complete] }), hoverTooltip(hover, { hideOnChange: true })];
}
