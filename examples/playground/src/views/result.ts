import { javascriptLanguage } from '@codemirror/lang-javascript';
import { xmlLanguage } from '@codemirror/lang-xml';
import type { Language } from '@codemirror/language';
import { element } from '../elements.ts';
import type { Run } from '../outcome.ts';
import { visibleText } from '../sources.ts';
import { diffView } from './diff.ts';
import { listing } from './listing.ts';
import { note } from './note.ts';

function languageOf(output: string): Language | undefined {
  if (/^\s*</.test(output)) return xmlLanguage;
  return /^[{[]/.test(output) ? javascriptLanguage : undefined;
}

function outputView(output: string, original: string | undefined): HTMLElement {
  if (original !== undefined && visibleText(output) === visibleText(original)) {
    const advice = /\sxmlns\s*=/.test(original)
      ? 'If a path should have matched, check that the query declares the default namespace of the document.'
      : 'The query left every byte as it was.';
    return note('The document is unchanged', advice);
  }
  if (output === '') return note('The result is empty', 'The query returned no items, or only empty text.');
  return original === undefined
    ? listing(visibleText(output), languageOf(output))
    : diffView(visibleText(original), visibleText(output), xmlLanguage);
}

/** The output, as a diff if there is an original. A mixed query's value stands above it. */
export function resultView({ output, value }: Run, original: string | undefined): HTMLElement[] {
  if (value === undefined) return [outputView(output, original)];
  const views = [element('h3', 'remark', 'Value'), listing(value, languageOf(value))];
  return output === ''
    ? views
    : [...views, element('h3', 'remark', 'Document'), outputView(output, original)];
}

/** What `fn:trace` logged. */
export function traceView(traces: readonly string[]): HTMLElement[] {
  return traces.length > 0 ? [element('h3', 'remark', 'Trace'), listing(traces.join('\n'))] : [];
}
