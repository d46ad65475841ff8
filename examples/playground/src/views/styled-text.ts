import type { Language } from '@codemirror/language';
import { highlightTree } from '@lezer/highlight';
import { element } from '../elements.ts';
import { highlighter } from '../highlighter.ts';

/** Longer text is left plain, since parsing it would hold up the page. */
const longestColoured = 200_000;
const longestLine = 20_000;

/** Text with classes for its characters: those of its syntax, and any that a diff adds. */
export class StyledText {
  private readonly text: string;
  private readonly classes: string[];
  /** One more than there are lines. */
  private readonly starts = [0];

  constructor(text: string, language: Language | undefined) {
    this.text = text;
    this.classes = text.length > longestColoured ? [] : Array<string>(text.length).fill('');
    for (const { index } of text.matchAll(/\n|(?<!\n)$/g)) this.starts.push(index + 1);
    if (language && this.classes.length > 0)
      highlightTree(language.parser.parse(text), highlighter, (from, to, name) =>
        this.classes.fill(name, from, to),
      );
  }

  get lineCount(): number {
    return this.starts.length - 1;
  }

  startOf(line: number): number {
    return this.starts[line];
  }

  mark(from: number, to: number): void {
    for (let index = from; index < Math.min(to, this.classes.length); index++)
      this.classes[index] += ' changed';
  }

  /** Lines are counted from 0. */
  line(line: number): HTMLElement {
    const { text, classes, starts } = this;
    const start = starts[line];
    const end = Math.min(starts[line + 1] - 1, start + longestLine);
    const code = element('code', '');
    for (let from = start, to = from; from < end; from = to) {
      while (to < end && classes[to] === classes[from]) to++;
      code.append(
        classes[from] ? element('span', classes[from], text.slice(from, to)) : text.slice(from, to),
      );
    }
    if (end < starts[line + 1] - 1) code.append('…');
    // A wrapped line goes on below its own indentation.
    code.style.setProperty('--indent', `${/^[ \t]{0,24}/.exec(text.slice(start, end))![0].length}ch`);
    return code;
  }
}
