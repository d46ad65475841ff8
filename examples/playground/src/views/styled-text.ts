import type { Language } from '@codemirror/language';
import { highlightTree } from '@lezer/highlight';
import { element } from '../elements.ts';
import { highlighter } from '../highlighter.ts';

/** Longer text is left plain, since parsing it would hold up the page. */
const longestColoured = 200_000;
const longestLine = 20_000;

/** A tag with its text and its end tag, or as much of a long text as fits a few rows. */
const piece = /.[^<]{0,120}[^<\s]{0,80}(?:<\/[^<>]{0,80}>)?/gsu;

/** A line, or a piece of one. */
interface Line {
  readonly start: number;
  readonly end: number;
  /** Counted from 1. */
  readonly number: number;
}

function linesOf(text: string, longestWhole: number): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const [index, line] of text.replace(/\n$/, '').split('\n').entries()) {
    for (const { length } of line.length > longestWhole ? line.match(piece)! : [line])
      lines.push({ start, end: (start += length), number: index + 1 });
    start++;
  }
  return lines;
}

/** Text with classes for its characters: those of its syntax, and any that a diff adds. */
export class StyledText {
  readonly lines: readonly Line[];
  private readonly text: string;
  private readonly classes: (string | undefined)[];

  /** A line of more than `longestWhole` characters counts as several. */
  constructor(text: string, language: Language | undefined, longestWhole = Infinity) {
    this.text = text;
    this.lines = linesOf(text, longestWhole);
    this.classes = text.length > longestColoured ? [] : Array<string>(text.length).fill('');
    if (language && this.classes.length > 0)
      highlightTree(language.parser.parse(text), highlighter, (from, to, name) =>
        this.classes.fill(name, from, to),
      );
  }

  mark(from: number, to: number): void {
    for (let index = from; index < to; index++) this.classes[index] = `${this.classes[index] ?? ''} changed`;
  }

  /** Lines are counted from 0. */
  line(line: number): HTMLElement {
    const { text, classes } = this;
    const { start, end: lineEnd } = this.lines[line];
    const end = Math.min(lineEnd, start + longestLine);
    const code = element('code', '');
    for (let from = start, to = from; from < end; from = to) {
      while (to < end && classes[to] === classes[from]) to++;
      const name = classes[from];
      code.append(name ? element('span', name, text.slice(from, to)) : text.slice(from, to));
    }
    if (end < lineEnd) code.append('…');
    // A selection passes over an empty block.
    if (start === end) code.append(element('br', ''));
    // A wrapped line goes on below its own indentation.
    code.style.setProperty('--indent', `${/^[ \t]{0,24}/.exec(text.slice(start, end))![0].length}ch`);
    return code;
  }
}
