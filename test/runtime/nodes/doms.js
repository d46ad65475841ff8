import * as xmldom from '@xmldom/xmldom';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import * as slimdom from 'slimdom';
import { XQueryError } from '../../../runtime/base/error.ts';
import { nextNamed } from '../../../runtime/nodes/axes.ts';
import { factoryOf } from '../../../runtime/xdm/accessors.ts';

export const { window } = new JSDOM();

/** Each DOM that generated code runs on, by the function that parses into it. */
export const doms = {
  slimdom: (xml) => slimdom.parseXmlDocument(xml),
  xmldom: (xml) => new xmldom.DOMParser().parseFromString(xml, 'text/xml'),
  jsdom: (xml) => new window.DOMParser().parseFromString(xml, 'text/xml'),
};

export const parseHtml = (html) => new window.DOMParser().parseFromString(html, 'text/html');

export function describeOnEachDom(title, body) {
  for (const [name, parse] of Object.entries(doms)) describe(`${title} on ${name}`, () => body(parse, name));
}

export function contextFor(node, options = {}) {
  return { item: node, variables: {}, options, factory: () => factoryOf(node), memory: new Map() };
}

/** The first element of a name. */
export const find = (root, local, namespace = null) => nextNamed(root, root, namespace, local);

function domChildren(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** Exactly what is in the DOM, with no namespace fix-up, and with `|` between adjacent text nodes. */
export function markup(node) {
  const content = () => domChildren(node).map(markup).join('');
  switch (node.nodeType) {
    case 1: {
      const name = node.prefix ? `${node.prefix}:${node.localName}` : node.localName;
      const tag = [name, ...Array.from(node.attributes, markup)].join(' ');
      return node.firstChild ? `<${tag}>${content()}</${name}>` : `<${tag}/>`;
    }
    case 2:
      return `${node.name}="${node.value}"`;
    case 3:
      return (node.previousSibling?.nodeType === 3 ? '|' : '') + node.data;
    case 4:
      return `<![CDATA[${node.data}]]>`;
    case 7:
      return `<?${node.target} ${node.data}?>`;
    case 8:
      return `<!--${node.data}-->`;
    case 10:
      return `<!DOCTYPE ${node.name}>`;
    default:
      return content();
  }
}

/** Every node object of a tree, attributes included, in order. */
export function allObjects(node) {
  return [node, ...Array.from(node.attributes ?? []), ...domChildren(node).flatMap(allObjects)];
}

export function expectSameObjects(actual, expected) {
  expect(actual.length).to.equal(expected.length);
  expect(actual.findIndex((node, index) => node !== expected[index])).to.equal(-1);
}

/** slimdom keeps each parent's children in several ways, which must agree. */
export function expectConsistent(parent) {
  const children = domChildren(parent);
  const elements = children.filter((child) => child.nodeType === 1);
  expectSameObjects(parent.childNodes, children);
  expectSameObjects(
    [parent.lastChild, parent.firstElementChild, parent.lastElementChild, parent.childElementCount],
    [children.at(-1) ?? null, elements[0] ?? null, elements.at(-1) ?? null, elements.length],
  );
  const isLinked = (child, index) =>
    child.parentNode === parent &&
    child.previousSibling === (children[index - 1] ?? null) &&
    child.ownerDocument === factoryOf(parent);
  expect(children.every(isLinked)).to.equal(true);
  elements.filter((element) => element.firstChild).forEach(expectConsistent);
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XQueryError) return error;
    throw error;
  }
  return undefined;
}

export const codeOf = (action) => errorOf(action)?.code;

/** A slimdom element with this many levels, made from the inside out, since that is linear. */
export function deepElement(document, depth) {
  let element = document.createElement('leaf');
  element.append('x');
  for (let level = 1; level < depth; level++) {
    const parent = document.createElement('level');
    parent.appendChild(element);
    element = parent;
  }
  return element;
}
