import { instanceNamespace, schemaNamespace } from '../../runtime/base/standard-uris.ts';
import { builtinType } from '../../runtime/schema/builtin-types.ts';
import { type Name, typeName } from '../../runtime/schema/components.ts';
import { closestName } from '../diagnostics/closest-name.ts';
import type { SchemaNode } from './schema-node.ts';

export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

export function symbolSpaceOf({ local }: SchemaNode): SymbolSpace {
  return local === 'simpleType' || local === 'complexType' ? 'type' : (local as SymbolSpace);
}

/** The global definitions and declarations of all the documents, by name. */
export class Definitions {
  /** For a reference inside a redefinition to what it redefines, the original. */
  readonly selfReferences = new Map<SchemaNode, SchemaNode>();
  /** The originals of redefined groups and attribute groups that the redefinition must restrict. */
  readonly restricted = new Map<SchemaNode, SchemaNode>();
  /** By namespace, the first `include` or `import` whose document could not be read. */
  readonly unread = new Map<string, SchemaNode>();
  readonly #nodes = new Map<string, SchemaNode>();

  get all(): Iterable<SchemaNode> {
    return this.#nodes.values();
  }

  find(space: SymbolSpace, { namespace, local }: Name): SchemaNode | undefined {
    return this.#nodes.get(`${space} ${typeName(namespace, local)}`);
  }

  /** The definition that now has the name of this one. */
  current(node: SchemaNode): SchemaNode | undefined {
    return this.find(symbolSpaceOf(node), node.declaredName());
  }

  add(node: SchemaNode): void {
    const { namespace, local } = node.declaredName();
    const earlier = this.current(node);
    // A copy of xml.xsd or of the schema for schemas repeats what is built in.
    if (earlier?.document.isBuiltin) return;
    if (symbolSpaceOf(node) === 'type' && builtinType(typeName(namespace, local))) return;
    if (earlier) {
      const code = earlier.document === node.document ? 'XQST0012' : 'XQST0035';
      node.fail(`the ${symbolSpaceOf(node)} ${local} is already defined at ${earlier.place}`, code);
    }
    this.replace(node);
  }

  replace(node: SchemaNode): void {
    const { namespace, local } = node.declaredName();
    this.#nodes.set(`${symbolSpaceOf(node)} ${typeName(namespace, local)}`, node);
  }

  /** QName resolution (Schema Document), XML Schema Part 1, 3.15.3. */
  resolve(space: SymbolSpace, node: SchemaNode, qName: string): SchemaNode {
    const name = visibleName(node, qName);
    return this.selfReferences.get(node) ?? this.find(space, name) ?? this.#missing(space, node, qName, name);
  }

  #missing(space: SymbolSpace, node: SchemaNode, qName: string, { namespace, local }: Name): never {
    const where = namespace ? `the namespace "${namespace}"` : 'no namespace';
    const description = `there is no ${space} ${qName} in ${where}`;
    const unread = this.unread.get(namespace);
    if (unread) {
      const location = unread.token('schemaLocation');
      const cause = location === undefined ? 'no schema was found for it' : `"${location}" cannot be read`;
      unread.fail(`${cause}, and ${description} for ${node.place}`, 'XQST0059');
    }
    const names = [...this.all]
      .filter((other) => symbolSpaceOf(other) === space)
      .map((other) => other.declaredName());
    const closest = closestName(
      local,
      names.filter((name) => name.namespace === namespace).map((name) => name.local),
    );
    return node.fail(description, 'XQST0012', closest && `Did you mean ${closest}?`);
  }
}

/** A document may refer only to its own namespace and to those that it imports. */
export function visibleName(node: SchemaNode, qName: string): Name {
  const name = node.referencedName(qName);
  const { targetNamespace, importedNamespaces } = node.document;
  const { namespace } = name;
  if (
    [targetNamespace, schemaNamespace, instanceNamespace].includes(namespace) ||
    importedNamespaces.has(namespace)
  ) {
    return name;
  }
  const where = namespace ? `the namespace "${namespace}"` : 'no namespace';
  return node.fail(`${qName} is in ${where}, which this schema document neither defines nor imports`);
}
