import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { nodeRewrite } from '../rewrite.ts';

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
    default:
      return make({ ...requirement, operand });
  }
}

/**
 *     (if (C) then 0 else E) treat as xs:integer
 *     if (C) then 0 else E treat as xs:integer
 *
 * A check or conversion moves into `let` bodies and branches, where it is often proved. Always safe.
 */
export const pushTypes = nodeRewrite('push-types', ['let', 'if'], (node) => {
  if (node.kind !== 'check' && node.kind !== 'convert' && node.kind !== 'atomize') return undefined;
  const { operand } = node;
  return operand.kind === 'let' || operand.kind === 'if' ? pushed(node, operand) : undefined;
});
