// The passes that make an edit look as the file's author would have typed it, and their order.
import { xmlnsNamespace } from '../../base/dom.ts';
import { keepShapesOf } from '../../base/keep-shape.ts';
import type { SourceAttribute } from '../../source/attribute.ts';
import type { SourceElement } from '../../source/element.ts';
import type { SourceNode } from '../../source/node.ts';
import type { SourceDocument } from '../../source/parent.ts';
import { sampleWriter } from '../elements.ts';
import type { AttributeStyle, Change, PrologEdit, Step, Stretch, WritingPasses } from '../plan.ts';
import type { OutputScope } from '../scope.ts';
import type { Splicer } from '../splicer.ts';
import { writeRenamedTag } from '../start-tag.ts';
import type { Entry } from '../tag-entries.ts';
import { doctypeEdit } from './doctype.ts';
import { examplesAmong, findExamples, sampleExamples } from './examples.ts';
import { layOutInserted } from './insertions.ts';
import { LineComments } from './line-comments.ts';
import { findModels } from './replacements.ts';
import { enterElement, placeAt } from './shifts.ts';
import { type Survey, surveyOf } from './survey.ts';
import { attributeStyles, endingOf, endsPlainly, followersOf } from './tags.ts';
import { respellTexts } from './texts.ts';
import { hasOwnSpelling, Respeller } from './values.ts';

export class Passes implements WritingPasses {
  private readonly out: Splicer;
  private readonly matchIndent: boolean;
  private readonly survey: Survey;
  private lineComments: LineComments | undefined = undefined;

  constructor(out: Splicer, matchIndent: boolean) {
    this.out = out;
    this.matchIndent = matchIndent;
    this.survey = surveyOf(out.home);
    keepShapesOf(samplePasses);
  }

  beforeGap(parent: Step, left: SourceNode | null): void {
    if (this.matchIndent) (this.lineComments ??= new LineComments()).keep(parent, left);
  }

  change(change: Change): void {
    const { within } = change.parent;
    if (within) for (const step of change.steps) Object.assign(step, within.get(step.node));
    findModels(change, this.out);
    respellTexts(change, this.out);
    findExamples(change);
    if (this.matchIndent) layOutInserted(change, this.out);
  }

  top(step: Step, replaced: SourceNode | undefined): void {
    const former = replaced ? [replaced] : [];
    findModels({ former, start: 0, end: former.length, steps: [step] }, this.out);
    step.examples = examplesAmong(former, null);
    if (this.matchIndent) placeAt(step, step.margin || this.out.firstLineEnd);
  }

  enter(step: Step): void {
    enterElement(step, this.out.firstLineEnd);
  }

  writeValue(old: Stretch, value: string, quote: string): boolean {
    if (!hasOwnSpelling(this.out, old, true)) return false;
    new Respeller(this.out, [old], value, quote).write(0, value.length);
    return true;
  }

  attributeStyles(step: Step, entries: readonly Entry[]): AttributeStyle[] | undefined {
    // What an element spells out for being taken out of its document is no edit.
    const isEdit = ({ slot, namespaceURI }: SourceAttribute): boolean =>
      slot < 0 && namespaceURI !== xmlnsNamespace;
    const { tag, attributes } = step.node as SourceElement;
    if (!this.out.isDocument && tag >= 0 && !attributes.some(isEdit)) return undefined;
    if (!this.matchIndent && endsPlainly((step.model?.node ?? step.node) as SourceElement)) return undefined;
    if (this.survey.hasPlainAttributes(step, this.matchIndent)) return undefined;
    const names = entries.map(({ name }) => name);
    return attributeStyles(step, names, this.out, this.matchIndent);
  }

  followersOf(
    entries: readonly Entry[],
    rest: readonly Entry[],
  ): Map<Entry | undefined, number[]> | undefined {
    return followersOf(entries, rest);
  }

  writeRenamedTag(element: SourceElement, scope: OutputScope): number {
    return writeRenamedTag(this.out, element, scope);
  }

  ending(step: Step, isEmpty: boolean): string {
    return endingOf(step, isEmpty, this.out, this.matchIndent, this.survey);
  }

  doctype(document: SourceDocument): PrologEdit | undefined {
    return doctypeEdit(document, this.out);
  }
}

function samplePasses(): object {
  return [sampleWriter({ Passes }), sampleExamples()];
}
