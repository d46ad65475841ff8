import type { Language } from '@codemirror/language';
import { element } from '../elements.ts';
import { counted, remark } from './note.ts';
import { StyledText } from './styled-text.ts';

export const mostRows = 3000;

/** The number comes from an attribute, so that copying the text leaves it out. */
export function row(code: HTMLElement, number: number | '', kind = ''): HTMLElement {
  const made = element('div', `row ${kind}`, [code]);
  made.dataset.number = String(number);
  return made;
}

export function listing(text: string, language?: Language): HTMLElement {
  const styled = new StyledText(text, language);
  const length = Math.min(styled.lines.length, mostRows);
  const rows = Array.from({ length }, (_, line) => row(styled.line(line), line + 1));
  if (length < styled.lines.length)
    rows.push(remark(`${counted(styled.lines.length - length, 'more line')} not shown`));
  return element('div', 'listing', rows);
}
