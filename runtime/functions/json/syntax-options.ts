import { fail } from '../../base/error.ts';
import { escapeSequenceOf, nonXmlCharacters, specialCharacters } from '../../serialize/json-escapes.ts';
import { xsString } from '../../xdm/atomic-types.ts';
import { itemToString } from '../../xdm/atomize.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import type { SequenceType } from '../../xdm/sequence-type.ts';
import type { OptionMap } from '../option-map.ts';
import type { JsonSyntax } from './reader.ts';

const stringType: SequenceType = { item: { kind: 'atomic', type: xsString }, occurrence: '1' };

const fallbackType: SequenceType = {
  item: { kind: 'function', parameters: [stringType], result: stringType },
  occurrence: '1',
};

/** The options `liberal`, `escape` and `fallback`, which all functions that read JSON share. */
export function jsonSyntaxOf(options: OptionMap): JsonSyntax & { readonly escape: boolean } {
  const liberal = options.boolean('liberal') ?? false;
  const escape = options.boolean('escape') ?? false;
  const fallback = options.sequence('fallback', fallbackType)?.[0] as FunctionItem | undefined;
  if (escape && fallback) fail('FOJS0005', 'The option "fallback" cannot be used when "escape" is true.');

  const substitute = (character: string): string =>
    fallback ? itemToString(fallback.call([escapeSequenceOf(character)])[0]) : '\ufffd';
  return {
    liberal,
    escape,
    finishString: (text) =>
      escape ? text.replace(specialCharacters, escapeSequenceOf) : text.replace(nonXmlCharacters, substitute),
  };
}

export function failDuplicateJsonKey(key: string): never {
  return fail('FOJS0003', `The key "${key}" appears twice in a JSON object.`);
}
