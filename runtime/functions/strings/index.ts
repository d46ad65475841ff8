export * from './codepoints.ts';
export * from './comparison.ts';
export * from './normalize-unicode.ts';
export * from './substring-matching.ts';
export * from './values.ts';
