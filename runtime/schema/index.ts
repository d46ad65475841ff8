// What generated code and the compiler use of schemas.

export type { ValidationMode } from './assess.ts';
export { castToSchemaType, isCastableToSchemaType } from './cast.ts';
export type { AttributeDeclaration, ElementDeclaration, SchemaType } from './components.ts';
export { hasSchemaType, isSchemaAttribute, isSchemaElement } from './node-tests.ts';
export { linkSchema, type Schema } from './schema.ts';
export type { SchemaTables } from './tables.ts';
export { validateCopy } from './validate-copy.ts';
export { revalidation, validateInPlace } from './validate-in-place.ts';
