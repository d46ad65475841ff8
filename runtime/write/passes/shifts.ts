// With `matchIndent`, a block that is written at another indentation than it was spelled at moves as a whole.
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { INSERTED, NO_RECORD, type SourceNode } from '../../source/node.ts';
import { formerChildAfter, type SourceParent } from '../../source/parent.ts';
import { marginAfter, marginOf, marginBefore } from '../../source/spelling.ts';
import { PARENT, START } from '../../xml/scan/records.ts';
import { linesOf } from '../deletions.ts';
import { isSpace } from '../neighbours.ts';
import type { Shift, Step } from '../plan.ts';

export function indentationOf(margin: string): string {
  return linesOf(margin)[2];
}

/** One level of indentation, if one margin is within another. */
export function unitBetween(outer: string, inner: string): string | undefined {
  const [from, to] = [indentationOf(outer), indentationOf(inner)];
  return outer !== '' && inner !== '' && to.startsWith(from) ? to.slice(from.length) : undefined;
}

/** A line that starts further left than the block stays. `units` turn one kind of indentation into another. */
export function shiftOf(fromMargin: string, toMargin: string, units?: [string, string]): Shift | undefined {
  const [from, to] = [indentationOf(fromMargin), indentationOf(toMargin)];
  if (from === to && !units) return undefined;
  const move = (indentation: string): string => {
    if (!indentation.startsWith(from)) return indentation;
    const rest = indentation.slice(from.length);
    return to + (units ? rest.replaceAll(...units) : rest);
  };
  return (text) => text.replace(/(?<=[\r\n])[ \t]*(?![ \t\r\n])/g, move);
}

/** The margin of the first child that started a line, among the first few. */
export function innerMarginOf(parent: SourceParent): string {
  let child = formerChildAfter(parent, null);
  for (let count = 0; child !== null && count < 8; count++) {
    const next = formerChildAfter(parent, child);
    if (next instanceof SourceElement && marginAfter(child) !== '') return marginAfter(child);
    child = next;
  }
  return '';
}

export function endTagMarginOf(element: SourceNode): string {
  let last = element.lastChild;
  while (last !== null && (last.state & INSERTED) !== 0) last = last.previousSibling;
  return marginAfter(last);
}

/** The margin that a copy had in its source. `undefined` is for a document element, which is a block anyway. */
function originalMarginOf({ tree }: SourceElement): string | undefined {
  const { index, records, root } = tree;
  if (records[root + PARENT] === 0) return undefined;
  return tree.margin ?? marginBefore(index.text, records[root + START]);
}

export function isInlineCopy(node: SourceNode): boolean {
  return node instanceof SourceElement && node.tag !== NO_RECORD && originalMarginOf(node) === '';
}

/** Gives a new or copied element the line that it starts. */
export function placeAt(step: Step, margin: string): void {
  step.margin = margin;
  const element = (step.model?.node ?? step.node) as SourceElement;
  if (margin === '' || !(element instanceof SourceElement) || element.tag === NO_RECORD) return;
  const from =
    (step.model ? step.model.margin : originalMarginOf(element)) || endTagMarginOf(element) || '\n';
  const own = unitBetween(from, innerMarginOf(element));
  const unit = unitBetween(step.parent?.margin ?? '', margin) || step.unit;
  // Tabs do not go into a file of spaces, nor spaces into one of tabs.
  const isForeign = !step.model && own && unit && own[0] !== unit[0] && indentationOf(from)[0] !== unit[0];
  step.shift = shiftOf(from, margin, isForeign ? [own, unit] : undefined);
}

/** Whether an element has children other than text, and only white space between them. */
function holdsOnlyMarkup(element: SourceNode): boolean {
  let hasMarkup = false;
  for (let child = element.firstChild; child !== null; child = child.nextSibling) {
    if (!(child instanceof SourceText)) hasMarkup = true;
    else if (!isSpace(child)) return false;
  }
  return hasMarkup;
}

/** Settles the line of an element that is about to be written, and whether the lines within it may move. */
export function enterElement(step: Step, firstLineEnd: string): void {
  const { node, parent } = step;
  if (parent === undefined) {
    step.margin ||= firstLineEnd;
  } else if (node.isInPlace()) {
    const margin = marginOf(node);
    step.margin = parent.isVerbatim ? margin : (parent.shift?.(margin) ?? margin);
  }
  const unit = unitBetween(parent?.margin ?? '', step.margin);
  step.unit = unit || (step.unit ?? unit);
  if ((node as SourceElement).tag === NO_RECORD && !step.model) step.shift = undefined;
  if (step.shift && !step.isVerbatim && !holdsOnlyMarkup(node)) step.isVerbatim = true;
}
