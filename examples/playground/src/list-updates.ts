import { Attr, CharacterData, Element, type Node, Text } from 'slimdom';
import { serialize, type Update, type XmlNode } from 'xqup/runtime';
import type { UpdateList } from './outcome.ts';

const mostUpdates = 200;
const longestOperand = 400;

export function listUpdates(updates: readonly Update[]): UpdateList {
  const listed = updates.slice(0, mostUpdates).map((update) => {
    const operand = operandOf(update);
    return {
      kind: update.kind,
      path: pathOf(update.target as Node),
      operand: operand.length > longestOperand ? `${operand.slice(0, longestOperand)}…` : operand,
    };
  });
  return { listed, count: updates.length };
}

function operandOf(update: Update): string {
  switch (update.kind) {
    case 'delete':
    case 'dropUnusedNamespaces':
      return '';
    case 'moveNamespace':
      return `${JSON.stringify(update.from)} to ${JSON.stringify(update.to)}`;
    case 'declareNamespace':
      return `xmlns${update.prefix && ':'}${update.prefix}=${JSON.stringify(update.uri)}`;
    case 'replaceDoctype':
      return update.text ?? '';
    case 'rename':
      return update.name;
    case 'put':
      return update.uri;
    case 'replaceValue':
    case 'replaceElementContent':
      return JSON.stringify(update.value);
    default:
      return update.content.map(markupOf).join(update.content[0] instanceof Attr ? ' ' : '');
  }
}

function markupOf(node: XmlNode): string {
  return node instanceof Attr ? `${node.name}=${JSON.stringify(node.value)}` : serialize(node);
}

/** Shorter than `fn:path`: names are as written, and an only child has no position. */
function pathOf(target: Node): string {
  const steps: string[] = [];
  let node = target;
  if (target instanceof Attr) {
    steps.push(`@${target.name}`);
    if (!target.ownerElement) return steps[0];
    node = target.ownerElement;
  }
  for (; node.parentNode; node = node.parentNode) {
    const test = testOf(node);
    const alike = node.parentNode.childNodes.filter((sibling) => testOf(sibling) === test);
    steps.push(alike.length > 1 ? `${test}[${alike.indexOf(node) + 1}]` : test);
  }
  return `${testOf(node)}/${steps.reverse().join('/')}`;
}

/** Empty for what takes no step: a document, a doctype, and text that continues other text. */
function testOf(node: Node): string {
  if (node instanceof Element) return node.nodeName;
  if (node instanceof Text) return node.previousSibling instanceof Text ? '' : 'text()';
  if (!(node instanceof CharacterData)) return '';
  return node.nodeName === '#comment' ? 'comment()' : `processing-instruction(${node.nodeName})`;
}
