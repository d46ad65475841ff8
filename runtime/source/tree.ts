import type { ElementNode, Key, Recorder, Transaction, XdmNode } from '../base/dom.ts';
import { utf8 } from '../encodings/unicode.ts';
import {
  AFTER,
  CONTENT,
  END,
  NAME,
  NO_NAME,
  PARENT,
  PREVIOUS,
  RECORD_SIZE,
  START,
} from '../xml/scan/records.ts';
import { SourceIndex } from '../xml/scan/source-index.ts';
import { SourceElement } from './element.ts';
import { SourceCommentOrInstruction, SourceText } from './leaves.ts';
import { NO_RECORD, type SourceNode } from './node.ts';
import type { SourceParent } from './parent.ts';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/** What makes a document last from call to call. Only `loadXml` makes one. */
export interface Keeper {
  readonly document: XdmNode;
  /** Takes the changes to its nodes. */
  readonly recorder: Recorder;
  /** The nodes that have been marked `EDITED` since its text was written. */
  readonly edited: SourceNode[];
  /** Those that have got a `formerNext` since. */
  readonly neighbours: SourceNode[];
  /** Those that have been inserted or removed since. */
  readonly moved: SourceNode[];
  /** How long some of its patched nodes are, as they were last written. */
  readonly lengths: Map<SourceNode, number>;
  readonly memory: WeakMap<object, unknown>;
  /** Numbers the states of the text. An undo goes back to the earlier number. */
  readonly state: number;
  begin(targets: readonly XdmNode[], recorder: Recorder): Transaction;
  keyed(origin: SourceParent, key: Key, value: string): readonly ElementNode[] | null;
  /** The first line end of its text, or `''`. */
  lineEnd(): string;
}

/** The nodes that have been reached in one subtree of an index. A document has one, and so has each copy. */
export class SourceTree {
  readonly index: SourceIndex;
  readonly records: Int32Array;
  readonly root: number;
  /** The node of the root, which most copies never get beyond. */
  top: SourceNode | undefined = undefined;
  /** Whether its nodes are a whole tree, and all as their records have them. */
  isPristine = true;
  isCopy = false;
  /** Whether it is a copy out of a loaded document, whose nodes may be spelled in several texts. */
  isOfLoaded = false;
  keeper: Keeper | undefined = undefined;
  /** For a copy out of an edited tree, the namespaces around the original, which the records may not tell. */
  around: ReadonlyMap<string, string> | undefined = undefined;
  /** Likewise the margin of the original's line, and the spaces that ended it. */
  margin: string | undefined = undefined;
  trail: string | undefined = undefined;
  /** The other nodes by record, in pages, so that a tree costs only as much as is reached of it. */
  pages: (SourceNode | undefined)[][] | undefined = undefined;

  constructor(index: SourceIndex, root: number) {
    this.index = index;
    this.records = index.records;
    this.root = root;
  }

  /** The one node for a record below the root. */
  nodeAt<Node extends SourceNode = SourceNode>(record: number): Node {
    const position = (record - this.root) >> 3;
    return (this.pageOf(position)[position & (PAGE_SIZE - 1)] ??= this.create(record)) as Node;
  }

  /** Makes a node the one for its record. */
  register(node: SourceNode): void {
    const position = (node.record - this.root) >> 3;
    if (position === 0) this.top = node;
    else this.pageOf(position)[position & (PAGE_SIZE - 1)] = node;
  }

  private pageOf(position: number): (SourceNode | undefined)[] {
    return this.pages?.[position >> PAGE_BITS] ?? this.addPage(position >> PAGE_BITS);
  }

  private addPage(number: number): (SourceNode | undefined)[] {
    const size = (this.records[this.root + AFTER] - this.root) >> 3;
    this.pages ??= new Array<SourceNode[]>((size >> PAGE_BITS) + 1);
    return (this.pages[number] = new Array<SourceNode | undefined>(Math.min(size, PAGE_SIZE)));
  }

  private create(record: number): SourceNode {
    const name = this.records[record + NAME];
    return name === NO_NAME
      ? new SourceCommentOrInstruction(this, record, this.index.targetOf(record), undefined)
      : new SourceElement(this, record, this.index.names[name]);
  }

  linkParent(node: SourceNode): SourceParent {
    const record = this.records[node.record + PARENT];
    return (node.parent = (record === this.root ? this.top : this.nodeAt(record)) as SourceParent);
  }

