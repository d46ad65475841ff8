import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, type Language, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { hangingIndent } from './hanging-indent.ts';
import { highlighter } from './highlighter.ts';
import type { Place, Problem } from './outcome.ts';

export interface EditorSettings {
  readonly label: string;
  readonly language: Language;
  readonly hint: string;
  changed(): void;
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, { label, language, hint, changed }: EditorSettings) {
    this.view = new EditorView({
      parent,
      extensions: [
        language,
        syntaxHighlighting(highlighter),
        lineNumbers(),
        highlightSpecialChars(),
        bracketMatching(),
        history(),
        placeholder(hint),
        // Tab is left to the browser, so that it leads out of the editor.
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        hangingIndent,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && changed()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It is an edit like any other, so undo brings back what an example has replaced. */
  set text(insert: string) {
    if (insert === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  /** Underlines the token at each problem. */
  mark(problems: readonly Problem[]): void {
    const { state } = this.view;
    const diagnostics = problems.map(({ severity, code, description, hint, place }): Diagnostic => {
      const from = this.offsetOf(place!);
      const token = /^(?:<\/?|[$@&])?[\p{L}\p{N}_:.-]+|^"[^"\n]*"|^\S/u.exec(
        state.sliceDoc(from, from + 200),
      );
      const message = [description, hint].filter(Boolean).join('\n');
      return { from, to: from + (token?.[0].length ?? 0), severity, source: code, message };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
    this.view.focus();
  }

  /** The columns of a query count UTF-16 units, and those of XML count characters. */
  private offsetOf({ pane, line, column }: Place): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const before = pane === 'query' ? text.slice(0, column - 1) : [...text].slice(0, column - 1).join('');
    return from + before.length;
  }
}
