import { ATTRIBUTE, ELEMENT, type XdmNode } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import { parentOf, qualifiedNameOf } from '../xdm/accessors.ts';

const maximumSteps = 40;

const invalidNodes = /* @__PURE__ */ new WeakMap<object, XdmNode>();

/** Raises the error for an element or attribute that is not valid. */
export function invalid(node: XdmNode, description: string): never {
  const error = new XQueryError('XQDY0027', `invalid at ${pathOf(node)}: ${description}`);
  invalidNodes.set(error, node);
  throw error;
}

export function invalidNodeOf(error: unknown): XdmNode | undefined {
  return invalidNodes.get(error as object);
}

/** Such as `/invoice/line[2]/@price`. The middle of a very long path is left out. */
export function pathOf(node: XdmNode): string {
  const nodes: XdmNode[] = [];
  for (let step: XdmNode | null = node; step?.localName; step = parentOf(step)) nodes.push(step);
  nodes.reverse();
  const steps = (from: number, to?: number): string => nodes.slice(from, to).map(stepTo).join('');
  if (nodes.length <= maximumSteps) return steps(0);
  return `${steps(0, maximumSteps / 2)}/...${steps(-maximumSteps / 2)}`;
}

function stepTo(node: XdmNode): string {
  const name = qualifiedNameOf(node);
  if (node.nodeType === ATTRIBUTE) return `/@${name}`;
  const before = countNamesakes(node, 'previousSibling');
  return before > 0 || countNamesakes(node, 'nextSibling') > 0 ? `/${name}[${before + 1}]` : `/${name}`;
}

function countNamesakes(element: XdmNode, direction: 'previousSibling' | 'nextSibling'): number {
  const { localName, namespaceURI } = element;
  let count = 0;
  for (let node = element[direction]; node !== null; node = node[direction]) {
    if (node.nodeType === ELEMENT && node.localName === localName && node.namespaceURI === namespaceURI)
      count++;
  }
  return count;
}
