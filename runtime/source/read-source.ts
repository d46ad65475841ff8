import { keepShapesOf } from '../base/keep-shape.ts';
import { setDocumentProperties } from '../nodes/document-properties.ts';
import type { ReadOptions } from '../xml/dtd/dtd.ts';
import { scanDocument } from '../xml/scan/scan-document.ts';
import { SourceDocument } from './document.ts';
import type { SourceElement } from './element.ts';
import { sourceFactory } from './factory.ts';
import { SourceTree } from './tree.ts';

/** Scans XML into an index, and returns the document node over it. Other nodes are made as they are reached. */
export function readSource(input: string | Uint8Array, options: ReadOptions = {}): SourceDocument {
  keepShapesOf(sampleNodes);
  const tree = new SourceTree(scanDocument(input, options, false), 0, sourceFactory());
  const document = tree.nodeAt<SourceDocument>(0);
  setDocumentProperties(document, options.uri, tree.index.dtd);
  return document;
}

function sampleNodes(): object {
  const element = readSource('<a b="">c<!----></a>').firstChild as SourceElement;
  return [element.attributes, element.firstChild, element.lastChild];
}

/** Whether a value is a document that `readSource` made, or a copy of one. */
export function isSourceDocument(node: unknown): node is SourceDocument {
  return node instanceof SourceDocument && node.record === 0;
}

/** Whether it has been edited. Edits that cancel out, or write what was there, count too. */
export function isChanged(document: SourceDocument): boolean {
  return document.isChanged;
}
