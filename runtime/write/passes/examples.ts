// The elements that new markup may take after: its siblings, its parent, what is in its siblings, and so on outward.
import { SourceElement } from '../../source/element.ts';
import { NO_RECORD, type SourceNode } from '../../source/node.ts';
import { formerChildAfter, type SourceParent } from '../../source/parent.ts';
import { CONTENT, END, START } from '../../xml/scan/records.ts';
import { lengthOf, ROOM, sideOf } from '../neighbours.ts';
import type { Change, Examples, Place, Step } from '../plan.ts';

const mostPeers = 16;
const mostExamples = 64;

function isElement(node: SourceNode | undefined): node is SourceElement {
  return node instanceof SourceElement;
}

/** The first elements that were in an element, added to a list. */
export function formerElementsIn(parent: SourceParent, elements: SourceElement[] = []): SourceElement[] {
  let child = formerChildAfter(parent, null);
  for (
    let count = 0;
    child !== null && count < 2 * mostPeers;
    count++, child = formerChildAfter(parent, child)
  )
    if (isElement(child)) elements.push(child);
  return elements;
}

/** The place of a node that stays, for `sideOf` to skip. */
export function placeOf(node: SourceNode): Place {
  return { element: node.parentNode!, left: node, right: node, former: [], start: 0, end: 0 };
}

/** Adds the elements of two sides in turn. */
function addNearestFirst(
  elements: SourceElement[],
  left: readonly SourceNode[],
  right: readonly SourceNode[],
): void {
  for (let before = 0, after = 0; before < left.length || after < right.length;) {
    while (before < left.length && !isElement(left[before])) before++;
    if (before < left.length) elements.push(left[before++] as SourceElement);
    while (after < right.length && !isElement(right[after])) after++;
    if (after < right.length) elements.push(right[after++] as SourceElement);
  }
}

/** Those around a place in the source. It looks no further than it is asked to. */
class Surroundings implements Examples {
  private readonly found: SourceElement[] = [];
  /** Those whose children have not been looked at start here. */
  private opened = 0;
  private siblings: readonly SourceElement[] | undefined = undefined;
  private readonly place: Place;
  private readonly skip: boolean;
  private leftRoom = ROOM;
  private rightRoom: number;
  private ancestor: SourceParent | null;

  constructor(place: Place, rightRoom = ROOM, skip = false) {
    this.place = place;
    this.skip = skip;
    this.rightRoom = rightRoom;
    this.ancestor = place.element;
  }

  peers(): readonly SourceElement[] {
    if (this.siblings) return this.siblings;
    const { former, start, end } = this.place;
    const removed = former.slice(start, Math.min(end, start + 2 * mostPeers)).filter(isElement);
    return (this.siblings = this.addLevel(this.place, this.skip, removed));
  }

  private addLevel(place: Place | undefined, skip: boolean, elements: SourceElement[]): SourceElement[] {
    const left = place && this.leftRoom >= 0 ? sideOf(place, true, this.leftRoom, skip) : undefined;
    const right = place && this.rightRoom >= 0 ? sideOf(place, false, this.rightRoom, skip) : undefined;
    addNearestFirst(elements, left?.nodes ?? [], right?.nodes ?? []);
    for (const element of elements) this.found.push(element);
    this.leftRoom = left?.room ?? -1;
    this.rightRoom = right?.room ?? -1;
    const parent = this.ancestor;
    if (parent instanceof SourceElement && parent.tag !== NO_RECORD) {
      const { index, tag } = parent;
      this.found.push(parent);
      this.leftRoom -= index.records[tag + CONTENT] - index.records[tag + START];
      this.rightRoom -= index.records[tag + END] - index.contentEnd(tag);
    }
    return elements;
  }

  private grow(): boolean {
    const { ancestor, found } = this;
    // What is in the ancestor is known.
    if (this.opened < found.length && found[this.opened] === ancestor) this.opened++;
    if (this.opened < found.length) {
      formerElementsIn(found[this.opened++], found);
      return true;
    }
    if (!(ancestor?.parentNode instanceof SourceElement)) return false;
    this.ancestor = ancestor.parentNode;
    this.addLevel(ancestor.isInPlace() ? placeOf(ancestor) : undefined, true, []);
    return true;
  }

  find<Found>(read: (element: SourceElement) => Found | undefined): Found | undefined {
    this.peers();
    for (let at = 0, tries = 0; at < mostExamples && tries < 2 * mostExamples;) {
      if (at === this.found.length) {
        if (!this.grow()) break;
        tries++;
        continue;
      }
      const answer = read(this.found[at++]);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}

/** Those for the children of a new element: what is in the elements that it is like, and then its own. */
class Inside implements Examples {
  readonly outer: Examples;
  private readonly elements: readonly SourceElement[];

  constructor(elements: readonly SourceElement[], outer: Examples) {
    this.elements = elements;
    this.outer = outer instanceof Inside ? outer.outer : outer;
  }

  peers(): readonly SourceElement[] {
    return this.elements;
  }

  find<Found>(read: (element: SourceElement) => Found | undefined): Found | undefined {
    for (const element of this.elements) {
      const answer = read(element);
      if (answer !== undefined) return answer;
    }
    return this.outer.find(read);
  }
}

export function spelledName({ index, tag }: SourceElement): string {
  return index.nameOf(tag).text;
}

/** Those of a new element, or of one that stays. */
export function examplesOf(step: Step): Examples {
  const { node } = step;
  return (step.examples ??=
    node.isInPlace() && node.parentNode instanceof SourceElement
      ? new Surroundings(placeOf(node), ROOM - lengthOf(node, ROOM), true)
      : examplesAmong([], node.parentNode));
}

/** For a place that has no neighbours but the nodes that were there. */
export function examplesAmong(former: readonly SourceNode[], element: SourceParent | null): Examples {
  return new Surroundings({
    element: element!,
    left: null,
    right: null,
    former,
    start: 0,
    end: former.length,
  });
}

export function sampleExamples(): Examples {
  return new Inside([], examplesAmong([], null));
}

/** The peers of the same name, nearest first. */
export function namesakesOf(step: Step): SourceElement[] {
  const { text } = (step.node as SourceElement).nameParts;
  return examplesOf(step)
    .peers()
    .filter((peer) => spelledName(peer) === text);
}

export function findExamples(change: Change): void {
  const { parent, steps } = change;
  let examples: Examples | undefined;
  for (const step of steps) {
    if (!isElement(step.node)) continue;
    if (examples === undefined && change.element.tag === NO_RECORD) {
      const likes = parent.model ? [parent.model.node as SourceElement] : namesakesOf(parent).slice(0, 3);
      examples = new Inside(
        likes.reduce((elements: SourceElement[], like) => formerElementsIn(like, elements), []),
        examplesOf(parent),
      );
    }
    step.examples = examples ??= new Surroundings(change);
  }
}
