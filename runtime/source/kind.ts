// Nodes over source text, as a kind of tree.
import {
  type InstructionNode,
  type ReadOptions,
  type Recorder,
  type Transaction,
  type TreeKind,
  unrecorded,
  type XdmNode,
} from '../base/dom.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { setDocumentProperties } from '../nodes/document-properties.ts';
import { internalize } from '../xml/scan/names.ts';
import { scanDocument } from '../xml/scan/scan-document.ts';
import type { Name, SourceIndex } from '../xml/scan/source-index.ts';
import { NO_SLOT, SourceAttribute } from './attribute.ts';
import {
  attach,
  detach,
  insertSource,
  keeperOf,
  removeSource,
  renameSource,
  setSourceAttributes,
  setSourceValue,
} from './changes.ts';
import { copySource } from './copy.ts';
import { SourceElement } from './element.ts';
import { SourceCommentOrInstruction, SourceText } from './leaves.ts';
import { INSERTED, markEdited, NO_RECORD, SourceNode, TAG_EDITED } from './node.ts';
import { SourceDocument, SourceParent } from './parent.ts';
import {
  compareSourceOrder,
  countSourceNamed,
  nextSourceNamed,
  sourceChildNamed,
  sourceTextWithin,
  towardsSourceNamed,
} from './search.ts';
import { type Keeper, sourcelessTree, SourceTree } from './tree.ts';

const mostNames = 500;
const recentNames = /* @__PURE__ */ new Map<string, Name>();

/** It checks nothing. */
function nameOf(namespace: string | null, qualifiedName: string): Name {
  let name = recentNames.get(qualifiedName);
  if (name?.namespace !== (namespace ||= null)) {
    const text = internalize(qualifiedName);
    const [local, prefix = null] = text.split(':').map(internalize).reverse();
    if (recentNames.size > mostNames) recentNames.clear();
    recentNames.set(text, (name = { text, prefix, local, namespace: namespace && internalize(namespace) }));
  }
  return name;
}

function append(parent: SourceParent, child: SourceNode): void {
  if (child.parent) detach(child, child.parent);
  attach(child, parent, parent.last as SourceNode | null, null);
  child.state |= INSERTED;
  child.tree.isPristine = false;
}

function setAttribute(element: SourceElement, attribute: SourceAttribute): void {
  const existing = element.getAttributeNodeNS(attribute.namespaceURI, attribute.localName);
  if (existing === null) element.addAttribute(attribute);
  else
    setSourceAttributes(
      unrecorded,
      element,
      element.attributes.map((each) => (each === existing ? attribute : each)),
    );
  markEdited(element, TAG_EDITED);
}

function begin(targets: readonly XdmNode[], recorder: Recorder): Transaction[] {
  const keepers = new Set<Keeper>();
  for (const target of targets) {
    const keeper = keeperOf(target);
    if (keeper !== undefined) keepers.add(keeper);
  }
  return Array.from(keepers, (keeper) => keeper.begin(targets, recorder));
}

function createKind(): TreeKind {
  const tree = sourcelessTree();
  const kind: TreeKind = {
    get treeKind() {
      return kind;
    },
    implementation: { createDocument: () => new SourceDocument(tree, NO_RECORD, false) },
    createDocumentFragment: () => new SourceDocument(tree, NO_RECORD, true),
    createElementNS: (namespace, name) => new SourceElement(tree, NO_RECORD, nameOf(namespace, name)),
    createAttributeNS: (namespace, name) =>
      new SourceAttribute(nameOf(namespace, name), tree.index, NO_RECORD, NO_SLOT, ''),
    createTextNode: (data) => new SourceText(tree, 0, 0, data),
    createComment: (data) => new SourceCommentOrInstruction(tree, NO_RECORD, undefined, data),
    createProcessingInstruction: (target, data) =>
      new SourceCommentOrInstruction(tree, NO_RECORD, target, data) as InstructionNode,
    parse: readSource,

    nextNamed: nextSourceNamed,
    countNamed: countSourceNamed,
    childNamed: sourceChildNamed,
    towardsNamed: towardsSourceNamed,
    keyed: (origin, key, value) =>
      origin instanceof SourceParent ? (origin.tree.keeper?.keyed(origin, key, value) ?? null) : null,
    lastingMemoryOf: (node) => keeperOf(node)?.memory,
    attributeValue: (element: SourceElement, namespace, local) => element.valueOfAttribute(namespace, local),
    textWithin: sourceTextWithin,
    isEmptyText: (text: SourceText) => text.isEmpty(),
    compare: compareSourceOrder,

    copy: (node) => (node instanceof SourceAttribute ? node.copy() : copySource(node as SourceNode)),
    append,
    setAttribute,

    begin,
    checkReplaceable(node) {
      if (node instanceof SourceText) node.checkReplaceable();
    },
    standIn(attribute: SourceAttribute, replaced: SourceAttribute) {
      attribute.replaced = replaced.replaced ?? replaced;
    },
    insertChild: insertSource,
    removeChild: removeSource,
    setAttributes: setSourceAttributes,
    setValue: setSourceValue,
    rename: (recorder, node: SourceElement, namespace, name) =>
      renameSource(recorder, node, nameOf(namespace, name)),
  };
  // As a constant of the prototypes, V8 can put the methods in line.
  for (const { prototype } of [SourceNode, SourceAttribute])
    Object.defineProperty(prototype, 'treeKind', { value: kind });
  return kind;
}

let sharedKind: TreeKind | undefined;

/** It keeps no state. As a factory, it makes nodes without source, of the same classes as those with. */
export function sourceKind(): TreeKind {
  return (sharedKind ??= createKind());
}

/** Scans XML into an index, and returns the document node over it. Other nodes are made as they are reached. */
export function readSource(input: string | Uint8Array, options: ReadOptions = {}): SourceDocument {
  return documentOver(scanDocument(input, options, false));
}

/** Comes before any document over an index is made. */
export function prepareSourceNodes(): void {
  sourceKind();
  keepShapesOf(sampleNodes);
}

export function documentOver(index: SourceIndex): SourceDocument {
  prepareSourceNodes();
  const tree = new SourceTree(index, 0);
  const document = (tree.top = new SourceDocument(tree, 0, false));
  setDocumentProperties(document, index.uri, index.dtd);
  return document;
}

function sampleNodes(): object {
  const element = readSource('<a b="">c<!----></a>').firstChild as SourceElement;
  return [element.attributes, element.firstChild, element.lastChild, element.index.listOf(null, 'a')];
}
