import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanOperand } from '../scan/operands.ts';
import { CalledName, IntegerLiteral, nameOf, Placeholder, ReferencedName, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** XQuery 3.1.5 to 3.1.7. */
export function defineFunctions(p: Parser, rules: Rules): void {
  const functions = p.choiceOf<ast.Expression>(
    () => functionCall,
    () => namedFunctionReference,
    () => inlineFunction,
  );
  rules.functionExpr = p.RULE('functionExpr', () => p.OR(functions));

  const functionCall = p.RULE('functionCall', (): ast.FunctionCall => {
    const token = p.CONSUME(CalledName);
    const operands = p.SUBRULE(rules.argumentList);
    return {
      kind: 'functionCall',
      name: nameOf(token),
      arguments: operands,
      start: token.startOffset,
      end: p.end,
    };
  });

  const placeholder = p.RULE('placeholder', (): ast.ArgumentPlaceholder => {
    return { kind: 'argumentPlaceholder', start: p.CONSUME(Placeholder).startOffset, end: p.end };
  });

  const argument = {
    DEF: p.choiceOf<ast.Argument>(
      () => rules.exprSingle,
      () => placeholder,
    ),
    ERR_MSG: 'an expression',
  };
  rules.argumentList = p.RULE('argumentList', () => {
    const open = p.CONSUME(t['(']);
    const operands: ast.Argument[] = [];
    p.scanWith(scanOperand);
    p.MANY_SEP({
      SEP: t[','],
      DEF: () => {
        p.scanWith(scanOperand);
        operands.push(p.expressionOf(argument, true));
      },
    });
    p.close(open, t[')']);
    return operands;
  });

  const namedFunctionReference = p.RULE('namedFunctionReference', (): ast.NamedFunctionReference => {
    const token = p.CONSUME(ReferencedName);
    p.CONSUME(t['#']);
    const arity = Number(p.CONSUME(IntegerLiteral).image);
    return {
      kind: 'namedFunctionReference',
      name: nameOf(token),
      arity,
      start: token.startOffset,
      end: p.end,
    };
  });

  const inlineFunction = p.RULE('inlineFunction', (): ast.InlineFunction => {
    const { start } = p;
    const annotations: ast.Annotation[] = [];
    p.MANY(() => annotations.push(p.SUBRULE(rules.annotation)));
    p.CONSUME(t.function);
    const parameters = p.SUBRULE(rules.parameterList);
    const resultType = p.SUBRULE(rules.typeDeclaration);
    const body = p.SUBRULE(rules.enclosedExpr);
    return { kind: 'inlineFunction', annotations, parameters, resultType, body, start, end: p.end };
  });

  rules.parameterList = p.RULE('parameterList', () => {
    const open = p.CONSUME(t['(']);
    const parameters: ast.TypedVariable[] = [];
    p.MANY_SEP({ SEP: t[','], DEF: () => parameters.push(p.SUBRULE(rules.typedVariable)) });
    p.close(open, t[')']);
    return parameters;
  });
}
