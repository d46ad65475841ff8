import type { ElementNode, XdmNode } from '../../base/dom.ts';
import { fail, XQueryError } from '../../base/error.ts';
import { isWhitespace } from '../../base/whitespace.ts';
import { expandEscapes, quoteJsonString } from '../../serialize/json-escapes.ts';
import { attributesOf, childrenOf, nodeKind, stringValue } from '../../xdm/accessors.ts';
import { xsBoolean, xsDouble } from '../../xdm/atomic-types.ts';
import type { AtomicType, Payload } from '../../xdm/atomic.ts';
import { describeItem } from '../../xdm/atomize.ts';
import type { XdmMap } from '../../xdm/map.ts';
import { OptionMap } from '../option-map.ts';
import { jsonNamespace } from './representation.ts';

interface OpenContainer {
  readonly children: readonly ElementNode[];
  /** The normalized keys so far, in a map. */
  readonly keys: Set<string> | undefined;
  written: number;
}

/** Deeper levels are indented alike, which keeps the output linear in the size of the input. */
const deepestIndent = 40;

export function fnXmlToJson(input: XdmNode | null, options?: XdmMap): string | null {
  const indent = new OptionMap(options, 'fn:xml-to-json').boolean('indent');
  if (input === null) return null;
  const open: OpenContainer[] = [];
  const lineBreak = (): string => (indent ? `\n${'  '.repeat(Math.min(open.length, deepestIndent))}` : '');

  let json = startValue(outermostElement(input), open);
  while (open.length > 0) {
    const container = open[open.length - 1];
    const { children, keys } = container;
    if (container.written === children.length) {
      open.pop();
      json += (children.length > 0 ? lineBreak() : '') + (keys ? '}' : ']');
      continue;
    }
    const child = children[container.written++];
    json += (container.written > 1 ? ',' : '') + lineBreak();
    if (keys) json += keyOf(child, keys) + (indent ? ': ' : ':');
    else if (attributeValue(child, 'key') !== undefined)
      reject(child, 'has a key, but is a member of an array');
    json += startValue(child, open);
  }
  return json;
}

function outermostElement(input: XdmNode): ElementNode {
  const kind = nodeKind(input);
  if (kind === 'element') return input as ElementNode;
  const children = kind === 'document' ? elementContent(input) : [];
  return children.length === 1
    ? children[0]
    : reject(input, 'is neither an element nor a document with just one');
}

/** The whole of a scalar, or the opening bracket of a container, which it adds to those that are open. */
function startValue(element: ElementNode, open: OpenContainer[]): string {
  if (element.namespaceURI !== jsonNamespace) reject(element, `is not in the namespace ${jsonNamespace}`);
  checkAttributes(element);
  switch (element.localName) {
    case 'map':
      open.push({ children: elementContent(element), keys: new Set(), written: 0 });
      return '{';
    case 'array':
      open.push({ children: elementContent(element), keys: undefined, written: 0 });
      return '[';
    case 'string': {
      const text = simpleContent(element);
      const isEscaped = isSet(element, 'escaped');
      if (isEscaped) expandEscapes(text, rejectEscape);
      return quoteJsonString(text, isEscaped);
    }
    case 'number': {
      const number = parseAs(xsDouble, simpleContent(element), element);
      return Number.isFinite(number) ? xsDouble.format(number) : reject(element, 'is not a finite number');
    }
    case 'boolean':
      return String(parseAs(xsBoolean, simpleContent(element), element));
    case 'null':
      return elementContent(element).length === 0 ? 'null' : reject(element, 'is not empty');
    default:
      return reject(element, 'is none of map, array, string, number, boolean and null');
  }
}

function keyOf(element: ElementNode, keys: Set<string>): string {
  const key = attributeValue(element, 'key') ?? reject(element, 'is in a map, but has no key');
  const isEscaped = isSet(element, 'escaped-key');
  const normalized = isEscaped ? expandEscapes(key, rejectEscape) : key;
  if (keys.has(normalized)) reject(element, `repeats the key "${key}"`);
  keys.add(normalized);
  return quoteJsonString(key, isEscaped);
}

function checkAttributes(element: ElementNode): void {
  for (const { namespaceURI, localName, name, value } of attributesOf(element)) {
    if (namespaceURI && namespaceURI !== jsonNamespace) continue;
    if (!namespaceURI && (localName === 'escaped' || localName === 'escaped-key'))
      parseAs(xsBoolean, value, element);
    else if (name !== 'key') reject(element, `cannot have the attribute ${name}`);
  }
}

function attributeValue(element: ElementNode, local: string): string | undefined {
  return element.getAttributeNodeNS(null, local)?.value;
}

function isSet(element: ElementNode, local: string): boolean {
  return parseAs(xsBoolean, attributeValue(element, local) ?? 'false', element);
}

function elementContent(parent: XdmNode): ElementNode[] {
  return childrenOf(parent).filter((child): child is ElementNode => {
    const kind = nodeKind(child);
    if (kind === 'text' && !isWhitespace(stringValue(child))) reject(parent, 'cannot contain text');
    return kind === 'element';
  });
}

function simpleContent(element: ElementNode): string {
  if (childrenOf(element).some((child) => nodeKind(child) === 'element'))
    reject(element, 'cannot contain elements');
  return stringValue(element);
}

function parseAs<Value extends Payload>(type: AtomicType<Value>, text: string, element: ElementNode): Value {
  try {
    return type.parse(text);
  } catch (error) {
    if (error instanceof XQueryError) reject(element, `has "${text}" where an ${type.name} belongs`);
    throw error;
  }
}

function reject(node: XdmNode, cause: string): never {
  return fail('FOJS0006', `Cannot convert to JSON: ${describeItem(node)} ${cause}.`);
}

function rejectEscape(sequence: string): never {
  return fail('FOJS0007', `"${sequence}" does not start a valid JSON escape sequence.`);
}
