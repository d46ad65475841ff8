import { collapseWhitespace } from '../../../runtime/base/whitespace.ts';
import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { failSyntax } from '../scan/characters.ts';
import { isUnprefixed } from '../scan/names.ts';
import {
  AnyName,
  DecimalLiteral,
  IntegerLiteral,
  nameOf,
  NumericLiteral,
  StringLiteral,
  t,
} from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

export function defineNamesAndLiterals(p: Parser, rules: Rules): void {
  rules.eqName = p.RULE('eqName', () => nameOf(p.CONSUME(AnyName)));

  rules.ncName = p.RULE('ncName', () => {
    const token = p.CONSUME(AnyName);
    p.ACTION(() => {
      if (isUnprefixed(nameOf(token))) return;
      failSyntax(p.file, token.startOffset, `expected a name without a prefix but found \`${token.image}\``);
    });
    return nameOf(token);
  });

  rules.variableName = p.RULE('variableName', () => {
    p.CONSUME(t.$);
    return nameOf(p.CONSUME(AnyName));
  });

  rules.stringLiteral = p.RULE('stringLiteral', (): ast.StringLiteral => {
    const token = p.CONSUME(StringLiteral);
    return { kind: 'stringLiteral', value: token.payload as string, start: token.startOffset, end: p.end };
  });

  // XQuery 2.4.5.
  rules.uriLiteral = p.RULE('uriLiteral', () => {
    const literal = p.SUBRULE(rules.stringLiteral);
    return p.ACTION(() => ({ ...literal, value: collapseWhitespace(literal.value) }));
  });

  const numericLiteral = p.RULE('numericLiteral', (): ast.NumericLiteral => {
    const { tokenType, image, startOffset } = p.CONSUME(NumericLiteral);
    const kind =
      tokenType === IntegerLiteral
        ? 'integerLiteral'
        : tokenType === DecimalLiteral
          ? 'decimalLiteral'
          : 'doubleLiteral';
    return { kind, text: image, start: startOffset, end: p.end };
  });

  const literals = p.choiceOf<ast.Literal>(
    () => rules.stringLiteral,
    () => numericLiteral,
  );
  rules.literal = p.RULE('literal', () => p.OR(literals));

  rules.annotation = p.RULE('annotation', (): ast.Annotation => {
    const start = p.CONSUME(t['%']).startOffset;
    const name = p.SUBRULE(rules.eqName);
    const values: ast.Literal[] = [];
    p.OPTION(() => {
      const open = p.CONSUME(t['(']);
      p.AT_LEAST_ONE_SEP({ SEP: t[','], DEF: () => values.push(p.SUBRULE(rules.literal)) });
      p.close(open, t[')']);
    });
    return { name, values, start, end: p.end };
  });
}
