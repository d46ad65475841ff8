import { ATTRIBUTE, NAMESPACE, type XdmNode } from '../base/dom.ts';
import { schemaNamespace } from '../base/standard-uris.ts';
import type { SerializationParameters } from '../context/options.ts';
import { nodeName, qualifiedNameOf, stringValue } from '../xdm/accessors.ts';
import { isArray } from '../xdm/array.ts';
import { atomicToString, familyOf, isAtomic, unbox } from '../xdm/atomic.ts';
import { doubleToScientific } from '../xdm/double.ts';
import type { FunctionItem } from '../xdm/function-item.ts';
import { type AtomicItem, isNode, type Sequence } from '../xdm/item.ts';
import { isMap } from '../xdm/map.ts';
import type { QName } from '../xdm/qname.ts';
import { CharacterExpansion } from './character-expansion.ts';
import { listParts, type Part, writeNested } from './nested-notation.ts';
import { normalizeSequence } from './normalize.ts';
import { xmlnsName } from './written-namespaces.ts';
import { XmlMethod } from './xml-method.ts';

/** The adaptive output method (Serialization 10). */
export function serializeAdaptive(sequence: Sequence, parameters: SerializationParameters): string {
  const characters = new CharacterExpansion(parameters);
  const xml = new XmlMethod(parameters);

  function partsOf(value: Sequence, depth: number): string | Part[] {
    if (value.length !== 1)
      return listParts(
        '(',
        value.map((item) => ['', [item]]),
        ')',
        depth,
      );
    const [item] = value;
    if (isAtomic(item)) return atomicNotation(item, characters);
    if (isNode(item)) return nodeNotation(item, xml);
    if (isArray(item))
      return listParts(
        '[',
        item.members.map((member) => ['', member]),
        ']',
        depth,
      );
    if (!isMap(item)) return functionNotation(item);
    const entries = Array.from(
      item.entries(),
      ([key, member]) => [`${atomicNotation(key, characters)}:`, member] as const,
    );
    return listParts('map{', entries, '}', depth);
  }

  const items = sequence.map((item) => writeNested([item], partsOf));
  return characters.requireEncodable(items.join(parameters['item-separator'] ?? '\n'));
}

function nodeNotation(node: XdmNode, xml: XmlMethod): string {
  if (node.nodeType !== ATTRIBUTE && node.nodeType !== NAMESPACE) {
    return xml.serialize(normalizeSequence([node], undefined));
  }
  const name = node.nodeType === ATTRIBUTE ? qualifiedNameOf(node) : xmlnsName(nodeName(node)?.local ?? '');
  return xml.attributeMarkup(name, { value: stringValue(node) });
}

function atomicNotation(item: AtomicItem, characters: CharacterExpansion): string {
  const family = familyOf(item);
  const quoted = (): string =>
    `"${characters.expand(atomicToString(item), (text) => text.replaceAll('"', '""'))}"`;
  switch (family) {
    case 'boolean':
      return `${unbox(item)}()`;
    case 'string':
    case 'untypedAtomic':
    case 'anyURI':
      return quoted();
    case 'integer':
    case 'decimal':
      return atomicToString(item);
    case 'double':
      return Object.is(unbox(item), -0)
        ? '-0.0e0'
        : doubleToScientific(unbox(item) as number).replace('E', 'e');
    case 'QName':
    case 'NOTATION':
      return (unbox(item) as QName).expanded;
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return `xs:duration(${quoted()})`;
    default:
      return `xs:${family}(${quoted()})`;
  }
}

function functionNotation({ name, signature }: FunctionItem): string {
  const arity = signature.parameters.length;
  if (!name) return `(anonymous-function)#${arity}`;
  const prefix = conventionalPrefix(name.namespace);
  return `${prefix ? `${prefix}:${name.local}` : name.expanded}#${arity}`;
}

function conventionalPrefix(namespace: string): string | undefined {
  if (namespace === schemaNamespace) return 'xs';
  const match = /^http:\/\/www\.w3\.org\/2005\/xpath-functions(?:\/(math|map|array))?$/.exec(namespace);
  return match ? (match[1] ?? 'fn') : undefined;
}
