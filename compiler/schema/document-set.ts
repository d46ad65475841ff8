// Schema composition: include, import and redefine (XML Schema Part 1, 4.2).

import { fail } from '../../runtime/base/error.ts';
import { builtinSchemas, implicitNamespaces } from './builtin-schemas.ts';
import { checkStructure } from './check-structure.ts';
import { Definitions } from './definitions.ts';
import { locationKey, resolveLocation } from './locations.ts';
import { parseSchemaDocument } from './parse-document.ts';
import { applyRedefinition } from './redefine.ts';
import type { SchemaDocument, SchemaNode } from './schema-node.ts';

/** Gives the document at a location, or `undefined` where there is none or it may not be read. */
export type ReadSchema = (location: string) => string | Uint8Array | undefined;

/** Gives the locations of the schema for a namespace (`''` for none), where no location of its own can be read. */
export type ResolveNamespace = (namespace: string) => string | readonly string[] | undefined;

const maximumDocuments = 10_000;

export class DocumentSet {
  readonly #read: ReadSchema;
  readonly #resolveNamespace: ResolveNamespace | undefined;
  readonly #definitions = new Definitions();
  /** The `schema` elements by namespace and location. */
  readonly #schemas = new Map<string, SchemaNode>();
  /** By location, the target namespace that a document itself states. */
  readonly #targetNamespaces = new Map<string, string>();
  /** For each `include` and `redefine` element, the `schema` element that it names. */
  readonly #included = new Map<SchemaNode, SchemaNode>();

  constructor(read: ReadSchema, resolveNamespace: ResolveNamespace | undefined) {
    this.#read = read;
    this.#resolveNamespace = resolveNamespace;
    for (const namespace of implicitNamespaces) this.#addBuiltin(namespace);
  }

  /** Returns the document's `schema` element, unless it cannot be read. */
  add(location: string, includingNamespace = ''): SchemaNode | undefined {
    const path = locationKey(location);
    const ownNamespace = this.#targetNamespaces.get(path);
    const known = this.#schemas.get(`${ownNamespace || includingNamespace} ${path}`);
    if (known) return known;
    const source = this.#read(location);
    if (source === undefined) return undefined;
    if (this.#schemas.size >= maximumDocuments) {
      fail(
        'XQST0059',
        `a schema may have at most ${maximumDocuments} documents, and "${location}" is one more`,
      );
    }
    const schema = this.#parse(location, source, false);
    const { document } = schema;
    this.#targetNamespaces.set(path, document.targetNamespace);
    document.isChameleon = document.targetNamespace === '' && includingNamespace !== '';
    document.targetNamespace ||= includingNamespace;
    this.#schemas.set(`${document.targetNamespace} ${path}`, schema);
    return schema;
  }

  /** Adds the documents for a namespace that can be read, and returns their `schema` elements. */
  addNamespace(namespace: string, locations: readonly string[]): SchemaNode[] {
    if (builtinSchemas.has(namespace)) return [this.#addBuiltin(namespace)];
    const addAll = (all: readonly string[]): SchemaNode[] =>
      all.flatMap((location) => this.add(location) ?? []);
    const schemas = addAll(locations);
    return schemas.length > 0 ? schemas : addAll([this.#resolveNamespace?.(namespace) ?? []].flat());
  }

  /** Follows the references between documents, and collects what all of them define. */
  collect(): Definitions {
    // The map grows while it is being walked.
    for (const schema of this.#schemas.values()) {
      for (const child of schema.children) {
        if (child.local === 'import') this.#import(child);
        else if (child.local === 'include' || child.local === 'redefine') this.#include(child);
        else this.#definitions.add(child);
      }
    }
    const redefines = [...this.#included].filter(([node]) => node.children.length > 0);
    // A schema that redefines another has more documents than it, so this is the order of their nesting.
    const ordered = redefines
      .map(([node, schema]) => ({ node, documents: this.#documentsOf(schema) }))
      .sort((a, b) => a.documents.size - b.documents.size);
    for (const { node, documents } of ordered) {
      for (const child of node.children) applyRedefinition(this.#definitions, child, documents);
    }
    return this.#definitions;
  }

  #parse(location: string, source: string | Uint8Array, isBuiltin: boolean): SchemaNode {
    const schema = parseSchemaDocument(location, source, isBuiltin);
    checkStructure(schema);
    schema.document.targetNamespace = schema.token('targetNamespace') ?? '';
    return schema;
  }

  #addBuiltin(namespace: string): SchemaNode {
    const schema =
      this.#schemas.get(namespace) ?? this.#parse(namespace, builtinSchemas.get(namespace)!, true);
    this.#schemas.set(namespace, schema);
    return schema;
  }

  #import(node: SchemaNode): void {
    const namespace = node.token('namespace') ?? '';
    const { document } = node;
    if (namespace === (node.schema.token('targetNamespace') ?? '')) {
      node.fail('a schema document cannot import its own target namespace', 'XQST0012', 'Use <include>.');
    }
    document.importedNamespaces.add(namespace);
    const location = locationOf(node);
    const schemas = this.addNamespace(namespace, location === undefined ? [] : [location]);
    if (schemas.length === 0) this.#noteUnread(namespace, node);
    for (const schema of schemas) checkTargetNamespace(node, schema, namespace);
  }

  #include(node: SchemaNode): void {
    const { targetNamespace } = node.document;
    const schema = this.add(locationOf(node)!, targetNamespace);
    if (schema) {
      checkTargetNamespace(node, schema, targetNamespace);
      this.#included.set(node, schema);
    } else if (node.children.length > 0) {
      node.fail(`the schema to redefine, "${node.token('schemaLocation')}", cannot be read`, 'XQST0059');
    } else {
      this.#noteUnread(targetNamespace, node);
    }
  }

  /** That is no error until something in the document is missed (4.2.1 and 4.2.3). */
  #noteUnread(namespace: string, node: SchemaNode): void {
    if (!this.#definitions.unread.has(namespace)) this.#definitions.unread.set(namespace, node);
  }

  #documentsOf(first: SchemaNode): Set<SchemaDocument> {
    const schemas = new Set([first]);
    for (const schema of schemas) {
      for (const child of schema.children) schemas.add(this.#included.get(child) ?? schema);
    }
    return new Set([...schemas].map((schema) => schema.document));
  }
}

function locationOf(node: SchemaNode): string | undefined {
  const reference = node.token('schemaLocation');
  return reference === undefined ? undefined : resolveLocation(reference, node.document.file.name);
}

function checkTargetNamespace(node: SchemaNode, { document }: SchemaNode, expected: string): void {
  if (document.targetNamespace === expected) return;
  node.fail(
    `"${document.file.name}" has the target namespace "${document.targetNamespace}", not "${expected}"`,
  );
}
