import { XdmArray } from '../../xdm/array.ts';
import { xsDouble } from '../../xdm/atomic-types.ts';
import { Atomic } from '../../xdm/atomic.ts';
import type { Item, Sequence } from '../../xdm/item.ts';
import type { MapKey } from '../../xdm/map-key.ts';
import { type MapEntry, XdmMap } from '../../xdm/map.ts';
import { OptionMap } from '../option-map.ts';
import { JsonReader, type JsonScalar } from './reader.ts';
import { failDuplicateJsonKey, jsonSyntaxOf } from './syntax-options.ts';

interface OpenContainer {
  readonly key: string | undefined;
  readonly content: Sequence[] | Map<MapKey, MapEntry>;
}

export function fnParseJson(text: string | null, options?: XdmMap): Item | null {
  return text === null ? null : parseJson(text, options);
}

/** `null` is JSON's null. The name of the function is for messages. */
export function parseJson(text: string, optionMap?: XdmMap, functionName = 'fn:parse-json'): Item | null {
  const options = new OptionMap(optionMap, functionName);
  const duplicates = options.choice('duplicates', ['use-first', 'use-last', 'reject'], 'FOJS0005');
  const top: Sequence[] = [];
  const open: OpenContainer[] = [{ key: undefined, content: top }];

  function add(key: string | undefined, value: Sequence): void {
    const { content } = open[open.length - 1];
    if (Array.isArray(content)) content.push(value);
    else if (duplicates === 'use-last' || !content.has(key!)) content.set(key!, [key!, value]);
    else if (duplicates === 'reject') failDuplicateJsonKey(key!);
  }

  new JsonReader(text, jsonSyntaxOf(options)).read({
    open: (kind, key) => open.push({ key, content: kind === 'map' ? new Map() : [] }),
    close() {
      const { key, content } = open.pop()!;
      add(key, [Array.isArray(content) ? new XdmArray(content) : new XdmMap(content)]);
    },
    scalar: (kind, key, token) => add(key, scalarValue(kind, token)),
  });
  return top[0][0] ?? null;
}

function scalarValue(kind: JsonScalar, text: string): Sequence {
  switch (kind) {
    case 'string':
      return [text];
    case 'number':
      return [new Atomic(xsDouble, Number(text))];
    case 'boolean':
      return [text === 'true'];
    case 'null':
      return [];
  }
}
