import { fail } from '../base/error.ts';
import type { SerializationParameters } from '../context/options.ts';
import { isParameterElement, parametersFromElement } from '../serialize/parameter-element.ts';
import { parametersFromMap } from '../serialize/parameter-map.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item, type Sequence } from '../xdm/item.ts';
import { isMap } from '../xdm/map.ts';

export function fnSerialize(items: Sequence, parameters?: Item | null): string {
  return serializeSequence(items, parametersFromItem(parameters));
}

/** The parameters that a query gives to `fn:serialize` or `fn:put`. */
export function parametersFromItem(item: Item | null | undefined): SerializationParameters | undefined {
  if (item === undefined || item === null) return undefined;
  if (isMap(item)) return parametersFromMap(item);
  if (isNode(item) && isParameterElement(item)) return parametersFromElement(item);
  return fail(
    'XPTY0004',
    `Expected a map or an output:serialization-parameters element, but found ${describeItem(item)}.`,
  );
}
