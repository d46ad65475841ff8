import { schemaNamespace } from '../../runtime/base/standard-uris.ts';
import { describeExpected } from '../../runtime/schema/wording.ts';
import { quoteLexical } from '../../runtime/xdm/atomic.ts';
import { type ElementRule, elementRules } from './schema-for-schemas.ts';
import type { SchemaNode } from './schema-node.ts';

/** Checks a document against the schema for schemas, and drops its annotations. */
export function checkStructure(node: SchemaNode, ids = new Set<string>()): void {
  const rule = ruleOf(node);
  checkAttributes(node, rule);
  const id = node.token('id');
  if (id !== undefined) {
    if (ids.has(id)) node.fail(`the id "${id}" is used twice in this document`);
    ids.add(id);
  }
  let state = rule.content;
  for (const child of node.children) {
    state =
      state.next(schemaNamespace, child.local)?.target ??
      child.fail(
        `<${child.local}> is not allowed here in <${node.local}>; ${describeExpected(state, schemaNamespace)}`,
      );
    checkStructure(child, ids);
  }
  if (!state.isFinal) node.fail(`<${node.local}> is incomplete; ${describeExpected(state, schemaNamespace)}`);
  node.children = node.children.filter((child) => child.local !== 'annotation');
}

function ruleOf({ local, parent, isGlobal }: SchemaNode): ElementRule {
  return (
    elementRules.get(isGlobal ? `global ${local}` : `${parent?.local}/${local}`) ?? elementRules.get(local)!
  );
}

function checkAttributes(node: SchemaNode, { attributes }: ElementRule): void {
  for (const name of node.attributes.keys()) {
    const rule = attributes.get(name) ?? node.fail(`<${node.local}> cannot have the attribute ${name} here`);
    const token = node.token(name)!;
    if (!rule.accepts(token)) node.fail(`${name} is ${quoteLexical(token)}, but must be ${rule.expected}`);
  }
  for (const [name, { isRequired }] of attributes) {
    if (isRequired && !node.has(name)) node.fail(`<${node.local}> needs the attribute ${name}`);
  }
}
