import { fail } from '../base/error.ts';
import type { SerializationParameters } from '../context/options.ts';
import type { Encoding } from '../encodings/encoding.ts';
import { encodingNamed } from '../encodings/labels.ts';

function outputEncoding(label: string): Encoding {
  // XML 1.0, EncName: the label goes into the declaration.
  const encoding = /^[a-z][\w.-]*$/i.test(label) ? encodingNamed(label) : undefined;
  return encoding ?? fail('SESU0007', `The encoding "${label}" is not supported.`);
}

/** Tells whether an encoding has a character; `undefined` where it has them all. */
export function repertoireOf(label: string): ((character: string) => boolean) | undefined {
  const encoding = outputEncoding(label);
  return encoding.isUnicode ? undefined : (character) => encoding.canEncode(character.codePointAt(0)!);
}

/** The last phase of serialization. UTF-16 gets a byte-order mark unless told otherwise, as XML requires one. */
export function encodeOutput(output: string, parameters: SerializationParameters = {}): Uint8Array {
  const label = parameters.encoding ?? 'UTF-8';
  const encoding = outputEncoding(label);
  const marked = encoding.isUnicode && (parameters['byte-order-mark'] ?? /^utf-16$/i.test(label));
  return encoding.encode(marked ? `\ufeff${output}` : output);
}
