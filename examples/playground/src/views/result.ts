import { javascriptLanguage } from '@codemirror/lang-javascript';
import { xmlLanguage } from '@codemirror/lang-xml';
import type { Language } from '@codemirror/language';
import { element } from '../elements.ts';
import type { Run } from '../outcome.ts';
import { diffView } from './diff.ts';
import { listing } from './listing.ts';
import { note } from './note.ts';

function languageOf(output: string): Language | undefined {
  if (/^\s*</.test(output)) return xmlLanguage;
  return /^[{[]/.test(output) ? javascriptLanguage : undefined;
}

function outputView(output: string, original: string | undefined): HTMLElement {
  if (output === original) {
    const advice = /\sxmlns\s*=/.test(original)
      ? 'If a path should have matched, check that the query declares the default namespace of the document.'
      : 'The query left every byte as it was.';
    return note('The document is unchanged', advice);
  }
  if (output === '') return note('The result is empty', 'The query returned no items, or only empty text.');
  return original === undefined
    ? listing(output, languageOf(output))
    : diffView(original, output, xmlLanguage);
}

/** The output, as a diff if there is an original, and what `fn:trace` logged. */
export function resultView({ output, traces }: Run, original: string | undefined): HTMLElement[] {
  const views = [outputView(output, original)];
  if (traces.length > 0) views.push(element('h3', 'remark', 'Trace'), listing(traces.join('\n')));
  return views;
}
