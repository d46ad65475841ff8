import type { Key, KeyStep } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import type { SourceElement } from '../source/element.ts';
import { RESHAPED, type SourceNode } from '../source/node.ts';
import type { SourceDocument, SourceParent } from '../source/parent.ts';
import { isNamed, nextSourceNamed, sourceChildNamed, sourceTextWithin } from '../source/search.ts';
import { rootOf } from '../xdm/accessors.ts';
import { AFTER, RECORD_SIZE } from '../xml/scan/source-index.ts';

/** The elements that have one value. */
interface Bucket {
  elements: SourceElement[];
  isSorted: boolean;
}

function valuesAt(element: SourceElement, path: readonly KeyStep[]): string[] {
  let elements = [element];
  for (const [namespace, name] of path) {
    if (name[0] === '@')
      return elements.flatMap((each) => each.valueOfAttribute(namespace, name.slice(1)) ?? []);
    const children: SourceElement[] = [];
    for (const parent of elements) {
      for (let child = null; (child = sourceChildNamed(parent, namespace, name, child));)
        children.push(child);
    }
    elements = children;
  }
  return elements.map(sourceTextWithin);
}

/** The elements of a document by their values for one key. */
class KeyTable {
  readonly key: Key;
  private readonly buckets = new Map<string, Bucket>();
  private readonly values = new Map<SourceElement, readonly string[]>();

  constructor(key: Key, document: SourceDocument) {
    this.key = key;
    this.eachWithin(document, (element) => this.add(element, true));
  }

  get size(): number {
    return this.values.size;
  }

  find(value: string): readonly SourceElement[] {
    const bucket = this.buckets.get(value);
    if (bucket === undefined) return [];
    if (!bucket.isSorted) bucket.elements = inDocumentOrder(bucket.elements) as SourceElement[];
    bucket.isSorted = true;
    return bucket.elements;
  }

  eachWithin(root: SourceNode, action: (element: SourceElement) => void): void {
    const { namespace, local } = this.key;
    for (
      let node = nextSourceNamed(root, root, namespace, local);
      node;
      node = nextSourceNamed(node, root, namespace, local)
    )
      action(node);
  }

  /** Brings one node up to date, whatever it is or was. */
  update(node: SourceNode, isInDocument: boolean): void {
    const element = node as SourceElement;
    const before = this.values.get(element);
    const isMember = isInDocument && isNamed(node, this.key.namespace, this.key.local);
    if (before) {
      const now = isMember && this.valuesOf(element);
      if (now && now.length === before.length && now.every((value, index) => value === before[index])) return;
      this.values.delete(element);
      for (const value of before) {
        const bucket = this.buckets.get(value)!;
        // A query may still hold the list.
        bucket.elements = bucket.elements.filter((other) => other !== element);
        if (bucket.elements.length === 0) this.buckets.delete(value);
      }
    }
    if (isMember) this.add(element, false);
  }

  private valuesOf(element: SourceElement): string[] {
    const values = valuesAt(element, this.key.path);
    return values.length > 1 ? [...new Set(values)] : values;
  }

  private add(element: SourceElement, isLast: boolean): void {
    const values = this.valuesOf(element);
    this.values.set(element, values);
    for (const value of values) {
      const bucket = this.buckets.get(value);
      if (bucket === undefined) this.buckets.set(value, { elements: [element], isSorted: true });
      else if (isLast) bucket.elements.push(element);
      else this.buckets.set(value, { elements: [...bucket.elements, element], isSorted: false });
    }
  }
}

/** A subtree of up to this many records is quicker to walk. */
const fewRecords = 32;
/** After more changes than this, and than a share of a table, it is quicker to build that again when it is needed. */
const manyChanges = 32;

const descriptions = /* @__PURE__ */ new WeakMap<Key, string>();

/** The key tables of one document, each built on first use and then kept right. */
export class Keys {
  private readonly document: SourceDocument;
  /** `null` where a value holds an entity that was not read, which only a query that meets it may report. */
  private readonly tables = new Map<string, KeyTable | null>();

  constructor(document: SourceDocument) {
    this.document = document;
  }

  find(origin: SourceParent, key: Key, value: string): readonly SourceElement[] | null {
    const { document } = this;
    const size = (origin.tree.records[origin.record + AFTER] - origin.record) / RECORD_SIZE;
    const isSmall = size <= fewRecords && (origin.state & RESHAPED) === 0;
    if (isSmall || rootOf(origin) !== document) return null;
    const found = this.tableFor(key)?.find(value) ?? null;
    if (found === null || origin === document) return found;
    return found.length > size ? null : found.filter((element) => isWithin(element, origin));
  }

  private tableFor(key: Key): KeyTable | null {
    let description = descriptions.get(key);
    if (!description)
      descriptions.set(key, (description = JSON.stringify([key.namespace, key.local, key.path])));
    let table = this.tables.get(description);
    if (table === undefined)
      this.tables.set(description, (table = unlessUnread(() => new KeyTable(key, this.document))));
    return table;
  }

  /** Takes the nodes that have been edited, and the roots of those that were inserted or removed. */
  update(
    edited: readonly SourceNode[],
    moved: readonly SourceNode[],
    isInDocument: (node: SourceNode) => boolean,
  ): void {
    for (const [description, table] of this.tables) {
      const isKept =
        table &&
        edited.length + moved.length < manyChanges + table.size / 8 &&
        unlessUnread(() => {
          for (const node of edited) table.update(node, isInDocument(node));
          for (const root of moved) {
            const isIn = isInDocument(root);
            table.update(root, isIn);
            table.eachWithin(root, (element) => table.update(element, isIn));
          }
          return true;
        });
      if (!isKept) this.tables.delete(description);
    }
  }

  clear(): void {
    this.tables.clear();
  }
}

function isWithin(node: SourceNode, ancestor: SourceNode): boolean {
  let parent = node.parentNode;
  while (parent !== null && parent !== ancestor) parent = parent.parentNode;
  return parent !== null;
}

function unlessUnread<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof XQueryError) return null;
    throw error;
  }
}
