import type * as ast from '../ast/index.ts';
import type { Rule } from '../engine/parser.ts';

/** The rules that one part of the grammar takes from another. They are named as in XQuery A.1. */
export interface Rules {
  eqName: Rule<ast.Name>;
  ncName: Rule<ast.Name>;
  variableName: Rule<ast.Name>;
  stringLiteral: Rule<ast.StringLiteral>;
  uriLiteral: Rule<ast.StringLiteral>;
  literal: Rule<ast.Literal>;
  annotation: Rule<ast.Annotation>;

  sequenceType: Rule<ast.SequenceType>;
  itemType: Rule<ast.ItemType>;
  /** `as` and a type, or nothing. */
  typeDeclaration: Rule<ast.SequenceType | null>;
  typedVariable: Rule<ast.TypedVariable>;
  kindTest: Rule<ast.KindTest>;

  expr: Rule<ast.Expression>;
  /** An Expr, or an empty sequence if none is there. */
  optionalExpr: Rule<ast.Expression>;
  enclosedExpr: Rule<ast.Expression>;
  exprSingle: Rule<ast.Expression>;
  flworExpr: Rule<ast.Expression>;
  quantifiedExpr: Rule<ast.Expression>;
  ifExpr: Rule<ast.Expression>;
  switchExpr: Rule<ast.Expression>;
  typeswitchExpr: Rule<ast.Expression>;
  tryCatchExpr: Rule<ast.Expression>;
  updateExpr: Rule<ast.Expression>;
  operatorExpr: Rule<ast.Expression>;
  simpleMapExpr: Rule<ast.Expression>;
  nameTest: Rule<ast.NameTest>;

  primaryExpr: Rule<ast.Expression>;
  variableReference: Rule<ast.Expression>;
  parenthesizedExpr: Rule<ast.Expression>;
  /** `?` and a key, applied to the argument. */
  lookup: Rule<ast.Expression, [base: ast.Expression | null]>;
  functionExpr: Rule<ast.Expression>;
  argumentList: Rule<ast.Argument[]>;
  parameterList: Rule<ast.TypedVariable[]>;
  directConstructor: Rule<ast.DirectConstructor>;
  stringConstructor: Rule<ast.Expression>;
  stringTemplate: Rule<ast.Expression>;
  computedConstructor: Rule<ast.Expression>;

  /** `namespace`, a prefix and `=`. */
  prefixBinding: Rule<ast.Name>;
  setter: Rule<ast.Declaration, [start: number]>;
  signature: Rule<ast.Signature>;
  prolog: Rule<ast.Declaration[]>;
  module: Rule<ast.Module>;
}
