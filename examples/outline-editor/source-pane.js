/** A text area that takes the edits of a loaded document, and so keeps its cursor and its place. */
export class SourcePane {
  #area;
  /** The text as it was loaded, the edits to it that the area shows, and what that comes to. */
  #loaded;
  #shown;
  #expected;

  constructor(area, text) {
    this.#area = area;
    area.value = text;
    // A text area has only line feeds, so a file with other line ends counts as typed.
    this.#loaded = this.#expected = text;
    this.#shown = [];
  }

  text() {
    return this.#area.value;
  }

  hasTyping() {
    return this.text() !== this.#expected;
  }

  startFromText() {
    this.#loaded = this.#expected = this.text();
    this.#shown = [];
  }

  /** Edits are against the text as loaded, so the earlier ones are taken out first. */
  show(edits) {
    for (const { start, end, text } of this.#shown)
      this.#area.setRangeText(this.#loaded.slice(start, end), start, start + text.length);
    for (const { start, end, text } of edits.toReversed()) this.#area.setRangeText(text, start, end);
    this.#shown = edits;
    this.#expected = this.text();
  }

  select({ start, end }) {
    this.#area.focus();
    this.#area.setSelectionRange(start, end);
  }
}
