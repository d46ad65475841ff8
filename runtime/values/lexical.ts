import { fail } from '../error.ts';

/** A value for a message. It may be the text of a whole document, so it is cut short. */
export function quoteLexical(lexical: string): string {
  return JSON.stringify(lexical.length > 60 ? `${lexical.slice(0, 60)}...` : lexical);
}

export function invalidLexical(lexical: string, typeName: string): never {
  return fail('FORG0001', `${quoteLexical(lexical)} is not a valid ${typeName}`);
}
