import { english } from './english.ts';
import { french } from './french.ts';
import { german } from './german.ts';
import { italian } from './italian.ts';
import type { NumberWords } from './number-words.ts';

/**
 * The words of a language, if it is one of those that we have. `Intl` does not spell numbers out, and the
 * libraries that do have no inflected ordinals.
 */
export function numberWords(language: string): NumberWords | undefined {
  switch (language.toLowerCase().split('-')[0]) {
    case 'en':
      return english;
    case 'de':
      return german;
    case 'fr':
      return french;
    case 'it':
      return italian;
    default:
      return undefined;
  }
}
