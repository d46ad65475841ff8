import { type CharacterNode, COMMENT, INSTRUCTION } from '../base/dom.ts';
import { NO_RECORD, SourceNode } from './node.ts';
import type { SourceTree } from './tree.ts';

/** A comment or a processing instruction. One class serves both, to keep loops over children polymorphic at most. */
export class SourceRemark extends SourceNode implements CharacterNode {
  /** `undefined` for a comment. */
  target: string | undefined;
  /** The data that was given to it, in place of that of the source. */
  given: string | undefined;

  constructor(tree: SourceTree, record: number, target: string | undefined, given: string | undefined) {
    super(tree, record, record === NO_RECORD ? null : undefined, record === NO_RECORD);
    this.target = target;
    this.given = given;
  }

  get nodeType(): number {
    return this.target === undefined ? COMMENT : INSTRUCTION;
  }

  get data(): string {
    return this.given ?? this.tree.index.dataOf(this.record);
  }

  set data(value: string) {
    this.given = value;
    this.markChanged();
  }

  renameTo(_namespace: string | null, _prefix: string | null, local: string): void {
    this.target = local;
    this.markChanged();
  }

  copyInto(tree: SourceTree): SourceRemark {
    const copy =
      this.record === NO_RECORD
        ? new SourceRemark(tree, NO_RECORD, '', '')
        : tree.nodeAt<SourceRemark>(this.record);
    copy.target = this.target;
    copy.given = this.given;
    copy.isChanged = this.isChanged;
    return copy;
  }
}
