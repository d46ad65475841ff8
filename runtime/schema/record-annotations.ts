// The annotations of unedited text are kept by record, so that validation makes no nodes, and is taken back at once.

import { ATTRIBUTE, ELEMENT, type Recorder, type XdmNode } from '../base/dom.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { NO_SLOT, type SourceAttribute } from '../source/attribute.ts';
import type { SourceElement } from '../source/element.ts';
import type { SourceTree } from '../source/tree.ts';
import { Journal } from '../update/journal.ts';
import { setAnnotation } from '../update/types.ts';
import { type Annotation, type AnnotationStore, wrapAnnotationStore } from '../xdm/annotations.ts';
import { AFTER, ATTRIBUTES, RECORD_SIZE, SLOT_SIZE } from '../xml/scan/records.ts';

/** The table in force for each tree. */
let tables: WeakMap<SourceTree, RecordAnnotations> | undefined;

/** Where it has an annotation for an element, it speaks for that element and for its spelled attributes. */
export class RecordAnnotations {
  readonly tree: SourceTree;
  /** Takes back what `release` has put beside nodes. */
  readonly released = new Journal();
  private readonly firstSlot: number;
  private readonly elements: (Annotation | undefined)[];
  private readonly attributes: (Annotation | undefined)[];

  /** It begins as the table in force, which it does not change. */
  constructor(tree: SourceTree) {
    const { records, root } = tree;
    const end = records[root + AFTER];
    const earlier = tables?.get(tree);
    this.tree = tree;
    this.firstSlot = records[root + ATTRIBUTES];
    this.elements = earlier?.elements.slice() ?? new Array<Annotation>((end - root) / RECORD_SIZE);
    this.attributes =
      earlier?.attributes.slice() ??
      new Array<Annotation>((records[end + ATTRIBUTES] - this.firstSlot) / SLOT_SIZE);
  }

  ofElement(record: number): Annotation | undefined {
    return this.elements[(record - this.tree.root) / RECORD_SIZE];
  }

  ofAttribute(slot: number): Annotation | undefined {
    return this.attributes[(slot - this.firstSlot) / SLOT_SIZE];
  }

  setElement(record: number, annotation: Annotation | undefined): void {
    this.elements[(record - this.tree.root) / RECORD_SIZE] = annotation;
  }

  setAttribute(slot: number, annotation: Annotation | undefined): void {
    this.attributes[(slot - this.firstSlot) / SLOT_SIZE] = annotation;
  }

  /**
   * Moves the annotations of an element and its attributes to their nodes. An update changes an element's annotation
   * before it changes its tag, so no attribute from elsewhere is ever looked up by its slot.
   */
  release(element: SourceElement): void {
    const annotation = this.ofElement(element.record);
    this.setElement(element.record, undefined);
    setAnnotation(this.released, element, annotation);
    for (const attribute of element.attributes) {
      if (attribute.slot !== NO_SLOT)
        setAnnotation(this.released, attribute, this.ofAttribute(attribute.slot));
    }
  }
}

/** Puts a table in force for its tree. */
export function adoptAnnotations(journal: Recorder, table: RecordAnnotations): void {
  if (tables === undefined) {
    tables = new WeakMap();
    wrapAnnotationStore(withTables);
    keepShapesOf(sampleTable);
  }
  journal.record(dropAnnotations, table, tables.get(table.tree));
  tables.set(table.tree, table);
}

function sampleTable(): RecordAnnotations {
  return new RecordAnnotations({ records: new Int32Array(RECORD_SIZE), root: 0 } as SourceTree);
}

function dropAnnotations(journal: Recorder, table: RecordAnnotations, earlier?: RecordAnnotations): void {
  table.released.replay(journal);
  journal.record(adoptAnnotations, table);
  if (earlier) tables!.set(table.tree, earlier);
  else tables!.delete(table.tree);
}

/** The element whose record a node is part of. */
function holderOf(node: XdmNode): SourceElement | null {
  if (node.treeKind === undefined) return null;
  if (node.nodeType === ELEMENT) return node as SourceElement;
  const attribute = node as SourceAttribute;
  return node.nodeType === ATTRIBUTE && attribute.slot !== NO_SLOT ? attribute.owner : null;
}

function tableOf(element: SourceElement | null): RecordAnnotations | undefined {
  const table = element === null ? undefined : tables!.get(element.tree);
  return table?.ofElement(element!.record) && table;
}

function withTables(byNode: AnnotationStore): AnnotationStore {
  const release = (node: XdmNode): void => {
    const element = holderOf(node);
    tableOf(element)?.release(element!);
  };
  return {
    get(node) {
      const element = holderOf(node);
      const table = tableOf(element);
      if (table === undefined) return byNode.get(node);
      return node === element
        ? table.ofElement(element.record)
        : table.ofAttribute((node as SourceAttribute).slot);
    },
    set(node, annotation) {
      release(node);
      byNode.set(node, annotation);
    },
    delete(node) {
      release(node);
      byNode.delete(node);
    },
  };
}
