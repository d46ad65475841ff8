import type { IToken } from 'chevrotain';
import type * as ast from '../ast/index.ts';
import type { Parser, Rule } from '../engine/parser.ts';
import { failSyntax } from '../scan/characters.ts';
import { scanOperand } from '../scan/operands.ts';
import { BinaryOperator, type Keyword, Pragma, Sign, t } from '../scan/tokens.ts';
import { applyPrecedence } from './precedence.ts';
import type { Rules } from './rules.ts';

type Suffix = Rule<ast.Expression, [operand: ast.Expression]>;

/**
 * Tightest first. Arrows and `transform with` bind tighter still, and share a level, since Update 3.0 extends
 * a grammar that has no arrows.
 */
const typeOperators: readonly ast.Expression['kind'][] = ['cast', 'castable', 'treat', 'instanceOf'];

/** OrExpr down to ValueExpr. */
export function defineOperators(p: Parser, rules: Rules): void {
  rules.operatorExpr = p.RULE('operatorExpr', () => {
    const operands = [p.SUBRULE(instanceOfExpr)];
    const operators: IToken[] = [];
    p.MANY(() => {
      operators.push(p.CONSUME(BinaryOperator));
      operands.push(p.SUBRULE2(instanceOfExpr));
    });
    return operators.length === 0
      ? operands[0]
      : p.ACTION(() => applyPrecedence(p.file, operands, operators));
  });

  const instanceOfExpr = p.RULE('instanceOfExpr', () => {
    let operand = p.SUBRULE(unaryExpr);
    let links = 0;
    p.MANY(() => {
      p.nesting.check(++links);
      operand = p.SUBRULE(suffix, { ARGS: [operand] });
    });
    return operand;
  });

  // One loop reads all suffixes, so that an operand without any pays for one test. Their order is checked here.
  const suffix = p.RULE('suffix', (operand: ast.Expression) => {
    const { image, startOffset } = p.tokens.peek();
    const suffixes = [arrow, transformWith, cast, castable, treat, instanceOf];
    const whole = p.OR(suffixes.map((rule) => ({ ALT: () => p.SUBRULE(rule, { ARGS: [operand] }) })));
    p.ACTION(() => {
      const rank = typeOperators.indexOf(operand.kind);
      if (rank === -1 || typeOperators.indexOf(whole.kind) > rank) return;
      failSyntax(
        p.file,
        startOffset,
        `\`${image}\` cannot follow this type`,
        'put parentheses around its operand',
      );
    });
    return whole;
  });

  const typeTest = (kind: ast.TypeTest['kind'], first: Keyword, second: Keyword): Suffix =>
    p.RULE(kind, (operand: ast.Expression): ast.TypeTest => {
      p.CONSUME(t[first]);
      p.CONSUME(t[second]);
      const type = p.SUBRULE(rules.sequenceType);
      return p.ACTION(() => ({ kind, operand, type, start: operand.start, end: p.end }));
    });
  const instanceOf = typeTest('instanceOf', 'instance', 'of');
  const treat = typeTest('treat', 'treat', 'as');

  const conversion = (kind: ast.Cast['kind']): Suffix =>
    p.RULE(kind, (operand: ast.Expression): ast.Cast => {
      p.CONSUME(t[kind]);
      p.CONSUME(t.as);
      const typeName = p.SUBRULE(rules.eqName);
      const optional = p.OPTION(() => p.CONSUME(t['?'])) !== undefined;
      return p.ACTION(() => ({ kind, operand, typeName, optional, start: operand.start, end: p.end }));
    });
  const cast = conversion('cast');
  const castable = conversion('castable');

  const callees = p.choiceOf<ast.Name | ast.Expression>(
    () => rules.eqName,
    () => rules.variableReference,
    () => rules.parenthesizedExpr,
  );
  const arrow = p.RULE('arrow', (operand: ast.Expression): ast.Arrow => {
    p.CONSUME(t['=>']);
    const callee = p.OR({ DEF: callees, ERR_MSG: 'a function name, a variable or `(`' });
    const rest = { arguments: p.SUBRULE(rules.argumentList), start: callee.start, end: p.end };
    const call: ast.Arrow['call'] =
      'kind' in callee
        ? { kind: 'dynamicCall', callee, ...rest }
        : { kind: 'functionCall', name: callee, ...rest };
    return p.ACTION(() => ({ kind: 'arrow', operand, call, start: operand.start, end: p.end }));
  });

  const transformWith = p.RULE('transformWith', (source: ast.Expression): ast.TransformWith => {
    const { image } = p.tokens.peek();
    p.OR([{ ALT: () => p.CONSUME(t.update) }, { ALT: () => [p.CONSUME(t.transform), p.CONSUME(t.with)] }]);
    const kind = image === 'update' ? 'updateEach' : 'transformWith';
    const modify = p.SUBRULE(rules.enclosedExpr);
    return p.ACTION(() => ({ kind, source, modify, start: source.start, end: p.end }));
  });

  const values = {
    DEF: p.choiceOf<ast.Expression>(
      () => rules.simpleMapExpr,
      () => validateExpr,
      () => extensionExpr,
    ),
    ERR_MSG: 'an expression',
  };
  const unaryExpr = p.RULE('unaryExpr', (): ast.Expression => {
    p.scanWith(scanOperand);
    const { start } = p;
    let operator: '+' | '-' | undefined;
    p.MANY(() => {
      operator = (p.CONSUME(Sign).image === '-') === (operator === '-') ? '+' : '-';
      p.scanWith(scanOperand);
    });
    const operand = p.expressionOf(values, true);
    return operator === undefined ? operand : { kind: 'unary', operator, operand, start, end: p.end };
  });

  const validateExpr = p.RULE('validateExpr', (): ast.Validate => {
    const start = p.CONSUME(t.validate).startOffset;
    let typeName: ast.Name | null = null;
    const namedType = (): 'type' => {
      p.CONSUME(t.type);
      typeName = p.SUBRULE(rules.eqName);
      return 'type';
    };
    const mode = p.OPTION(() =>
      p.OR<ast.Validate['mode']>([...p.wordOf('lax', 'strict'), { ALT: namedType }]),
    );
    const open = p.CONSUME(t['{']);
    const operand = p.SUBRULE(rules.expr);
    p.close(open, t['}']);
    return { kind: 'validate', mode: mode ?? 'strict', typeName, operand, start, end: p.end };
  });

  const extensionExpr = p.RULE('extensionExpr', (): ast.Extension => {
    const { start } = p;
    const pragmas: ast.Pragma[] = [];
    p.AT_LEAST_ONE(() => pragmas.push(p.CONSUME(Pragma).payload as ast.Pragma));
    const body = p.SUBRULE(rules.enclosedExpr);
    const isEmpty = body.kind === 'sequence' && body.items.length === 0;
    return { kind: 'extension', pragmas, body: isEmpty ? null : body, start, end: p.end };
  });
}
