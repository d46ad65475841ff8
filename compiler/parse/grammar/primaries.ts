import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanOperand } from '../scan/operands.ts';
import { scanLookupKey } from '../scan/terminals.ts';
import { IntegerLiteral, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** XQuery 3.1, with the maps, arrays and lookups of 3.11. */
export function definePrimaries(p: Parser, rules: Rules): void {
  const primaries = {
    DEF: p.choiceOf<ast.Expression>(
      () => rules.literal,
      () => rules.variableReference,
      () => rules.parenthesizedExpr,
      () => contextItemExpr,
      () => rules.functionExpr,
      () => orderingExpr,
      () => rules.directConstructor,
      () => rules.computedConstructor,
      () => rules.stringConstructor,
      () => rules.stringTemplate,
      () => mapConstructor,
      () => squareArray,
      () => curlyArray,
      () => unaryLookup,
    ),
    ERR_MSG: 'an expression',
  };
  rules.primaryExpr = p.RULE('primaryExpr', () => {
    p.scanWith(scanOperand);
    return p.OR(primaries);
  });

  rules.variableReference = p.RULE('variableReference', (): ast.VariableReference => {
    const { start } = p;
    return { kind: 'variableReference', name: p.SUBRULE(rules.variableName), start, end: p.end };
  });

  rules.parenthesizedExpr = p.RULE('parenthesizedExpr', (): ast.Parenthesized => {
    const open = p.CONSUME(t['(']);
    const expression = p.SUBRULE(rules.optionalExpr);
    p.close(open, t[')']);
    return { kind: 'parenthesized', expression, start: open.startOffset, end: p.end };
  });

  const contextItemExpr = p.RULE('contextItemExpr', (): ast.ContextItem => {
    return { kind: 'contextItem', start: p.CONSUME(t['.']).startOffset, end: p.end };
  });

  const orderingExpr = p.RULE('orderingExpr', (): ast.Ordering => {
    const { start } = p;
    const kind = p.OR(p.wordOf('ordered', 'unordered'));
    return { kind, body: p.SUBRULE(rules.enclosedExpr), start, end: p.end };
  });

  const mapConstructor = p.RULE('mapConstructor', (): ast.MapConstructor => {
    const start = p.CONSUME(t.map).startOffset;
    const open = p.CONSUME(t['{']);
    const entries: ast.MapEntry[] = [];
    p.scanWith(scanOperand);
    p.MANY_SEP({
      SEP: t[','],
      DEF: () => {
        const key = p.SUBRULE(rules.exprSingle);
        p.CONSUME(t[':']);
        entries.push({ key, value: p.SUBRULE2(rules.exprSingle), start: key.start, end: p.end });
      },
    });
    p.close(open, t['}']);
    return { kind: 'mapConstructor', entries, start, end: p.end };
  });

  const squareArray = p.RULE('squareArray', (): ast.SquareArrayConstructor => {
    const open = p.CONSUME(t['[']);
    const members: ast.Expression[] = [];
    p.scanWith(scanOperand);
    p.MANY_SEP({ SEP: t[','], DEF: () => members.push(p.SUBRULE(rules.exprSingle)) });
    p.close(open, t[']']);
    return { kind: 'squareArray', members, start: open.startOffset, end: p.end };
  });

  const curlyArray = p.RULE('curlyArray', (): ast.CurlyArrayConstructor => {
    const start = p.CONSUME(t.array).startOffset;
    return { kind: 'curlyArray', content: p.SUBRULE(rules.enclosedExpr), start, end: p.end };
  });

  const unaryLookup = p.RULE('unaryLookup', () => p.SUBRULE(rules.lookup, { ARGS: [null] }));

  const nameKey = (): ast.StringLiteral => {
    const { local, start, end } = p.SUBRULE(rules.ncName);
    return { kind: 'stringLiteral', value: local, start, end };
  };
  const integerKey = (): ast.NumericLiteral => {
    const { image, startOffset } = p.CONSUME(IntegerLiteral);
    return { kind: 'integerLiteral', text: image, start: startOffset, end: p.end };
  };
  const everyKey = (): null => {
    p.CONSUME(t['*']);
    return null;
  };
  const keys = [
    { ALT: nameKey },
    { ALT: integerKey },
    { ALT: () => p.SUBRULE(rules.parenthesizedExpr) },
    { ALT: everyKey },
  ];

  rules.lookup = p.RULE('lookup', (base: ast.Expression | null): ast.Lookup => {
    const mark = p.CONSUME(t['?']);
    p.scanWith(scanLookupKey);
    const key = p.OR<ast.Expression | null>(keys);
    return { kind: 'lookup', base, key, start: base?.start ?? mark.startOffset, end: p.end };
  });
}
