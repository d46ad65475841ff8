import { type CharacterNode, COMMENT, INSTRUCTION, TEXT } from '../base/dom.ts';
import { EDITED, NO_RECORD, PATCHED, SourceNode } from './node.ts';
import type { SourceTree } from './tree.ts';

/** All the character data, CDATA sections and references between two pieces of markup, or new text. */
export class SourceText extends SourceNode implements CharacterNode {
  /** Its stretch of `index`, which is empty for new text. */
  start: number;
  end: number;
  /** The value that was given to it, in place of the one that is spelled. */
  given: string | undefined;

  constructor(tree: SourceTree, start: number, end: number, given: string | undefined) {
    super(tree, NO_RECORD, given === undefined ? 0 : PATCHED | EDITED);
    this.start = start;
    this.end = end;
    this.given = given;
  }

  get nodeType(): number {
    return TEXT;
  }

  get data(): string {
    return this.given ?? this.index.textValue(this.start, this.end);
  }

  isEmpty(): boolean {
    if (this.given !== undefined) return this.given === '';
    const { index } = this;
    if (index.isPlain) return false;
    const first = index.text.charCodeAt(this.start);
    if (first !== 0x26 && first !== 0x3c) return false;
    const { text, unread } = index.expandText(this.start, this.end);
    return text === '' && unread === undefined;
  }

  checkReplaceable(): void {
    const { index } = this;
    if (this.given !== undefined || !index.needsDtd) return;
    for (const [, name] of index.text
      .slice(this.start, this.end)
      .matchAll(/<!\[CDATA\[[^]*?]]>|&([^#;]+);/g)) {
      const unread = name && index.dtd!.contentExpansions.get(name)?.unread;
      if (unread && index.dtd!.entities.has(unread)) index.needed({ text: '', unread }, this.start);
    }
  }

  copyInto(tree: SourceTree): SourceText {
    const copy = new SourceText(tree, this.start, this.end, this.given);
    copy.index = this.index;
    return copy;
  }
}

/** One class serves both, to keep loops over children polymorphic at most. */
export class SourceCommentOrInstruction extends SourceNode implements CharacterNode {
  /** The record in `index` that it is spelled in. */
  tag: number;
  /** `undefined` for a comment. */
  piTarget: string | undefined;
  /** The data that was given to it, in place of that which is spelled. */
  given: string | undefined;
  /** For a copy of one that did not start its line, the spaces that were before it. */
  lead: string | undefined = undefined;

  constructor(tree: SourceTree, record: number, target: string | undefined, given: string | undefined) {
    super(tree, record, given === undefined ? 0 : PATCHED | EDITED);
    this.tag = record;
    this.piTarget = target;
    this.given = given;
  }

  get nodeType(): number {
    return this.piTarget === undefined ? COMMENT : INSTRUCTION;
  }

  get target(): string | undefined {
    return this.piTarget;
  }

  get data(): string {
    return this.given ?? this.index.dataOf(this.tag);
  }

  copyInto(tree: SourceTree, record: number): SourceCommentOrInstruction {
    const copy = new SourceCommentOrInstruction(tree, record, this.piTarget, this.given);
    copy.index = this.index;
    copy.tag = this.tag;
    copy.lead = this.lead;
    return copy;
  }
}
