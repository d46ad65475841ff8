// Redefinition Constraints and Semantics (XML Schema Part 1, 4.2.2).

import { type Definitions, symbolSpaceOf } from './definitions.ts';
import type { SchemaDocument, SchemaNode } from './schema-node.ts';

/** `redefined` are the documents that make up the schema which the `redefine` element names. */
export function applyRedefinition(
  definitions: Definitions,
  node: SchemaNode,
  redefined: ReadonlySet<SchemaDocument>,
): void {
  const what = `the ${symbolSpaceOf(node)} ${node.token('name')}`;
  const original = definitions.current(node);
  if (original === undefined) node.fail(`the redefined schema does not have ${what}`);
  if (!redefined.has(original.document) || original.document === node.document) {
    node.fail(`${what} is already defined at ${original.place}, outside the redefined schema`);
  }
  const [reference, another] = selfReferencesOf(node);
  if (another) another.fail(`a redefinition may refer to ${what} only once`);
  if (reference) {
    if (Number(reference.token('minOccurs') ?? 1) !== 1 || Number(reference.token('maxOccurs') ?? 1) !== 1) {
      reference.fail(`a redefinition must refer to ${what} with minOccurs and maxOccurs of 1`);
    }
    definitions.selfReferences.set(reference, original);
  } else if (symbolSpaceOf(node) === 'type') {
    node.fail(`a redefinition must derive from ${what} itself`);
  } else {
    definitions.restricted.set(node, original);
  }
  definitions.replace(node);
}

function selfReferencesOf(definition: SchemaNode): SchemaNode[] {
  const { namespace, local } = definition.declaredName();
  const isType = symbolSpaceOf(definition) === 'type';
  const candidates = isType ? derivationsOf(definition) : descendantsOf(definition);
  return candidates.filter((node) => {
    const qName = isType
      ? node.token('base')
      : node.local === definition.local
        ? node.token('ref')
        : undefined;
    const name = qName === undefined ? undefined : node.referencedName(qName);
    return name?.namespace === namespace && name.local === local;
  });
}

function derivationsOf(type: SchemaNode): SchemaNode[] {
  return (type.child('simpleContent', 'complexContent') ?? type).children;
}

/** What stands inside an element declaration refers to the redefinition, like the rest of the schema. */
function descendantsOf(node: SchemaNode): SchemaNode[] {
  return node.children.flatMap((child) =>
    child.local === 'element' ? [] : [child, ...descendantsOf(child)],
  );
}
