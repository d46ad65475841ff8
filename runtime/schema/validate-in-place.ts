// Validation that keeps the identity of the nodes. Nothing is touched until the whole tree is known to be valid.

import {
  type AttributeNode,
  ELEMENT,
  type ElementNode,
  type NodeFactory,
  type XdmNode,
} from '../base/dom.ts';
import { locate, XQueryError } from '../base/error.ts';
import { failGiven } from '../base/given-value.ts';
import { keepShape } from '../base/keep-shape.ts';
import { documentUriOf } from '../nodes/base-uri.ts';
import { placeOf } from '../source/places.ts';
import type { SourceTree } from '../source/tree.ts';
import { attributeList, setAttributes } from '../update/attributes.ts';
import { insertChild, Journal } from '../update/journal.ts';
import { finalUpdatesOf } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';
import { setAnnotation } from '../update/types.ts';
import { childrenOf, factoryOf, parentOf } from '../xdm/accessors.ts';
import { type Annotation, annotationOf } from '../xdm/annotations.ts';
import { simpleTypeOf } from './annotations.ts';
import { assess } from './assess.ts';
import type { AttributeUse } from './components.ts';
import { DefaultNodes, defaultText } from './default-nodes.ts';
import { invalidNodeOf } from './invalid.ts';
import { lineageOf, nearestUpdate } from './nearest-update.ts';
import type { OpenAttribute, OpenElement, Receiver } from './open-element.ts';
import { adoptAnnotations, RecordAnnotations } from './record-annotations.ts';
import type { Schema } from './schema.ts';
import type { SimpleType } from './simple-type.ts';

type RevalidationMode = 'strict' | 'lax';

/** Annotates a query's input and changes nothing in it, so attribute defaults are not added. Returns how to take that back. */
export function validateInPlace(schema: Schema, root: XdmNode, mode: RevalidationMode): () => void {
  if (mode !== 'strict' && mode !== 'lax') failGiven('"strict" or "lax"', mode, 'options.validate');
  const journal = new Journal();
  const findings = new Findings();
  keepShape(Findings);
  try {
    assess(schema, root, mode, findings);
  } catch (error) {
    throw error instanceof XQueryError ? blamingInput(error, root) : error;
  }
  findings.annotate(journal);
  return () => journal.undo();
}

/** Otherwise it would read like a failed revalidation, and name the query. */
function blamingInput(error: XQueryError, root: XdmNode): XQueryError {
  // One with a place is the scanner's, and names its document.
  if (error.line !== undefined) return error;
  const node = invalidNodeOf(error);
  const blamed = new XQueryError(error.code, `the input is ${node ? '' : 'invalid: '}${error.description}`);
  const uri = documentUriOf(root) ?? undefined;
  const culprit = node ?? childrenOf(root).find((child) => child.nodeType === ELEMENT) ?? root;
  // An attribute that a DTD supplies has no place of its own.
  const place = root.treeKind && (placeOf(culprit) ?? placeOf(parentOf(culprit) ?? root));
  // With a place but no name, it is still not in the query's file.
  if (place || uri !== undefined) blamed.file = uri;
  if (!place) return blamed;
  blamed.line = place.line;
  blamed.column = place.column;
  blamed.message += ` (line ${place.line}, column ${place.column} of ${uri ?? 'the XML'})`;
  return blamed;
}

/**
 * upd:revalidate (Update 3.0, 8.2.4): annotates a tree and adds its defaults. Text and white space stay as they are
 * written. Returns how to take that back.
 */
export function revalidate(
  schema: Schema,
  top: XdmNode,
  mode: RevalidationMode,
  journal = new Journal(),
): () => void {
  const findings = new FindingsWithDefaults(factoryOf(top));
  keepShape(FindingsWithDefaults);
  assess(schema, top, mode, findings);
  findings.addDefaults(journal);
  // A loaded document keeps no types after a call, and nothing comes between this and its end.
  if (!top.treeKind?.lastingMemoryOf(top)) findings.annotate(journal);
  return () => journal.undo();
}

