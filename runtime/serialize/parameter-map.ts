import { fail } from '../base/error.ts';
import type { SerializationParameters } from '../context/options.ts';
import { xsBoolean, xsDecimal, xsQName, xsString } from '../xdm/atomic-types.ts';
import { Atomic, atomicToString, type AtomicType, unbox } from '../xdm/atomic.ts';
import { atomize } from '../xdm/atomize.ts';
import { convert } from '../xdm/conversion.ts';
import type { AtomicItem, Sequence } from '../xdm/item.ts';
import type { XdmMap } from '../xdm/map.ts';
import { toDouble } from '../xdm/numeric.ts';
import type { QName } from '../xdm/qname.ts';
import type { ItemType, Occurrence } from '../xdm/sequence-type.ts';
import { failParameter, isValidParameter, listedName, parameterKind, parameterNames } from './parameters.ts';

const stringType: ItemType = { kind: 'atomic', type: xsString };
const characterMapType: ItemType = {
  kind: 'map',
  key: stringType,
  value: { item: stringType, occurrence: '1' },
};

/** Reads the map that `fn:serialize` takes, by the option parameter conventions (Functions 14.7.3). */
export function parametersFromMap(map: XdmMap): SerializationParameters {
  const parameters: Record<string, unknown> = { 'html-version': 5 };
  for (const name of parameterNames()) {
    const value = valueOf(name, map.get(name) ?? []);
    if (value === undefined) continue;
    parameters[name] = isValidParameter(name, value) ? value : failParameter('SEPM0016', name, value);
  }
  return parameters;
}

function valueOf(name: string, given: Sequence): unknown {
  if (given.length === 0) return undefined;
  const role = `the serialization parameter ${name}`;
  const items = (type: AtomicType, occurrence: Occurrence = '?'): readonly AtomicItem[] =>
    convert(given, { item: { kind: 'atomic', type }, occurrence }, role) as AtomicItem[];
  switch (parameterKind(name)) {
    case 'boolean':
    case 'standalone':
      return items(xsBoolean).map(unbox)[0];
    case 'decimal':
      return items(xsDecimal).map(toDouble)[0];
    case 'names':
      return (items(xsQName, '*').map(unbox) as QName[]).map(({ namespace, local }) =>
        listedName(namespace, local),
      );
    case 'characterMap': {
      const [map] = convert(given, { item: characterMapType, occurrence: '1' }, role) as XdmMap[];
      return Object.fromEntries(
        Array.from(map.entries(), ([key, [text]]) => [unbox(key), unbox(text as AtomicItem)]),
      );
    }
    case 'method':
      rejectNamedMethod(atomize(given));
  }
  return items(xsString).map(unbox)[0];
}

/** A QName is of the right type for a method, but it names one that an implementation has added. */
function rejectNamedMethod(items: readonly AtomicItem[]): void {
  const [item] = items;
  if (items.length === 1 && item instanceof Atomic && item.type.family === 'QName') {
    fail(
      'SEPM0016',
      `There is no output method with the QName ${atomicToString(item)}. Give its name as a string.`,
    );
  }
}
