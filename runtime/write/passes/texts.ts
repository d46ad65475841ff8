// New text takes its spelling from the text that was at its place, also where a query has cut it up with markup.
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { NO_RECORD, type SourceNode } from '../../source/node.ts';
import { dependsOnOtherDtd, spells, writeSourceText } from '../characters.ts';
import { wasContent } from '../neighbours.ts';
import type { Change, Step } from '../plan.ts';
import type { Splicer } from '../splicer.ts';
import { originFinder } from './replacements.ts';
import { hasOwnSpelling, Respeller } from './values.ts';

function isNewText(node: SourceNode): node is SourceText & { given: string } {
  return node instanceof SourceText && node.given !== undefined;
}

/** The new text within a new element, in order. */
function* newTextsIn(root: SourceElement): Generator<SourceText> {
  for (let node = root.firstChild; node !== null;) {
    if (isNewText(node)) yield node;
    let next = node instanceof SourceElement && node.tag === NO_RECORD ? node.firstChild : null;
    for (; next === null && node !== root; node = node!.parentNode) next = node!.nextSibling;
    node = next;
  }
}

function respell(out: Splicer, olds: readonly SourceText[], steps: readonly Step[]): void {
  if (!olds.some((old) => hasOwnSpelling(out, old, false))) return;
  olds = olds.filter(({ index, start, end }) => !dependsOnOtherDtd(out, index, start, end));
  const [{ index, start, end }] = olds;
  const { node: first } = steps[0];
  if (olds.length === 1 && steps.length === 1 && isNewText(first) && spells(index, start, end, first.given)) {
    steps[0].write = writeSourceText.bind(undefined, out, index, start, end);
    return;
  }
  let value = '';
  let respeller: Respeller | undefined;
  const writerOf = (text: SourceText, isApart: boolean): (() => void) => {
    const from = value.length;
    const to = (value += text.given!).length;
    return () => (respeller ??= new Respeller(out, olds, value)).write(from, to, isApart);
  };
  for (const step of steps) {
    const { node } = step;
    if (isNewText(node)) {
      step.write ??= writerOf(node, false);
    } else if (node instanceof SourceElement && node.tag === NO_RECORD && !step.model) {
      step.within ??= new Map();
      for (const text of newTextsIn(node)) step.within.set(text, { write: writerOf(text, true) });
    }
  }
}

export function respellTexts({ former, start, end, steps }: Change, out: Splicer): void {
  for (const step of steps) {
    const { node } = step;
    if (isNewText(node) && node.start < node.end) respell(out, [node], [step]);
  }
  if (start === end || former[start] === steps[0].node) return;
  if (
    end - start === 1 &&
    !(former[start] instanceof SourceText && hasOwnSpelling(out, former[start], false))
  )
    return;
  // Text that is only copied has its spelling.
  if (steps.every(({ node, model }) => model ?? (node instanceof SourceText && node.given === undefined)))
    return;
  let olds = former.slice(start, end).filter((node) => node instanceof SourceText);
  if (olds.length > 1) olds = olds.filter(wasContent);
  if (!olds.some((old) => hasOwnSpelling(out, old, false))) return;
  const originOf = originFinder(olds);
  const copied = new Set(steps.map(({ node }) => originOf(node)));
  respell(
    out,
    olds.filter((old) => !copied.has(old)),
    steps,
  );
}
