/* eslint-disable no-control-regex -- control characters are what has to be escaped or refused */
import { referenceTo, replaceEach } from '../base/characters.ts';
import { fail } from '../base/error.ts';
import { requireWritable } from '../base/names.ts';

// Serialization 5. With the `u` flag, the range of surrogates matches only unpaired ones.
const textSpecials = /[&<>\0-\x08\v-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/gu;
const attributeSpecials = /[&<>"\0-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/gu;

export function escapeText(text: string): string {
  return escapeMatches(text, textSpecials);
}

/** For a value between double quotes. */
export function escapeAttribute(value: string): string {
  return escapeMatches(value, attributeSpecials);
}

function escapeMatches(text: string, specials: RegExp): string {
  // Most text has nothing to escape, and a search finds that out faster than a replacement.
  specials.lastIndex = 0;
  return specials.test(text)
    ? replaceEach(text, specials, (character) => referenceTo(requireWritable(character)))
    : text;
}

export function commentMarkup(text: string): string {
  if (text.includes('--') || text.endsWith('-')) {
    fail('SERE0003', 'Cannot write a comment that contains "--" or ends with "-".');
  }
  return `<!--${requireWritable(text)}-->`;
}

export function instructionMarkup(target: string, data: string): string {
  if (data.includes('?>')) fail('SERE0003', `Cannot write "?>" in the processing instruction ${target}.`);
  return data === '' ? `<?${target}?>` : `<?${target} ${requireWritable(data)}?>`;
}
