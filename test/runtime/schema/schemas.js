import { loadSchemas } from '../../../compiler/schema/index.ts';
import { assess } from '../../../runtime/schema/assess.ts';
import { linkSchema } from '../../../runtime/schema/index.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { factoryOf } from '../../../runtime/xdm/accessors.ts';

export const xs = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
export const xsi = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${xs}`;

/** A schema document. Its definitions are written without the prefix of their elements, and `</>` closes any. */
export function xsd(definitions, attributes = '') {
  const open = [];
  const body = definitions.replace(/<\/>|<(\w+)([^>]*)>/g, (_, name, rest) => {
    if (name === undefined) return `</xs:${open.pop()}>`;
    if (!rest.endsWith('/')) open.push(name);
    return `<xs:${name}${rest}>`;
  });
  const ends = open.reverse().map((name) => `</xs:${name}>`);
  return `<xs:schema ${xs} ${attributes}>${body}${ends.join('')}</xs:schema>`;
}

/** Loads the first of the files. */
export function tablesOf(files, resolveNamespace) {
  const tables = loadSchemas(Object.keys(files).slice(0, 1), (location) => files[location], resolveNamespace);
  return JSON.parse(JSON.stringify(tables));
}

export function schemaOf(definitions, attributes) {
  return linkSchema(tablesOf({ 'main.xsd': xsd(definitions, attributes) }));
}

/** The error that a task raises, if any. */
export function errorOf(task) {
  try {
    task();
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    return error;
  }
  return undefined;
}

/** `'valid'`, or the message. */
export function verdict(schema, xml, mode = 'strict') {
  const document = readSource(xml);
  return errorOf(() => assess(schema, document, mode))?.message ?? 'valid';
}

export function contextFor(node) {
  return { factory: () => factoryOf(node), memory: new Map() };
}
