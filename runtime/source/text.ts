import { type CharacterNode, TEXT } from '../base/dom.ts';
import { NO_RECORD, SourceNode } from './node.ts';
import type { SourceTree } from './tree.ts';

/** All the character data, CDATA sections and references between two pieces of markup, or new text. */
export class SourceText extends SourceNode implements CharacterNode {
  /** Its stretch of the source, which is empty for new text. */
  readonly start: number;
  readonly end: number;
  /** The value that was given to it, in place of that of the source. */
  given: string | undefined;

  constructor(tree: SourceTree, start: number, end: number, given: string | undefined) {
    super(tree, NO_RECORD, null, given !== undefined);
    this.start = start;
    this.end = end;
    this.given = given;
  }

  get nodeType(): number {
    return TEXT;
  }

  get data(): string {
    return this.given ?? this.tree.index.textValue(this.start, this.end);
  }

  set data(value: string) {
    this.given = value;
    this.markChanged();
  }

  /** Unlike reading `data`, this does not need the text of an unread entity. */
  isEmptyText(): boolean {
    if (this.given !== undefined) return this.given === '';
    const { index } = this.tree;
    const first = index.text.charCodeAt(this.start);
    if (first !== 0x26 && first !== 0x3c) return false;
    const { text, unread } = index.expandText(this.start, this.end);
    return text === '' && unread === undefined;
  }

  checkReplaceable(): void {
    const { index } = this.tree;
    if (this.given !== undefined || !index.needsDtd) return;
    for (const [, name] of index.text
      .slice(this.start, this.end)
      .matchAll(/<!\[CDATA\[[^]*?]]>|&([^#;]+);/g)) {
      const unread = name && index.dtd!.contentExpansions.get(name)?.unread;
      if (unread && index.dtd!.entities.has(unread)) index.needed({ text: '', unread }, this.start);
    }
  }

  override sourceOrder(): number | undefined {
    return this.tree.isEdited ? undefined : this.start;
  }

  copyInto(tree: SourceTree): SourceText {
    return new SourceText(tree, this.start, this.end, this.given);
  }
}
