// New tags and attributes are written as their nearest examples are.
import type { SourceElement } from '../../source/element.ts';
import { NO_RECORD } from '../../source/node.ts';
import { formerChildAfter } from '../../source/parent.ts';
import { marginOf } from '../../source/spelling.ts';
import {
  ATTRIBUTES,
  CONTENT,
  NAME,
  SLOT_SIZE,
  START,
  VALUE_END,
  VALUE_START,
} from '../../xml/scan/records.ts';
import { hasLineEnd, linesOf } from '../deletions.ts';
import type { AttributeStyle, Step } from '../plan.ts';
import type { Splicer } from '../splicer.ts';
import { type Entry, writtenSlotsEnd } from '../tag-entries.ts';
import { examplesOf, namesakesOf, spelledName } from './examples.ts';
import { shiftOf } from './shifts.ts';
import type { Survey } from './survey.ts';

const mostAttributes = 64;

interface WrittenAttribute extends AttributeStyle {
  readonly name: string;
  /** Whether its value has a quote in it, which leaves no choice of quotes. */
  readonly isForced: boolean;
}

function attributeCount(element: SourceElement): number {
  return (writtenSlotsEnd(element) - element.index.records[element.tag + ATTRIBUTES]) / SLOT_SIZE;
}

/** The last attributes of a tag, as they are written. */
function writtenAttributes(element: SourceElement, most = mostAttributes): WrittenAttribute[] {
  const { records, slots, names, text } = element.index;
  const first = records[element.tag + ATTRIBUTES];
  const end = writtenSlotsEnd(element);
  const attributes: WrittenAttribute[] = [];
  for (let slot = Math.max(first, end - most * SLOT_SIZE); slot < end; slot += SLOT_SIZE) {
    const name = names[slots[slot + NAME]].text;
    const [start, valueStart] = [slots[slot + START], slots[slot + VALUE_START]];
    const previousEnd =
      slot === first
        ? records[element.tag + START] + 1 + spelledName(element).length
        : slots[slot - SLOT_SIZE + VALUE_END] + 1;
    const quote = text[valueStart - 1];
    attributes.push({
      name,
      space: text.slice(previousEnd, start),
      equals: text.slice(start + name.length, valueStart - 1),
      quote,
      isForced: quote === "'" && text.slice(valueStart, slots[slot + VALUE_END]).includes('"'),
    });
  }
  return attributes;
}

/** Whether a tag has attributes, and the last has `="` after its name. */
export function endsPlainly(element: SourceElement): boolean {
  if (element.tag === NO_RECORD || attributeCount(element) === 0) return false;
  const { slots, names, text } = element.index;
  const slot = writtenSlotsEnd(element) - SLOT_SIZE;
  const quote = slots[slot + START] + names[slots[slot + NAME]].text.length + 1;
  return slots[slot + VALUE_START] === quote + 1 && text[quote] === '"';
}

function punctuationOf(element: SourceElement): WrittenAttribute | undefined {
  const [last] = writtenAttributes(element, 1);
  return last?.isForced ? writtenAttributes(element, 4).findLast(({ isForced }) => !isForced) : last;
}

/** The white space before the `>` or `/>` of a start tag. */
function lastSpaceOf({ index, tag }: SourceElement): string {
  const end = index.records[tag + CONTENT] - (index.isEmptyTag(tag) ? 2 : 1);
  let start = end;
  while (index.text.charCodeAt(start - 1) <= 0x20) start--;
  return index.text.slice(start, end);
}

/** Some white space of an example's tag, for the tag of a new element. */
function spaceLike(example: SourceElement, space: string, step: Step, out: Splicer): string {
  if (!hasLineEnd(space)) return space;
  if (step.margin === '') return ' ';
  const [rest, , indentation] = linesOf(space);
  const line = out.withLineEnds(rest.replace(/^[ \t]*/, '') + indentation);
  return shiftOf(marginOf(example) || step.margin, step.margin)?.(line) ?? line;
}

function isOnePerLine(attributes: readonly WrittenAttribute[]): boolean {
  return attributes.length > 1 && attributes.slice(1).every(({ space }) => hasLineEnd(space));
}

