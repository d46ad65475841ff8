import type { ElementNode, NodeFactory, ParentNode, ReadOptions, XdmNode } from '../base/dom.ts';
import { appendFresh, appendNode } from '../base/slimdom.ts';
import { factoryOf } from '../xdm/accessors.ts';
import {
  AFTER,
  ATTRIBUTES,
  CONTENT,
  END,
  NAME,
  NO_NAME,
  PARENT,
  RECORD_SIZE,
  SLOT_SIZE,
  START,
} from '../xml/scan/records.ts';
import { scanDocument } from '../xml/scan/scan-document.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { createAttribute, createElement, setAttribute } from './create.ts';
import { setDocumentProperties } from './document-properties.ts';

interface DoctypeFactory {
  createDocumentType?(name: string, publicId: string, systemId: string): XdmNode;
}

function createTag(index: SourceIndex, record: number, factory: NodeFactory): ElementNode {
  const { records, slots, names } = index;
  const { namespace, text } = index.nameOf(record);
  const element = createElement(factory, namespace, text);
  const end = records[record + RECORD_SIZE + ATTRIBUTES];
  for (let slot = records[record + ATTRIBUTES]; slot < end; slot += SLOT_SIZE) {
    const name = names[slots[slot + NAME]];
    setAttribute(
      element,
      createAttribute(factory, name.namespace, name.text, index.attributeValue(record, slot)),
    );
  }
  return element;
}

function createCommentOrInstruction(index: SourceIndex, record: number, factory: NodeFactory): XdmNode {
  const target = index.targetOf(record);
  const data = index.dataOf(record);
  return target === undefined
    ? factory.createComment(data)
    : factory.createProcessingInstruction(target, data);
}

/** An element joins its parent once it is complete, since a DOM looks at every ancestor on each insertion. */
function fill(root: ParentNode, index: SourceIndex, factory: NodeFactory, isFragment: boolean): void {
  const { records } = index;
  const parents = [root];
  let parent = root;
  let open = 0;
  let offset = records[CONTENT];
  let doctype = index.dtd?.doctype;
  for (let record = RECORD_SIZE; ;) {
    const isChild = record < records[open + AFTER];
    const end = isChild ? records[record + START] : index.contentEnd(open);
    if (offset < end && (open !== 0 || isFragment)) {
      const text = index.textValue(offset, end);
      if (text !== '') appendFresh(parent, factory.createTextNode(text));
    } else if (doctype && doctype.start < end) {
      const { name, external } = doctype;
      const implementation = factory.implementation as DoctypeFactory;
      const node = implementation.createDocumentType?.(
        name,
        external?.publicId ?? '',
        external?.systemId ?? '',
      );
      if (node) appendNode(root, node);
      doctype = undefined;
    }
    if (isChild) {
      offset = records[record + CONTENT];
      if (records[record + NAME] === NO_NAME) {
        appendFresh(parent, createCommentOrInstruction(index, record, factory));
      } else {
        parents.push((parent = createTag(index, record, factory)));
        open = record;
      }
      record += RECORD_SIZE;
    } else if (open === 0) {
      return;
    } else {
      const element = parents.pop()!;
      parent = parents[parents.length - 1];
      if (parent === root) appendNode(root, element);
      else appendFresh(parent, element);
      offset = records[open + END];
      open = records[open + PARENT];
    }
  }
}

/** Parses a document into a new document of the factory's DOM. CDATA sections become text. Raises FODC0006. */
export function buildTree(
  input: string | Uint8Array,
  factory: NodeFactory,
  options: ReadOptions = {},
): ParentNode {
  const index = scanDocument(input, options, false);
  const document = factory.implementation.createDocument(null, '', null);
  fill(document, index, factoryOf(document), false);
  setDocumentProperties(document, options.uri, index.dtd);
  return document;
}

/** Parses an external parsed entity, as fn:parse-xml-fragment does, into a `DocumentFragment`. */
export function buildFragment(
  input: string | Uint8Array,
  factory: NodeFactory,
  options: ReadOptions = {},
): ParentNode {
  const index = scanDocument(input, options, true);
  const fragment = factory.createDocumentFragment();
  fill(fragment, index, factory, true);
  setDocumentProperties(fragment, options.uri, index.dtd);
  return fragment;
}