/** The `revalidate` of the `UpdateMode` for `declare revalidation strict` or `lax`. */
export function revalidation(schema: Schema, mode: RevalidationMode): NonNullable<UpdateMode['revalidate']> {
  return (roots, journal, context) => {
    for (const root of roots) {
      try {
        revalidate(schema, root, mode, journal);
      } catch (error) {
        const updates = finalUpdatesOf(context);
        if (!updates) throw error;
        const lineage = lineageOf(invalidNodeOf(error) ?? root);
        journal.undo();
        throw locate(error, nearestUpdate(updates.list, lineage)?.at);
      }
    }
  };
}

class Findings implements Receiver {
  readonly #nodes: XdmNode[] = [];
  readonly #annotations: (Annotation | undefined)[] = [];
  readonly #tables = new Map<SourceTree, RecordAnnotations>();
  #lastTable: RecordAnnotations | undefined;

  attribute(attribute: OpenAttribute, _type?: SimpleType, annotation?: Annotation): void {
    const { tree } = attribute.element;
    if (tree) this.#tableOf(tree).setAttribute(attribute.slot, annotation);
    else this.note(attribute.node, annotation);
  }

  endElement(element: OpenElement, annotation: Annotation): void {
    if (element.tree) this.#tableOf(element.tree).setElement(element.record, annotation);
    else this.note(element.node, annotation);
  }

  annotate(journal: Journal): void {
    for (const table of this.#tables.values()) adoptAnnotations(journal, table);
    this.#nodes.forEach((node, index) => setAnnotation(journal, node, this.#annotations[index]));
  }

  #tableOf(tree: SourceTree): RecordAnnotations {
    if (this.#lastTable?.tree === tree) return this.#lastTable;
    if (!this.#tables.has(tree)) this.#tables.set(tree, new RecordAnnotations(tree));
    return (this.#lastTable = this.#tables.get(tree)!);
  }

  protected note(node: XdmNode, annotation: Annotation | undefined): void {
    if (annotationOf(node) === annotation) return;
    this.#nodes.push(node);
    this.#annotations.push(annotation);
  }
}

class FindingsWithDefaults extends Findings implements Receiver {
  readonly #factory: NodeFactory;
  readonly #defaults: DefaultNodes;
  readonly #attributes = new Map<ElementNode, AttributeNode[]>();
  readonly #texts = new Map<ElementNode, string>();

  constructor(factory: NodeFactory) {
    super();
    this.#factory = factory;
    this.#defaults = new DefaultNodes(factory);
  }

  defaultAttribute(element: OpenElement, use: AttributeUse, annotation: Annotation): void {
    const nodes = this.#defaults.attribute(element, use);
    this.#addAttributes(element.node, nodes);
    this.note(nodes.at(-1)!, annotation);
  }

  override endElement(element: OpenElement, annotation: Annotation, isDefaulted?: boolean): void {
    super.endElement(element, annotation);
    if (!isDefaulted) return;
    const value = element.declaration!.value!;
    const type = simpleTypeOf(element.type!);
    if (type?.usesNamespaces)
      this.#addAttributes(element.node, this.#defaults.declarationsFor(element, value));
    const text = defaultText(type, value);
    if (text !== '') this.#texts.set(element.node, text);
  }

  addDefaults(journal: Journal): void {
    for (const [element, added] of this.#attributes)
      setAttributes(journal, element, attributeList(element).concat(added));
    for (const [element, text] of this.#texts)
      insertChild(journal, this.#factory.createTextNode(text), element, null);
  }

  #addAttributes(element: ElementNode, nodes: readonly AttributeNode[]): void {
    this.#attributes.set(element, (this.#attributes.get(element) ?? []).concat(nodes));
  }
}