/** The element whose attributes are most like some new ones. */
function closestTo(names: readonly string[], elements: readonly SourceElement[]): SourceElement | undefined {
  let best: SourceElement | undefined;
  let least = Infinity;
  for (const element of elements) {
    const count = attributeCount(element);
    if (count === 0 || count > mostAttributes) continue;
    const isSame =
      count === names.length && writtenAttributes(element).every(({ name }, at) => name === names[at]);
    const distance = isSame ? 0 : count === names.length ? 1 : count > 1 === names.length > 1 ? 2 : 3;
    if (distance < least) [best, least] = [element, distance];
  }
  return best;
}

/** The element that a new one takes the lines of its tag from. */
function layoutExample(step: Step, names: readonly string[]): SourceElement | undefined {
  const examples = examplesOf(step);
  const { text } = (step.node as SourceElement).nameParts;
  const namesake =
    closestTo(names, namesakesOf(step)) ??
    examples.find((each) => (spelledName(each) === text ? closestTo(names, [each]) : undefined));
  if (namesake && (attributeCount(namesake) > 1 || names.length < 2)) return namesake;
  // Another name says something only if its layout is no matter of width.
  const others = examples.peers().filter((peer) => attributeCount(peer) >= Math.min(2, names.length));
  const example = others.at(0) ?? examples.find((each) => (attributeCount(each) > 0 ? each : undefined));
  const isRule = (each: SourceElement): boolean => {
    const attributes = writtenAttributes(each);
    const startsBelow = hasLineEnd(attributes[0].space);
    return attributes.length === 1
      ? startsBelow
      : isOnePerLine(attributes) && (startsBelow || others.length > 0);
  };
  return example && isRule(example) && others.slice(1, 3).every(isRule) ? example : namesake;
}

function newSpaces(step: Step, names: readonly string[], out: Splicer): string[] {
  const example = layoutExample(step, names);
  if (!example) return [];
  const attributes = writtenAttributes(example);
  const startsBelow = hasLineEnd(attributes[0].space);
  const isByLine = attributes.length === 1 ? startsBelow : isOnePerLine(attributes);
  const oldName = spelledName(example);
  const { text } = (step.node as SourceElement).nameParts;
  const aligned = linesOf(step.margin)[2].length + oldName.length + 2;
  return names.map((_, at) => {
    const like = attributes.at(at) ?? (isByLine ? attributes.at(-1) : undefined);
    if (!like || !hasLineEnd(like.space)) return ' ';
    const space = spaceLike(example, like.space, step, out);
    // Attributes that stand below the first stay there under another name.
    const isAligned = !startsBelow && hasLineEnd(space) && linesOf(space)[2].length === aligned;
    return isAligned ? step.margin + ' '.repeat(text.length + 2) : space;
  });
}

/** The white space before an attribute that is added to a tag. */
function addedSpace(step: Step, own: readonly WrittenAttribute[], name: string, out: Splicer): string {
  const { space } = own.at(-1)!;
  const [rest, , indentation] = linesOf(space);
  const line = out.withLineEnds(rest.replace(/^[ \t]*/, '') + indentation);
  if (rest !== '') return step.shift?.(line) ?? line;
  const { text } = (step.node as SourceElement).nameParts;
  const following = (isWanted: (attributes: WrittenAttribute[]) => boolean): string | undefined =>
    examplesOf(step).find((each) => {
      const attributes = spelledName(each) === text ? writtenAttributes(each) : [];
      const startsAlike =
        attributes.length > own.length &&
        own.every(({ space }, at) => hasLineEnd(space) === hasLineEnd(attributes[at].space));
      if (!startsAlike || !isWanted(attributes)) return undefined;
      return hasLineEnd(attributes[own.length].space)
        ? spaceLike(each, attributes[own.length].space, step, out)
        : ' ';
    });
  return (
    following((attributes) => attributes[own.length].name === name) ??
    following((attributes) => attributes.length === own.length + 1) ??
    ' '
  );
}

