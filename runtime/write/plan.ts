// What the passes read and decide. The writer cuts the edits into changes, hands each to the passes, and writes that.
import type { SourceElement } from '../source/element.ts';
import type { SourceNode } from '../source/node.ts';
import type { SourceDocument, SourceParent } from '../source/parent.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import type { OutputScope } from './scope.ts';
import type { Splicer } from './splicer.ts';
import type { Entry } from './tag-entries.ts';

export interface WriteOptions {
  /** White space around inserted, moved and deleted nodes is made what their neighbours have. */
  readonly matchIndent?: boolean;
  /** Without them, what is new is written plainly. A deletion needs none. */
  readonly Passes?: new (out: Splicer, matchIndent: boolean) => WritingPasses;
  /** Hears of each changed gap that ends in white space which a change to the child after it would take in. */
  readonly noteOpenSpace?: (right: SourceNode | null, space: string) => void;
}

export interface Stretch {
  readonly index: SourceIndex;
  readonly start: number;
  readonly end: number;
}

/** Moves the lines that start in some white space or tag to another indentation. */
export type Shift = (text: string) => string;

/** A removed node whose spelling a new one takes. A margin is a line end and the indentation after it, or `''`. */
export interface Model {
  readonly node: SourceNode;
  readonly margin: string;
}

/** The elements that a new one may take after, nearest first. */
export interface Examples {
  /** Its siblings, or what stands for them within new content. */
  peers(): readonly SourceElement[];
  /** The first answer for a peer, or else for an element further away. */
  find<Found>(read: (element: SourceElement) => Found | undefined): Found | undefined;
}

/** A node to be written, with what has been decided about it. */
export class Step {
  readonly node: SourceNode;
  readonly parent: Step | undefined;
  /** The white space before it. */
  lead = '';
  /** That of its line in the output, if it starts one. */
  margin = '';
  /** One level of indentation, as far as it is known here. */
  unit: string | undefined;
  shift: Shift | undefined;
  /** Whether the white space within it is content. */
  isVerbatim: boolean;
  model: Model | undefined = undefined;
  examples: Examples | undefined = undefined;
  /** What was decided about nodes within it, together with itself. */
  within: Map<SourceNode, Partial<Step>> | undefined;
  /** Writes a node without children, in place of the plain way. */
  write: (() => void) | undefined = undefined;

  constructor(node: SourceNode, parent: Step | undefined) {
    this.node = node;
    this.parent = parent;
    this.unit = parent?.unit;
    this.shift = parent?.isVerbatim ? undefined : parent?.shift;
    this.isVerbatim = parent?.isVerbatim ?? false;
    this.within = parent?.within;
  }
}

/** A place among the children that an element had before the edits. */
export interface Place {
  readonly element: SourceParent;
  /** The nearest children that stay, other than text; `null` is either end. */
  readonly left: SourceNode | null;
  readonly right: SourceNode | null;
  /** What was between those, and the part of it that is at this place. */
  readonly former: readonly SourceNode[];
  readonly start: number;
  readonly end: number;
  /** Those of them, and `right`, at which text other than white space has been put. */
  readonly filled?: ReadonlySet<SourceNode | null | undefined> | undefined;
}

/** What happens at one place: the former nodes there go, and new ones come. */
export interface Change extends Place {
  readonly parent: Step;
  readonly steps: readonly Step[];
  /** Whether nothing but white space is written before it in its parent. */
  readonly isFirst: boolean;
  /** With `matchIndent`, the white space on either side. */
  before: string;
  after: string;
}

export interface AttributeStyle {
  readonly space: string;
  /** All between the name and the opening quote. */
  readonly equals: string;
  readonly quote: string;
}

/** New text for a stretch of the prolog. */
export interface PrologEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface WritingPasses {
  /** Before the gap after a child is read. It may move what is inserted there. */
  beforeGap(parent: Step, left: SourceNode | null): void;
  change(change: Change): void;
  /** For a new element that is written without a parent, in the place of an old one if there was one. */
  top(step: Step, replaced: SourceNode | undefined): void;
  /** With `matchIndent`, before an element is written. */
  enter(step: Step): void;
  /** Writes an attribute's new value in place of an old one, unless there is nothing to keep of that. */
  writeValue(old: Stretch, value: string, quote: string): boolean;
  /** For the attributes that a tag gets, beside those that it keeps. Nothing stands for the plain style. */
  attributeStyles(step: Step, entries: readonly Entry[]): AttributeStyle[] | undefined;
  /** Where the entries that have no slot go, unless that is the end of the tag. */
  followersOf(
    entries: readonly Entry[],
    rest: readonly Entry[],
  ): Map<Entry | undefined, number[]> | undefined;
  /** A shortcut for `writeStartTag`, which returns 0 where it does not apply. */
  writeRenamedTag(element: SourceElement, scope: OutputScope): number;
  /** All that follows the attributes of a new start tag, and for an empty element its end. */
  ending(step: Step, isEmpty: boolean): string;
  doctype(document: SourceDocument): PrologEdit | undefined;
}
