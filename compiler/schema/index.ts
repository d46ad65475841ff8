// XML Schema 1.0 documents to validator tables.

import { fail } from '../../runtime/base/error.ts';
import { schemaNamespace } from '../../runtime/base/standard-uris.ts';
import type { SchemaTables } from '../../runtime/schema/tables.ts';
import { ComponentBuilder } from './component-builder.ts';
import { DocumentSet, type ReadSchema, type ResolveNamespace } from './document-set.ts';
import { writeTables } from './write-tables.ts';

export type { ReadSchema, ResolveNamespace } from './document-set.ts';
export { ElementFit } from './element-fit.ts';

/** One `import schema` of a prolog. */
export interface SchemaImport {
  readonly namespace: string;
  readonly locations: readonly string[];
}

/**
 * Reads the documents at these locations, which are paths or URLs, and all that they refer to. Without any, the
 * tables hold the xml: and xsi: attributes. Raises XQST0059 for a document that cannot be read, XQST0035 for a name
 * that two documents define, and XQST0012 for whatever else makes the schema invalid.
 */
export function loadSchemas(
  locations: readonly string[],
  read: ReadSchema,
  resolveNamespace?: ResolveNamespace,
): SchemaTables {
  const documents = new DocumentSet(read, resolveNamespace);
  for (const location of locations) {
    if (!documents.add(location)) fail('XQST0059', `the schema "${location}" cannot be read`);
  }
  return compile(documents);
}

/**
 * As `loadSchemas`, by the rules of XQuery 4.11: locations are hints, `resolveNamespace` is asked where none of them
 * can be read, the documents must have the target namespace, and the schemas of xs: and fn: are built in.
 */
export function importSchemas(
  imports: readonly SchemaImport[],
  read: ReadSchema,
  resolveNamespace?: ResolveNamespace,
): SchemaTables {
  const documents = new DocumentSet(read, resolveNamespace);
  for (const { namespace, locations } of imports) {
    if (namespace === schemaNamespace) continue;
    const schemas = documents.addNamespace(namespace, locations);
    if (schemas.length === 0) {
      const tried =
        locations.length > 0 ? ` at ${locations.map((location) => `"${location}"`).join(' or ')}` : '';
      fail('XQST0059', `no schema for the namespace "${namespace}" can be read${tried}`);
    }
    for (const schema of schemas) {
      const { targetNamespace } = schema.document;
      if (targetNamespace === namespace) continue;
      schema.fail(
        `the target namespace is "${targetNamespace}", but the import asks for "${namespace}"`,
        'XQST0059',
      );
    }
  }
  return compile(documents);
}

function compile(documents: DocumentSet): SchemaTables {
  const builder = new ComponentBuilder(documents.collect());
  builder.buildAll();
  return writeTables(builder);
}
