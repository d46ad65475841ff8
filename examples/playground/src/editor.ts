import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, type Language, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintKeymap, setDiagnostics } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { exactText, fileFormat, openedFile, takeFormatOf } from './file-format.ts';
import { hangingIndent } from './hanging-indent.ts';
import { highlighter } from './highlighter.ts';
import type { Place, Problem } from './outcome.ts';
import { type OpenedFile, visibleText } from './sources.ts';

export interface EditorSettings {
  readonly label: string;
  readonly language: Language;
  readonly hint: string;
  readonly assistance?: Extension;
  changed(): void;
  dropped(file: File): void;
}

export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    { label, language, hint, assistance = [], changed, dropped }: EditorSettings,
  ) {
    this.view = new EditorView({
      parent,
      extensions: [
        language,
        assistance,
        syntaxHighlighting(highlighter),
        lineNumbers(),
        highlightSpecialChars(),
        bracketMatching(),
        history(),
        fileFormat,
        placeholder(hint),
        // Tab is left to the browser, so that it leads out of the editor.
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        hangingIndent,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        // CodeMirror would read the file as UTF-8, into the middle of the text.
        EditorView.domEventHandlers({
          drop({ dataTransfer }) {
            const file = dataTransfer?.files[0];
            if (file) dropped(file);
            return file !== undefined;
          },
        }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && changed()),
      ],
    });
  }

  get text(): string {
    return exactText(this.view.state);
  }

  get file(): OpenedFile | undefined {
    return openedFile(this.view.state);
  }

  /** It is an edit like any other, so undo brings back what it has replaced. */
  replace(text: string, file?: OpenedFile): void {
    if (text === this.text && file === this.file) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: visibleText(text) },
      effects: takeFormatOf(text, file),
      annotations: isolateHistory.of('full'),
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  insert(place: Place, insert: string): void {
    this.view.dispatch({ changes: { from: this.offsetOf(place), insert } });
    this.goTo(place);
  }

  /** Underlines each problem, or the token at one that has no end. */
  mark(problems: readonly Problem[]): void {
    const { state } = this.view;
    const diagnostics = problems.map(
      ({ severity, code, description, hint, place, end, edit }): Diagnostic => {
        const from = this.offsetOf(place!);
        const token = /^(?:<\/?|[$@&])?[\p{L}\p{N}_:.-]+|^"[^"\n]*"|^\S/u.exec(
          state.sliceDoc(from, from + 200),
        );
        const message = [description, hint].filter(Boolean).join('\n');
        const to = end ? this.offsetOf(end) : from + (token?.[0].length ?? 0);
        const apply = (view: EditorView): void => {
          // After more typing the places are wrong, and new problems are on their way.
          if (edit && view.state.doc === state.doc)
            view.dispatch({
              changes: { from: this.offsetOf(edit.from), to: this.offsetOf(edit.to), insert: edit.text },
            });
        };
        return { from, to, severity, source: code, message, actions: edit && [{ name: edit.title, apply }] };
      },
    );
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
