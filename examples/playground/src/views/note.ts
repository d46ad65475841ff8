import { element } from '../elements.ts';

/** What a view shows when it is empty. */
export function note(title: string, explanation: string): HTMLElement {
  return element('div', 'note', [element('strong', '', title), element('p', '', explanation)]);
}

/** A line above or below a view's content. */
export function remark(text: string): HTMLElement {
  return element('p', 'remark', text);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