export function attributeStyles(
  step: Step,
  names: readonly string[],
  out: Splicer,
  matchIndent: boolean,
): AttributeStyle[] {
  const spelled = (step.model?.node ?? step.node) as SourceElement;
  const own = spelled.tag === NO_RECORD ? [] : writtenAttributes(spelled, matchIndent ? mostAttributes : 4);
  let general = own.findLast(({ isForced }) => !isForced);
  const namesakes = general ? [] : namesakesOf(step);
  const namesake = namesakes.find(punctuationOf);
  const byName = namesake ? writtenAttributes(namesake).filter(({ isForced }) => !isForced) : [];
  general ??= byName.at(-1) ?? examplesOf(step).find(punctuationOf);
  const spaces = matchIndent && own.length === 0 ? newSpaces(step, names, out) : [];
  const added = matchIndent && own.length > 0 ? addedSpace(step, own, names[0], out) : ' ';
  return names.map((name, at) => {
    const { equals = '=', quote = '"' } = byName.find((each) => each.name === name) ?? general ?? {};
    // Spaces that line up a column of signs fit only their own name.
    return {
      space: spaces[at] ?? added,
      equals: /^ ?= ?$/.test(equals) ? equals : equals.endsWith(' ') ? ' = ' : '=',
      quote,
    };
  });
}

function isDeclaration({ name }: Entry): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

/**
 * The positions in `rest` of the entries to be written after each one that has a slot, and for `undefined` at the end.
 * A declaration joins the others, and an attribute that comes between two old ones stays there.
 */
export function followersOf(
  entries: readonly Entry[],
  rest: readonly Entry[],
): Map<Entry | undefined, number[]> | undefined {
  const count = entries.length - rest.length;
  if (rest.every((entry, at) => entry === entries[count + at] && !isDeclaration(entry))) return undefined;
  const positions = new Map(rest.map((entry, at) => [entry, at]));
  const last = entries.findLast((entry) => !positions.has(entry) && !isDeclaration(entry));
  const lastDeclaration = entries.findLast((entry) => !positions.has(entry) && isDeclaration(entry));
  const followers = new Map<Entry | undefined, number[]>();
  let previous: Entry | undefined;
  for (const entry of entries) {
    const at = positions.get(entry);
    const leader = isDeclaration(entry) ? lastDeclaration : previous;
    if (at !== undefined && !followers.get(leader)?.push(at)) followers.set(leader, [at]);
    if (at === undefined && !isDeclaration(entry)) previous = entry === last ? undefined : entry;
  }
  return followers;
}

function emptyEndingOf(element: SourceElement): string | undefined {
  if (!element.index.isEmptyTag(element.tag)) return undefined;
  const space = lastSpaceOf(element);
  return hasLineEnd(space) ? undefined : space === '' ? '/>' : ' />';
}

export function endingOf(
  step: Step,
  isEmpty: boolean,
  out: Splicer,
  matchIndent: boolean,
  survey: Survey,
): string {
  const element = step.node as SourceElement;
  const hasAttributes = element.attributes.length > 0;
  if (!isEmpty && !(matchIndent && hasAttributes)) return '>';
  const isPlain = isEmpty && survey.hasPlainEndings(step);
  if ((isPlain || !isEmpty) && survey.lacksName(step, element.nameParts.text)) return isEmpty ? '/>' : '>';
  const namesakes = namesakesOf(step).filter((each) => (formerChildAfter(each, null) === null) === isEmpty);
  const like = namesakes.find((each) => attributeCount(each) > 0 === hasAttributes) ?? namesakes.at(0);
  if (like && isEmpty && !like.index.isEmptyTag(like.tag)) return `></${element.nameParts.text}>`;
  const space = like ? lastSpaceOf(like) : '';
  if (matchIndent && hasAttributes && step.margin !== '' && hasLineEnd(space))
    return spaceLike(like!, space, step, out) + (isEmpty ? '/>' : '>');
  if (!isEmpty || isPlain) return isEmpty ? '/>' : '>';
  return (like && emptyEndingOf(like)) ?? examplesOf(step).find(emptyEndingOf) ?? '/>';
}
