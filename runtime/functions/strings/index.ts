export * from './codepoints.ts';
export * from './comparison.ts';
export * from './values.ts';
