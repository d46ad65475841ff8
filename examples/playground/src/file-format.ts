// CodeMirror has one kind of line end. What else the text of a file has is kept beside the editor's document.

import { invertedEffects } from '@codemirror/commands';
import { type EditorState, MapMode, StateEffect, StateField } from '@codemirror/state';
import { type OpenedFile, withoutByteOrderMark } from './sources.ts';

interface Format {
  readonly file?: OpenedFile;
  readonly byteOrderMark: string;
  /** The commonest one, which new lines get. */
  readonly lineEnd: string;
  /** The others, by their offsets in the editor's document. */
  readonly otherLineEnds: ReadonlyMap<number, string>;
}

function formatOf(text: string, file?: OpenedFile): Format {
  const body = withoutByteOrderMark(text);
  const ends: [offset: number, end: string][] = [];
  const counts: Record<string, number> = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const { 0: end, index } of body.matchAll(/\r\n?|\n/g)) {
    ends.push([index - counts['\r\n'], end]);
    counts[end]++;
  }
  const [lineEnd] = Object.keys(counts).sort((a, b) => counts[b] - counts[a]);
  const otherLineEnds = new Map(ends.filter(([, end]) => end !== lineEnd));
  return { file, byteOrderMark: text.slice(0, text.length - body.length), lineEnd, otherLineEnds };
}

const setFormat = StateEffect.define<Format>();

const format = StateField.define<Format>({
  create: () => formatOf(''),
  update(old, { effects, changes }) {
    const given = effects.findLast((effect) => effect.is(setFormat));
    if (given) return given.value;
    if (changes.empty || old.otherLineEnds.size === 0) return old;
    const otherLineEnds = new Map<number, string>();
    for (const [offset, end] of old.otherLineEnds) {
      const moved = changes.mapPos(offset, 1, MapMode.TrackAfter);
      if (moved !== null) otherLineEnds.set(moved, end);
    }
    return { ...old, otherLineEnds };
  },
});

/** The extension. Undo brings back the format with the text. */
export const fileFormat = [
  format,
  invertedEffects.of(({ startState, state }) =>
    startState.field(format) === state.field(format) ? [] : [setFormat.of(startState.field(format))],
  ),
];

/** For the transaction that puts this text into the editor. */
export function takeFormatOf(text: string, file?: OpenedFile): StateEffect<unknown> {
  return setFormat.of(formatOf(text, file));
}

export function exactText(state: EditorState): string {
  const { byteOrderMark, lineEnd, otherLineEnds } = state.field(format);
  const text = state.doc.toString();
  return byteOrderMark + text.replace(/\n/g, (_, offset: number) => otherLineEnds.get(offset) ?? lineEnd);
}

export function openedFile(state: EditorState): OpenedFile | undefined {
  return state.field(format).file;
}