  linkFirst(parent: SourceParent): SourceNode | null {
    const first = parent.record + RECORD_SIZE;
    this.linkAcross(parent, null, first < this.records[parent.record + AFTER] ? this.nodeAt(first) : null);
    return parent.first as SourceNode | null;
  }

  linkLast(parent: SourceParent): SourceNode | null {
    const first = parent.record + RECORD_SIZE;
    const hasChildren = first < this.records[parent.record + AFTER];
    this.linkAcross(parent, hasChildren ? this.nodeAt(this.records[first + PREVIOUS]) : null, null);
    return parent.last as SourceNode | null;
  }

  linkNext(node: SourceNode): SourceNode | null {
    const parent = node.parentNode!;
    const next = this.records[node.record + AFTER];
    this.linkAcross(parent, node, next < this.records[parent.record + AFTER] ? this.nodeAt(next) : null);
    return node.next as SourceNode | null;
  }

  linkPrevious(node: SourceNode): SourceNode | null {
    const parent = node.parentNode!;
    const isFirst = node.record === parent.record + RECORD_SIZE;
    this.linkAcross(parent, isFirst ? null : this.nodeAt(this.records[node.record + PREVIOUS]), node);
    return node.previous as SourceNode | null;
  }

  /** Links two neighbouring records, through the text between them if there is any. */
  private linkAcross(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): void {
    const start = this.gapStart(parent, left);
    const end = this.gapEnd(parent, right);
    let afterLeft = right;
    let beforeRight = left;
    if (start < end && parent.record !== 0) {
      const text = new SourceText(this, start, end, undefined);
      text.parent = parent;
      text.previous = left;
      text.next = right;
      afterLeft = beforeRight = text;
    }
    if (left === null) {
      parent.first = afterLeft;
    } else {
      left.next = afterLeft;
      left.parent = parent;
    }
    if (right === null) {
      parent.last = beforeRight;
    } else {
      right.previous = beforeRight;
      right.parent = parent;
    }
  }

  /** The first record after a child, or for `null` the first within the parent. */
  recordAfter(parent: SourceParent, child: SourceNode | null): number {
    return child === null ? parent.record + RECORD_SIZE : this.records[child.record + AFTER];
  }

  /**
   * The next child of a parent that exists as an object, after `child` or from the start. Where the link to it is
   * `undefined`, what lies between is as in the records. Children from the record `end` on are not looked at.
   */
  nextReached(parent: SourceParent, child: SourceNode | null, end?: number): SourceNode | null {
    const next = child === null ? parent.first : child.next;
    if (next !== undefined) return next;
    const { records, pages } = this;
    if (pages === undefined) return null;
    end ??= records[parent.record + AFTER];
    for (let record = this.recordAfter(parent, child); record < end; record = records[record + AFTER]) {
      let position = (record - this.root) >> 3;
      if (pages[position >> PAGE_BITS] === undefined) {
        record = this.childInNextPage(parent, position >> PAGE_BITS, end);
        if (record >= end) break;
        position = (record - this.root) >> 3;
      }
      const node = pages[position >> PAGE_BITS]?.[position & (PAGE_SIZE - 1)];
      if (node !== undefined) return node;
    }
    return null;
  }

  /** The child that holds the first record of the next page with any nodes, or a record from `end` on. */
  private childInNextPage(parent: SourceParent, page: number, end: number): number {
    const { records, root } = this;
    let record = root + (page << PAGE_BITS) * RECORD_SIZE;
    for (; record < end && this.pages![page] === undefined; page++) record += PAGE_SIZE * RECORD_SIZE;
    while (record < end && records[record + PARENT] !== parent.record) record = records[record + PARENT];
    return record;
  }

  /** Where what lies between two children starts in the text; `null` is either end. */
  gapStart(parent: SourceParent, left: SourceNode | null): number {
    return left === null ? this.records[parent.record + CONTENT] : this.records[left.record + END];
  }

  gapEnd(parent: SourceParent, right: SourceNode | null): number {
    return right === null ? this.index.contentEnd(parent.record) : this.records[right.record + START];
  }
}

/** Whether the nodes of a tree were all spelled as its records say, before the unwritten edits. */
export function isOneText({ keeper, isOfLoaded }: SourceTree): boolean {
  return keeper === undefined && !isOfLoaded;
}

let sourceless: SourceTree | undefined;

/** The tree of all nodes that have no record. It holds none of them. */
export function sourcelessTree(): SourceTree {
  if (sourceless === undefined) {
    sourceless = new SourceTree(new SourceIndex('', utf8, undefined), NO_RECORD);
    sourceless.isPristine = false;
  }
  return sourceless;
}
