// The content of a pending update as a row of names and strings, in a tenth of the memory that its nodes take.
import type { XdmNode } from '../base/dom.ts';
import { withItem } from '../base/short-lists.ts';
import { inventedPrefixes } from '../nodes/create.ts';
import { hiddenPrefixesOf, inheritedNamespaces } from '../nodes/namespaces.ts';
import { NO_SLOT, SourceAttribute } from '../source/attribute.ts';
import { attach } from '../source/changes.ts';
import { SourceElement } from '../source/element.ts';
import { SourceText } from '../source/leaves.ts';
import { INSERTED, NO_RECORD, SourceNode } from '../source/node.ts';
import { sourcelessTree, SourceTree } from '../source/tree.ts';
import { annotationOf } from '../xdm/annotations.ts';
import type { Name, SourceIndex } from '../xml/scan/source-index.ts';

// What an entry starts with, and the fields that follow. New text is just its string.

/** The name. Its attributes and children follow, up to an `END`. */
const ELEMENT = 0;
/** The name, the state, and the index and record that it is copied from. Attributes follow, if it has its own. */
const COPY = 1;
/** The name, the value and the slot. */
const ATTRIBUTE = 2;
/** Another node without children, to be copied. */
const LEAF = 3;
/** Of an element, or of the content. */
const END = 4;

export type Tape = (number | string | Name | SourceIndex | SourceNode | undefined)[];

function copyLeaf(leaf: SourceNode): SourceNode {
  const copy = leaf.copyInto(sourcelessTree(), NO_RECORD);
  copy.state = leaf.state;
  return copy;
}

function packAttribute(tape: Tape, attribute: SourceAttribute): boolean {
  tape.push(ATTRIBUTE, attribute.nameParts, attribute.given, attribute.slot);
  return (
    !attribute.replaced && !annotationOf(attribute) && !(attribute.prefix && inventedPrefixes.has(attribute))
  );
}

function packTag(tape: Tape, element: SourceElement): boolean {
  const { tree, record, attributeNodes } = element;
  if (record === NO_RECORD) tape.push(ELEMENT, element.nameParts);
  else if (element.first !== undefined || tree.pages || tree.around || tree.isOfLoaded) return false;
  else if (attributeNodes?.length === 0 && element.isEdited()) return false;
  else tape.push(COPY, element.nameParts, element.state, tree.index, record);
  if (attributeNodes)
    for (const attribute of attributeNodes) if (!packAttribute(tape, attribute)) return false;
  return !annotationOf(element) && !inheritedNamespaces(element) && !hiddenPrefixesOf(element);
}

function packTree(tape: Tape, root: SourceNode): boolean {
  for (let node = root; ; node = node.next!) {
    while (node instanceof SourceElement) {
      if (!packTag(tape, node)) return false;
      if (!node.first) break;
      node = node.first;
    }
    if (node instanceof SourceElement) tape.push(END);
    else if (node instanceof SourceText && node.start === node.end) tape.push(node.given);
    else tape.push(LEAF, copyLeaf(node));
    for (; node !== root && node.next === null; node = node.parent!) tape.push(END);
    if (node === root) return true;
  }
}

/** Adds nodes to a tape, unless there is more to one of them than a tape can say. */
export function pack(tape: Tape, content: readonly XdmNode[]): boolean {
  const { length } = tape;
  for (const node of content) {
    const isPacked =
      node instanceof SourceNode
        ? packTree(tape, node)
        : node instanceof SourceAttribute && packAttribute(tape, node);
    if (isPacked) continue;
    tape.length = length;
    return false;
  }
  tape.push(END);
  return true;
}

function unpackCopy(tape: Tape, at: number): SourceElement {
  const tree = new SourceTree(tape[at + 2] as SourceIndex, tape[at + 3] as number);
  const copy = (tree.top = new SourceElement(tree, tree.root, tape[at] as Name));
  tree.isCopy = true;
  tree.isPristine = false;
  copy.parent = copy.previous = copy.next = null;
  copy.state = tape[at + 1] as number;
  if (tape[at + 4] === ATTRIBUTE) copy.attributeNodes = [];
  return copy;
}

/** Makes the nodes anew that were added to a tape at a position. */
export function unpack(tape: Tape, at: number): XdmNode[] {
  const sourceless = sourcelessTree();
  let content: XdmNode[] = [];
  for (let parent: SourceElement | null = null; ;) {
    const first = tape[at++];
    let node: SourceNode | SourceAttribute;
    if (first === END) {
      if (parent === null) return content;
      parent = parent.parent as SourceElement | null;
      continue;
    } else if (first === ATTRIBUTE) {
      const [name, value, slot] = [
        tape[at++] as Name,
        tape[at++] as string | undefined,
        tape[at++] as number,
      ];
      node =
        slot === NO_SLOT
          ? new SourceAttribute(name, sourceless.index, NO_RECORD, slot, value)
          : new SourceAttribute(name, parent!.index, parent!.tag, slot, value);
    } else if (first === ELEMENT) {
      node = new SourceElement(sourceless, NO_RECORD, tape[at++] as Name);
    } else if (first === COPY) {
      node = unpackCopy(tape, at);
      at += 4;
    } else {
      node =
        first === LEAF
          ? copyLeaf(tape[at++] as SourceNode)
          : new SourceText(sourceless, 0, 0, first as string);
    }
    if (parent === null) {
      content = withItem(content, node);
    } else if (node instanceof SourceAttribute) {
      parent.addAttribute(node);
    } else {
      attach(node, parent, parent.last as SourceNode | null, null);
      node.state |= INSERTED;
    }
    if (node instanceof SourceElement) parent = node;
  }
}
