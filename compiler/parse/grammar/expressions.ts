import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanOperand } from '../scan/operands.ts';
import { t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

export function defineExpressions(p: Parser, rules: Rules): void {
  rules.expr = p.RULE('expr', (): ast.Expression => {
    p.scanWith(scanOperand);
    const { start } = p;
    const items = [p.SUBRULE(rules.exprSingle)];
    p.MANY(() => {
      p.CONSUME(t[',']);
      items.push(p.SUBRULE2(rules.exprSingle));
    });
    return items.length === 1 ? items[0] : { kind: 'sequence', items, start, end: p.end };
  });

  const expr = (): ast.Expression => p.SUBRULE(rules.expr);
  rules.optionalExpr = p.RULE('optionalExpr', (): ast.Expression => {
    p.scanWith(scanOperand);
    return p.OPTION(expr) ?? { kind: 'sequence', items: [], start: p.end, end: p.end };
  });

  rules.enclosedExpr = p.RULE('enclosedExpr', () => {
    const open = p.CONSUME(t['{']);
    const expression = p.SUBRULE(rules.optionalExpr);
    p.close(open, t['}']);
    return expression;
  });

  const singles = {
    DEF: p.choiceOf(
      () => rules.operatorExpr,
      () => rules.flworExpr,
      () => rules.quantifiedExpr,
      () => rules.ifExpr,
      () => rules.switchExpr,
      () => rules.typeswitchExpr,
      () => rules.tryCatchExpr,
      () => rules.updateExpr,
    ),
    ERR_MSG: 'an expression',
  };
  rules.exprSingle = p.nestingRule('exprSingle', () => {
    p.scanWith(scanOperand);
    return p.expressionOf(singles, false);
  });
}
