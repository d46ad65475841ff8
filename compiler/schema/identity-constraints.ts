// Identity-constraint definitions (XML Schema Part 1, 3.11).

import { isNCName, splitLexicalQName } from '../../runtime/base/names.ts';
import {
  expandedName,
  type IdentityConstraint,
  type IdentityPath,
  type Name,
} from '../../runtime/schema/components.ts';
import type { Components } from './components.ts';
import { visibleName } from './definitions.ts';
import type { SchemaNode } from './schema-node.ts';

export function buildIdentityConstraint(builder: Components, node: SchemaNode): IdentityConstraint {
  const [selector, ...fields] = node.children;
  const qName = node.token('refer');
  const referred = qName === undefined ? undefined : visibleName(node, qName);
  const constraint: IdentityConstraint = {
    name: expandedName(node.document.targetNamespace, node.token('name')!),
    category: node.local as IdentityConstraint['category'],
    ...(referred && { refer: expandedName(referred.namespace, referred.local) }),
    selector: parsePaths(selector),
    fields: fields.map((field) => ({ xpath: field.token('xpath')!, paths: parsePaths(field) })),
  };
  const { identityConstraints } = builder;
  if (identityConstraints.has(constraint.name)) {
    node.fail(`there is already an identity constraint named ${node.token('name')}`);
  }
  identityConstraints.set(constraint.name, constraint);
  if (referred) {
    builder.later(() => {
      const key = identityConstraints.get(constraint.refer!);
      if (!key || key.category === 'keyref')
        return node.fail(`there is no key or unique constraint ${qName}`);
      if (key.fields.length !== fields.length) node.fail(`a keyref must have as many fields as ${qName} has`);
    });
  }
  return constraint;
}

/** Selector Value OK and Fields Value OK (3.11.6). */
function parsePaths(node: SchemaNode): IdentityPath[] {
  return node
    .token('xpath')!
    .split('|')
    .map((path) => parsePath(node, path));
}

function parsePath(node: SchemaNode, path: string): IdentityPath {
  const relative = path.replace(/^ ?\. ?\/\//, '');
  const isDeep = relative !== path;
  const steps: Partial<Name>[] = [];
  const parts = relative.split('/');
  for (const [index, part] of parts.entries()) {
    const [, axis, test] = /^ ?(@|child ?::|attribute ?::)? ?(.*?) ?$/s.exec(part)!;
    if (axis === undefined && test === '.') continue;
    if (axis === undefined || axis.startsWith('child')) steps.push(parseNameTest(node, test));
    else if (node.local !== 'field' || index < parts.length - 1) refuse(node);
    else return { isDeep, steps, attribute: parseNameTest(node, test) };
  }
  return { isDeep, steps };
}

function parseNameTest(node: SchemaNode, test: string): Partial<Name> {
  if (test === '*') return {};
  const namespaceOf = (prefix: string): string =>
    node.namespaceOf(prefix) || node.fail(`the prefix of ${test} is not declared`);
  if (test.endsWith(':*') && isNCName(test.slice(0, -2)))
    return { namespace: namespaceOf(test.slice(0, -2)) };
  const [prefix, local] = splitLexicalQName(test) ?? refuse(node);
  return { namespace: prefix && namespaceOf(prefix), local };
}

function refuse(node: SchemaNode): never {
  const ending = node.local === 'field' ? ', and an attribute at the end' : '';
  return node.fail(
    `"${node.token('xpath')}" is not a ${node.local}: it may have .// at the start, child steps${ending}`,
  );
}
