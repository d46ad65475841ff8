// What a compiled module does to a document, as plain data. This file also runs in Chromium.

import { serialize } from '../../../runtime/index.ts';

function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  // xmldom alone keeps the XML declaration and the white space around the document element.
  const isExtra = (child) => child.nodeType === 3 || child.target === 'xml';
  return node.nodeType === 9 ? children.filter((child) => !isExtra(child)) : children;
}

/** Every node object of a tree, attributes included, in order. */
export function objectsOf(node) {
  return [node, ...Array.from(node.attributes ?? []), ...childrenOf(node).flatMap(objectsOf)];
}

/** All that the DOM holds, which a serializer would hide: real namespaces, pieces of text, the doctype. */
function structureOf(node) {
  const name = `{${node.namespaceURI ?? ''}}${node.prefix ? `${node.prefix}:` : ''}${node.localName}`;
  const content = () => childrenOf(node).map(structureOf).join(' ');
  switch (node.nodeType) {
    case 1:
      return `${name}(${Array.from(node.attributes, structureOf).join(' ')})[${content()}]`;
    case 2:
      return `${name}=${JSON.stringify(node.value)}`;
    case 9:
    case 11:
      return `${node.nodeName}[${content()}]`;
    default:
      return `${node.nodeName}${JSON.stringify(node.data ?? '')}`;
  }
}

const isNode = (item) => item?.nodeType !== undefined;

function textOf(item) {
  if (!isNode(item)) return String(item);
  return item.nodeType === 2 ? `${item.name}="${item.value}"` : serialize(item);
}

/** Returns a function that tells whether the tree has the same objects and content as now. */
function remember(document) {
  const objects = objectsOf(document);
  const structure = structureOf(document);
  return () =>
    structureOf(document) === structure &&
    objectsOf(document).every((node, index) => node === objects[index]);
}

function describe(result, document, isUpdate) {
  const items = isUpdate ? [document] : result;
  return { text: items.map(textOf).join(' '), structure: items.filter(isNode).map(structureOf) };
}

/**
 * `text` is the document after an update, the result of any other query, or an error's code. `isRestored` says
 * that `undo`, or the error, left the document as it began.
 */
export function observe(module, parse) {
  const document = parse();
  const isAsBefore = remember(document);
  try {
    const prepared = module.prepare(document);
    const isUpdate = prepared.updates.length > 0;
    const isDeferred = isAsBefore();
    const { undo } = prepared.apply();
    const outcome = describe(prepared.result, document, isUpdate);
    undo();
    const other = parse();
    return {
      ...outcome,
      byDefaultExport: describe(module.default(other), other, isUpdate).text,
      isRestored: isDeferred && isAsBefore(),
    };
  } catch (error) {
    const text = error.name === 'XQueryError' ? error.code : `${error.name}: ${error.message}`;
    return { text, structure: [], byDefaultExport: text, isRestored: isAsBefore() };
  }
}

/** Parses with a `DOMParser` of any DOM. */
export function parserFor(DOMParser, { source, type }) {
  return () => new DOMParser().parseFromString(source, type);
}
