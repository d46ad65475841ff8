import { ATTRIBUTE, ELEMENT, type ElementNode, NAMESPACE, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isWhitespace } from '../base/whitespace.ts';
import { childrenOf, isDocumentNode, isTextPiece, stringValue } from '../xdm/accessors.ts';
import { flattenArrays } from '../xdm/array.ts';
import { atomicToString, isAtomic } from '../xdm/atomic.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Sequence } from '../xdm/item.ts';

/** A child in the result tree: an element, a comment, a processing instruction, or the text between them. */
export type ResultChild = XdmNode | string;

/** Sequence normalization (Serialization 2): the children of the result tree's root. No node is copied. */
export function normalizeSequence(sequence: Sequence, separator: string | undefined): ResultChild[] {
  const children: ResultChild[] = [];
  const add = (child: ResultChild): void => {
    if (child === '') return;
    const last = children.length - 1;
    if (typeof child === 'string' && typeof children[last] === 'string') children[last] += child;
    else children.push(child);
  };
  const items = flattenArrays(sequence);
  for (const [index, item] of items.entries()) {
    if (index > 0) add(separator ?? (isAtomic(item) && isAtomic(items[index - 1]) ? ' ' : ''));
    if (isAtomic(item)) add(atomicToString(item));
    else if (!isNode(item) || item.nodeType === ATTRIBUTE || item.nodeType === NAMESPACE) {
      failUnserializable(describeItem(item));
    } else if (isDocumentNode(item)) childrenOf(item).map(resultChild).forEach(add);
    else add(resultChild(item));
  }
  return children;
}

export function isElementChild(child: ResultChild): child is ElementNode {
  return typeof child !== 'string' && child.nodeType === ELEMENT;
}

export function isVisibleText(child: ResultChild): boolean {
  const text = typeof child === 'string' ? child : resultChild(child);
  return typeof text === 'string' && !isWhitespace(text);
}

function resultChild(node: XdmNode): ResultChild {
  return isTextPiece(node) ? stringValue(node) : node;
}

export function failUnserializable(what: string): never {
  return fail(
    'SENR0001',
    `Cannot serialize ${what} on its own. With declare option output:method "adaptive"; any item can be.`,
  );
}
