import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, UpdatePrimitive } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import { anyNode } from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';
import { joined } from './literals.ts';

/** Each primitive, with the error for a target of several items. */
const insertions: Record<ast.Insert['place'], readonly [UpdatePrimitive, string]> = {
  into: ['insertInto', 'XUTY0005'],
  first: ['insertAsFirst', 'XUTY0005'],
  last: ['insertAsLast', 'XUTY0005'],
  before: ['insertBefore', 'XUTY0006'],
  after: ['insertAfter', 'XUTY0006'],
};

/** Update 3.0, 5.1 to 5.4. */
export function lowerUpdate(
  node: ast.Insert | ast.Delete | ast.Replace | ast.Rename,
  scope: Scope,
): Expression {
  const update = (primitive: UpdatePrimitive, target: Expression, value: Expression | null): Expression =>
    make({ kind: 'update', at: node.start, primitive, target, value, namespaces: scope.namespaces });
  const oneTarget = (keyword: string, code: string): Expression =>
    b.checkCount(scope.mixedOperand(node.target), '?', `the target of ${keyword}`, code);
  switch (node.kind) {
    case 'delete':
      return update(
        'deleteNode',
        b.checkItems(scope.mixedOperand(node.target), anyNode, 'the target of delete', 'XUTY0007'),
        null,
      );
    case 'insert': {
      const [primitive, code] = insertions[node.place];
      const content = scope.mixedOperand(node.source);
      return update(primitive, oneTarget('insert', code), content);
    }
    case 'replaceNode':
      return update('replaceNode', oneTarget('replace', 'XUTY0008'), scope.mixedOperand(node.replacement));
    case 'replaceValue':
      return update('replaceValue', oneTarget('replace', 'XUTY0008'), joined(node.replacement, scope));
    case 'rename': {
      const target = oneTarget('rename', 'XUTY0012');
      return update(
        'renameNode',
        target,
        b.checkCount(scope.atomize(scope.mixedOperand(node.newName)), '1', 'the new name'),
      );
    }
  }
}
