// The two walks that take the steps of `assess-element.ts`: over nodes, and over the records of unedited text.

import { CDATA, type CharacterNode, ELEMENT, type ElementNode, TEXT } from '../base/dom.ts';
import { isWhitespaceCode } from '../base/whitespace.ts';
import type { SourceElement } from '../source/element.ts';
import { PATCHED, TAG_EDITED } from '../source/node.ts';
import { AFTER, CONTENT, END, NAME, NO_NAME, RECORD_SIZE, START } from '../xml/scan/records.ts';
import { assessText, endElement, startChild } from './assess-element.ts';
import type { Assessment } from './assess-value.ts';
import { OpenElement } from './open-element.ts';

export function openElement(
  { receiver }: Assessment,
  node: ElementNode,
  parent: OpenElement | null,
): OpenElement {
  const { namespaceURI, localName } = node;
  const source = node.treeKind && !receiver?.child ? (node as SourceElement) : undefined;
  return source && (source.state & (PATCHED | TAG_EDITED)) === 0
    ? new OpenElement(parent, namespaceURI, localName, node, source.tree, source.record)
    : new OpenElement(parent, namespaceURI, localName, node);
}

/** Goes through an element that has been started, and ends it. */
export function assessContent(assessment: Assessment, top: OpenElement): void {
  if (top.tree) return assessRecords(assessment, top);
  const { receiver } = assessment;
  let element = top;
  let node = top.node.firstChild;
  for (;;) {
    if (node === null) {
      endElement(assessment, element);
      if (element === top) return;
      node = element.node.nextSibling;
      element = element.parent!;
      continue;
    }
    const { nodeType } = node;
    if (nodeType === ELEMENT) {
      const child = openElement(assessment, node as ElementNode, element);
      startChild(assessment, child);
      if (child.tree === undefined) {
        element = child;
        node = node.firstChild;
        continue;
      }
      assessRecords(assessment, child);
    } else {
      if ((nodeType === TEXT || nodeType === CDATA) && !ignoresText(element))
        assessText(element, (node as CharacterNode).data);
      receiver?.child?.(element, node);
    }
    node = node.nextSibling;
  }
}

function ignoresText({ content, text }: OpenElement): boolean {
  return text === undefined && (content === 'mixed' || content === 'simple');
}

function assessRecords(assessment: Assessment, top: OpenElement): void {
  const tree = top.tree!;
  const { index } = tree;
  const { records, names, text } = index;
  let element = top;
  let offset = records[top.record + CONTENT];
  for (let record = top.record + RECORD_SIZE; ;) {
    const isAtEnd = record >= records[element.record + AFTER];
    if (!ignoresText(element)) {
      const end = isAtEnd ? index.contentEnd(element.record) : records[record + START];
      if (element.text === undefined && element.content === 'element-only') {
        if (!isBlank(text, offset, end)) assessText(element, index.textValue(offset, end));
      } else if (offset < end) {
        assessText(element, index.textValue(offset, end));
      }
    }
    if (isAtEnd) {
      endElement(assessment, element);
      if (element === top) return;
      offset = records[element.record + END];
      element = element.parent!;
      continue;
    }
    const name = records[record + NAME];
    if (name !== NO_NAME) {
      element = new OpenElement(element, names[name].namespace, names[name].local, undefined, tree, record);
      startChild(assessment, element);
    }
    offset = records[record + CONTENT];
    record += RECORD_SIZE;
  }
}

function isBlank(text: string, start: number, end: number): boolean {
  for (let offset = start; offset < end; offset++)
    if (!isWhitespaceCode(text.charCodeAt(offset))) return false;
  return true;
}
