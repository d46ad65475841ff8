import type { SerializationParameters } from '../module/options.ts';
import type { Sequence } from '../values/item.ts';
import { serializeAdaptive } from './adaptive-method.ts';
import { serializeJson } from './json-method.ts';
import { serializeTree } from './tree-methods.ts';

/** Serialization 3.1 up to the encoding phase, with parameters whose values are known to be valid. */
export function serializeSequence(sequence: Sequence, parameters: SerializationParameters = {}): string {
  if (parameters.method === 'json') return serializeJson(sequence, parameters);
  if (parameters.method === 'adaptive') return serializeAdaptive(sequence, parameters);
  return serializeTree(sequence, parameters);
}
