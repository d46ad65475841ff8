import { trimWhitespace } from '../base/whitespace.ts';
import { type AtomicType, invalidLexical } from './atomic.ts';

export const xsBoolean: AtomicType<boolean> = {
  name: 'xs:boolean',
  base: null,
  family: 'boolean',
  parse(lexical) {
    const token = trimWhitespace(lexical);
    if (token === 'true' || token === '1') return true;
    return token === 'false' || token === '0' ? false : invalidLexical(lexical, 'xs:boolean');
  },
  format: String,
};
