import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanOperand } from '../scan/operands.ts';
import { t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** XQuery 3.14, 3.15, 3.17 and 3.18.2. */
export function defineConditionals(p: Parser, rules: Rules): void {
  const operandInParentheses = p.RULE('operandInParentheses', () => {
    const open = p.CONSUME(t['(']);
    const operand = p.SUBRULE(rules.expr);
    p.close(open, t[')']);
    return operand;
  });

  const returnClause = p.RULE('returnClause', () => {
    p.CONSUME(t.return);
    return p.SUBRULE(rules.exprSingle);
  });

  rules.ifExpr = p.RULE('ifExpr', (): ast.If => {
    const { start } = p;
    const branches: ast.IfBranch[] = [];
    let isBraced = false;
    const plain = (branchStart: number, condition: ast.Expression): void => {
      p.CONSUME(t.then);
      branches.push({ condition, result: p.SUBRULE(rules.exprSingle), start: branchStart, end: p.end });
      p.CONSUME(t.else);
      p.scanWith(scanOperand);
    };
    p.AT_LEAST_ONE({
      GATE: () => !isBraced,
      DEF: () => {
        const branchStart = p.CONSUME(t.if).startOffset;
        const condition = p.SUBRULE(operandInParentheses);
        // The braces of the 4.0 drafts end the chain.
        const result = p.OPTION(() => p.SUBRULE(rules.enclosedExpr));
        isBraced = result !== undefined && !p.RECORDING_PHASE;
        if (isBraced) branches.push({ condition, result: result!, start: branchStart, end: p.end });
        else plain(branchStart, condition);
      },
    });
    const nothing: ast.Sequence = { kind: 'sequence', items: [], start: p.end, end: p.end };
    const otherwise = isBraced ? nothing : p.SUBRULE2(rules.exprSingle);
    return { kind: 'if', branches, otherwise, start, end: p.end };
  });

  rules.switchExpr = p.RULE('switchExpr', (): ast.Switch => {
    const start = p.CONSUME(t.switch).startOffset;
    const operand = p.SUBRULE(operandInParentheses);
    const cases = p.clausesOf(switchCase);
    p.CONSUME(t.default);
    return { kind: 'switch', operand, cases, otherwise: p.SUBRULE(returnClause), start, end: p.end };
  });

  const switchCase = p.RULE('switchCase', (): ast.SwitchCase => {
    const { start } = p;
    const operands: ast.Expression[] = [];
    p.AT_LEAST_ONE(() => {
      p.CONSUME(t.case);
      operands.push(p.SUBRULE(rules.exprSingle));
    });
    return { operands, result: p.SUBRULE(returnClause), start, end: p.end };
  });

  rules.typeswitchExpr = p.RULE('typeswitchExpr', (): ast.Typeswitch => {
    const start = p.CONSUME(t.typeswitch).startOffset;
    const operand = p.SUBRULE(operandInParentheses);
    const cases = p.clausesOf(typeswitchCase);
    return { kind: 'typeswitch', operand, cases, otherwise: p.SUBRULE(typeswitchDefault), start, end: p.end };
  });

  const typeswitchCase = p.RULE('typeswitchCase', (): ast.TypeswitchCase => {
    const start = p.CONSUME(t.case).startOffset;
    let variable: ast.Name | null = null;
    p.OPTION(() => {
      variable = p.SUBRULE(rules.variableName);
      p.CONSUME(t.as);
    });
    const types = [p.SUBRULE(rules.sequenceType)];
    p.MANY(() => {
      p.CONSUME(t['|']);
      types.push(p.SUBRULE2(rules.sequenceType));
    });
    return { variable, types, result: p.SUBRULE(returnClause), start, end: p.end };
  });

  const typeswitchDefault = p.RULE('typeswitchDefault', (): ast.TypeswitchCase => {
    const start = p.CONSUME(t.default).startOffset;
    const variable = p.OPTION(() => p.SUBRULE(rules.variableName)) ?? null;
    return { variable, types: [], result: p.SUBRULE(returnClause), start, end: p.end };
  });

  rules.tryCatchExpr = p.RULE('tryCatchExpr', (): ast.TryCatch => {
    const start = p.CONSUME(t.try).startOffset;
    const body = p.SUBRULE(rules.enclosedExpr);
    const catches = p.clausesOf(catchClause);
    return { kind: 'tryCatch', body, catches, start, end: p.end };
  });

  const catchClause = p.RULE('catchClause', (): ast.CatchClause => {
    const start = p.CONSUME(t.catch).startOffset;
    const tests = [p.SUBRULE(rules.nameTest)];
    p.MANY(() => {
      p.CONSUME(t['|']);
      tests.push(p.SUBRULE2(rules.nameTest));
    });
    return { tests, body: p.SUBRULE(rules.enclosedExpr), start, end: p.end };
  });
}
