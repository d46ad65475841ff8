import { fail } from '../base/error.ts';
import type { SerializationParameters } from '../context/options.ts';
import { isArray } from '../xdm/array.ts';
import { atomicToString, familyOf, isAtomic } from '../xdm/atomic.ts';
import { describeSequence } from '../xdm/atomize.ts';
import { type AtomicItem, isNode, type Sequence } from '../xdm/item.ts';
import { isMap, type XdmMap } from '../xdm/map.ts';
import { isNumeric } from '../xdm/numeric.ts';
import { CharacterExpansion } from './character-expansion.ts';
import { escapeSequenceOf, quoteJsonString } from './json-escapes.ts';
import { listParts, type Part, writeNested } from './nested-notation.ts';
import { lineAt } from './xml-method.ts';

/** The JSON output method (Serialization 9). It leaves the nodes to another, `serializeTree`. */
export function serializeJson(
  sequence: Sequence,
  parameters: SerializationParameters,
  serializeTree: (node: Sequence, parameters: SerializationParameters) => string,
): string {
  const characters = new CharacterExpansion(parameters);
  const nodeParameters = { method: parameters['json-node-output-method'] };
  const line = (depth: number): string => (parameters.indent ? lineAt(depth) : '');
  const colon = parameters.indent ? ': ' : ':';

  function escape(text: string): string {
    const escaped = quoteJsonString(text, false).slice(1, -1);
    return characters.encodable(escaped, (character) => character.split('').map(escapeSequenceOf).join(''));
  }

  function quote(text: string): string {
    return `"${characters.expand(text, escape)}"`;
  }

  function partsOf(value: Sequence, depth: number): string | Part[] {
    if (value.length === 0) return 'null';
    if (value.length > 1)
      fail('SERE0023', `JSON has no notation for ${describeSequence(value)}. Put them in an array.`);
    const [item] = value;
    if (isAtomic(item)) return literalOf(item) ?? quote(atomicToString(item));
    if (isNode(item)) return quote(serializeTree(value, nodeParameters));
    if (isArray(item)) {
      const members = item.members.map((member) => [line(depth + 1), member] as const);
      return item.size === 0 ? '[]' : listParts('[', members, `${line(depth)}]`, depth);
    }
    if (!isMap(item)) return fail('SERE0021', 'JSON has no notation for a function.');
    if (!parameters['allow-duplicate-names']) requireDistinctNames(item);
    const entries = Array.from(
      item.entries(),
      ([key, member]) => [line(depth + 1) + quote(atomicToString(key)) + colon, member] as const,
    );
    return item.size === 0 ? '{}' : listParts('{', entries, `${line(depth)}}`, depth);
  }

  return characters.requireEncodable(writeNested(sequence, partsOf));
}

/** A boolean or a number; `undefined` for what is written as a string. */
function literalOf(item: AtomicItem): string | undefined {
  if (!isNumeric(item) && familyOf(item) !== 'boolean') return undefined;
  const text = atomicToString(item);
  return /INF|NaN/.test(text) ? fail('SERE0020', `JSON has no notation for the number ${text}.`) : text;
}

function requireDistinctNames(map: XdmMap): void {
  const names = new Set<string>();
  for (const [key] of map.entries()) {
    const name = atomicToString(key);
    if (names.has(name)) fail('SERE0022', `Two keys of a map would both be written as "${name}" in JSON.`);
    names.add(name);
  }
}
