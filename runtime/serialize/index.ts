// What the compiler and the command line use of serialization.

export { readOutputDeclarations } from './output-declarations.ts';
export { encodeOutput } from './output-encoding.ts';
export { serializeSequence } from './serialize.ts';
