import type { Key } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import type { SourceElement } from '../source/element.ts';
import { RESHAPED, type SourceNode } from '../source/node.ts';
import type { SourceDocument, SourceParent } from '../source/parent.ts';
import { isNamed, nextSourceNamed, sourceChildNamed, sourceTextWithin } from '../source/search.ts';
import { rootOf } from '../xdm/accessors.ts';
import { AFTER, RECORD_SIZE } from '../xml/scan/records.ts';

/** The elements that have one value. A change is only noted, and the list is made anew when it is next asked for. */
interface Bucket {
  count: number;
  /** In document order. A query may hold this array, so only the building of a table adds to it. */
  elements: SourceElement[];
  /** Since then: those that have got the value. It is `undefined` while none has got or lost it. */
  added: SourceElement[] | undefined;
}

function valuesAt(element: SourceElement, { path = [], attribute }: Key): string[] {
  let elements = [element];
  for (const [namespace, name] of path) {
    const children: SourceElement[] = [];
    for (const parent of elements) {
      for (let child = null; (child = sourceChildNamed(parent, namespace, name, child));)
        children.push(child);
    }
    elements = children;
  }
  return attribute
    ? elements.flatMap((each) => each.valueOfAttribute(...attribute) ?? [])
    : elements.map(sourceTextWithin);
}

/** The elements of a document by their values for one key. */
export class KeyTable {
  readonly key: Key;
  private readonly buckets = new Map<string, Bucket>();
  private readonly values = new Map<SourceElement, readonly string[]>();

  constructor(key: Key, document: SourceDocument) {
    this.key = key;
    this.eachWithin(document, (element) => this.add(element, this.valuesOf(element), true));
  }

  get size(): number {
    return this.values.size;
  }

  find(value: string): readonly SourceElement[] {
    const bucket = this.buckets.get(value);
    if (bucket === undefined) return [];
    if (bucket.added) this.renew(bucket, value);
    return bucket.elements;
  }

  private renew(bucket: Bucket, value: string): void {
    const hasValue = (element: SourceElement): boolean => this.values.get(element)?.includes(value) === true;
    const kept = [...bucket.elements, ...bucket.added!].filter(hasValue);
    bucket.elements = inDocumentOrder(kept) as SourceElement[];
    bucket.added = undefined;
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
  update(node: SourceNode, isInDocument: (node: SourceNode) => boolean): void {
    const element = node as SourceElement;
    const before = this.values.get(element);
    const now =
      isNamed(node, this.key.namespace, this.key.local) && isInDocument(node) && this.valuesOf(element);
    if (before) {
      if (now && now.length === before.length && now.every((value, index) => value === before[index])) return;
      this.values.delete(element);
      for (const value of before) {
        const bucket = this.buckets.get(value)!;
        bucket.added ??= [];
        if (--bucket.count === 0) this.buckets.delete(value);
      }
    }
    if (now) this.add(element, now, false);
  }

  private valuesOf(element: SourceElement): string[] {
    const values = valuesAt(element, this.key);
    return values.length > 1 ? [...new Set(values)] : values;
  }

  private add(element: SourceElement, values: readonly string[], isLast: boolean): void {
    this.values.set(element, values);
    for (const value of values) {
      const bucket = this.buckets.get(value);
      if (bucket === undefined) {
        this.buckets.set(value, { count: 1, elements: [element], added: undefined });
        continue;
      }
      bucket.count++;
      if (isLast) bucket.elements.push(element);
      else (bucket.added ??= []).push(element);
      // One that no query asks for must not grow.
      if (bucket.added && bucket.added.length > 2 * bucket.count)
        bucket.added = [...new Set(bucket.added)].filter((each) => this.values.get(each)?.includes(value));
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
  /** `null` where none pays, or where a value holds an entity that was not read: only a query that meets it may fail. */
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
      descriptions.set(
        key,
        (description = JSON.stringify([key.namespace, key.local, key.path, key.attribute])),
      );
    let table = this.tables.get(description);
    if (table === undefined)
      this.tables.set(
        description,
        (table = unlessUnread(() =>
          isNested(key, this.document) ? null : new KeyTable(key, this.document),
        )),
      );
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
          for (const node of edited) table.update(node, isInDocument);
          for (const root of moved) {
            const isIn = isInDocument(root);
            table.update(root, () => isIn);
            table.eachWithin(root, (element) => table.update(element, () => isIn));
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

/** Whether the elements of a key lie so deep within each other that their texts would come to many times the document. */
function isNested(
  { namespace, local, attribute }: Key,
  { tree: { index, records } }: SourceDocument,
): boolean {
  if (attribute) return false;
  const covered = index
    .listOf(namespace, local)
    .records.reduce((sum, record) => sum + records[record + AFTER] - record, 0);
  return covered > 8 * records[AFTER];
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
