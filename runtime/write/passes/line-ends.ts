// With `matchIndent`, what ended the line of an element goes where the element goes: spaces, and the gap to a comment.
import { COMMENT } from '../../base/dom.ts';
import { childElement } from '../../nodes/axes.ts';
import { SourceElement } from '../../source/element.ts';
import type { SourceCommentOrInstruction } from '../../source/leaves.ts';
import { NO_RECORD } from '../../source/node.ts';
import { trailAt, trailOf } from '../../source/spelling.ts';
import { END } from '../../xml/scan/records.ts';
import { hasLineEnd } from '../deletions.ts';
import type { Step } from '../plan.ts';
import type { Splicer } from '../splicer.ts';

/** The space that a copied comment had before it, if it ended a line and follows an element again. */
export function spaceBeforeComment(above: Step, { node }: Step): string | undefined {
  const isOnLine = above.node instanceof SourceElement || !hasLineEnd(above.lead);
  return node.nodeType === COMMENT && isOnLine ? (node as SourceCommentOrInstruction).lead : undefined;
}

/** The spaces that ended the line of the element that a step copies or stands for, if there is one in this document. */
function formerTrail({ node, model }: Step, out: Splicer): string | undefined {
  if (model) return trailOf(model.node);
  const { tree, tag, index } = node as SourceElement;
  if (tag === NO_RECORD || !out.isOwn(index)) return undefined;
  return tree.trail ?? trailAt(tree.index.text, tree.records[tree.root + END]);
}

/** The white space after a step, with the step's own spaces at the end of its line and no others. */
export function withTrail(step: Step, space: string, isAlone: boolean, out: Splicer): string {
  if (!(step.node instanceof SourceElement) || !hasLineEnd(space)) return space;
  const present = trailAt(space, 0);
  // One line in the place of another ends as that did.
  const trail = formerTrail(step, out) ?? (isAlone && !childElement(step.node) ? present : '');
  return trail === present ? space : trail + space.slice(present.length);
}
