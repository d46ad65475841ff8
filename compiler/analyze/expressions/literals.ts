import { xsDecimal, xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { type AtomicType, box } from '../../../runtime/xdm/atomic.ts';
import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast.ts';

const numericTypes: Record<ast.NumericLiteral['kind'], AtomicType> = {
  integerLiteral: xsInteger,
  decimalLiteral: xsDecimal,
  doubleLiteral: xsDouble,
};

export function lowerLiteral(node: ast.Literal): Expression {
  if (node.kind === 'stringLiteral') return b.literal(node.start, node.value);
  const type = numericTypes[node.kind];
  return b.literal(node.start, box(type, type.parse(node.text)));
}
