import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { anyItem, mayBeMany, nodeKindOf } from '../../types/static-type.ts';
import { nodeRewrite } from '../analysis/rewrite.ts';

type Requirement = Of<'check' | 'convert' | 'atomize'>;

function pushed(requirement: Requirement, operand: Expression): Expression {
  switch (operand.kind) {
    case 'let':
      return make({ ...operand, body: pushed(requirement, operand.body) });
    case 'if':
      return make({
        ...operand,
        then: pushed(requirement, operand.then),
        else: pushed(requirement, operand.else),
      });
    case 'sequence':
      return passesInto(requirement, operand)
        ? make({ ...operand, items: operand.items.map((item) => pushed(requirement, item)) })
        : make({ ...requirement, operand });
    case 'for':
      return passesInto(requirement, operand)
        ? make({ ...operand, body: pushed(requirement, operand.body) })
        : make({ ...requirement, operand });
    default:
      return make({ ...requirement, operand });
  }
}

function endsInAttribute(path: Expression): boolean {
  return path.kind === 'for' ? endsInAttribute(path.body) : path.kind === 'step' && path.axis === 'attribute';
}

/** Not at the end of a path to an attribute, whose value can be read without its node. */
function isCountedAsNodes({ kind, facts }: Expression): boolean {
  return (
    kind === 'step' ||
    kind === 'variable' ||
    ((kind === 'for' || kind === 'sort') && nodeKindOf(facts.type) !== 'attribute')
  );
}

function passesInto(requirement: Requirement, operand: Expression): boolean {
  // A sequence that only extends a variable need not go through that variable's items again.
  if (operand.kind === 'sequence') {
    const isPerItem = requirement.kind !== 'check' || requirement.required.occurrence === '*';
    return (
      isPerItem &&
      operand.items.some(
        (item) =>
          item.kind === 'variable' &&
          mayBeMany(item.facts.type) &&
          make({ ...requirement, operand: item }) === item,
      )
    );
  }
  if (operand.kind !== 'for') return operand.kind === 'let' || operand.kind === 'if';
  return requirement.kind === 'atomize' && !requirement.typed && endsInAttribute(operand);
}

/**
 *     (if (C) then 0 else E) treat as xs:integer
 *     if (C) then 0 else E treat as xs:integer
 *
 * A check or conversion moves into `let` bodies and branches, where it is often proved. Atomizing moves to
 * the end of a path too, where an attribute's value can be read without its node. Always safe.
 */
export const pushTypes = nodeRewrite('push-types', ['let', 'if', 'atomize', 'sequence'], (node) => {
  if (node.kind !== 'check' && node.kind !== 'convert' && node.kind !== 'atomize') return undefined;
  const { operand } = node;
  const counts = node.kind === 'check' && node.required.item === anyItem;
  // Each untyped node has one value, so the nodes can be counted instead.
  if (
    counts &&
    operand.kind === 'atomize' &&
    operand.facts.type.exact &&
    isCountedAsNodes(operand.operand) &&
    mayBeMany(operand.facts.type)
  )
    return make({ ...operand, operand: make({ ...node, operand: operand.operand }) });
  return passesInto(node, operand) ? pushed(node, operand) : undefined;
});
