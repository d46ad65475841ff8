import type * as ast from '../ast/index.ts';
import type { Parser, Rule } from '../engine/parser.ts';
import { failSyntax } from '../scan/characters.ts';
import { type Keyword, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** XQuery 3.12 and 3.16. */
export function defineFlwor(p: Parser, rules: Rules): void {
  // The rules of `for` and `let` give a clause for each binding.
  const initialClauses = p.choiceOf<ast.Clause | ast.Clause[]>(
    () => forClause,
    () => letClause,
  );
  const laterClauses = p.choiceOf<ast.Clause | ast.Clause[]>(
    () => initialClause,
    () => whereClause,
    () => groupByClause,
    () => orderByClause,
    () => countClause,
  );
  const initialClause = p.RULE('initialClause', () => p.OR(initialClauses));

  rules.flworExpr = p.RULE('flworExpr', (): ast.Flwor => {
    const { start } = p;
    const clauses = [p.SUBRULE2(initialClause)];
    p.MANY(() => clauses.push(p.OR(laterClauses)));
    p.CONSUME(t.return);
    const result = p.SUBRULE(rules.exprSingle);
    return { kind: 'flwor', clauses: clauses.flat(), result, start, end: p.end };
  });

  const forClause = p.RULE('forClause', () => {
    const start = p.CONSUME(t.for).startOffset;
    const clauses: ast.Clause[] = [];
    p.OR([
      { ALT: () => p.AT_LEAST_ONE_SEP({ SEP: t[','], DEF: () => clauses.push(p.SUBRULE(forBinding)) }) },
      { ALT: () => clauses.push(p.SUBRULE(windowClause, { ARGS: [start] })) },
    ]);
    return clauses;
  });

  const forBinding = p.RULE('forBinding', (): ast.ForClause => {
    const variable = p.SUBRULE(rules.typedVariable);
    const allowingEmpty = p.OPTION(() => [p.CONSUME(t.allowing), p.CONSUME(t.empty)]) !== undefined;
    const position = p.SUBRULE(positionVariable);
    p.CONSUME(t.in);
    const value = p.SUBRULE(rules.exprSingle);
    return { kind: 'for', variable, allowingEmpty, position, value, start: variable.start, end: p.end };
  });

  const optionalVariable = (keyword: Keyword): Rule<ast.Name | null> =>
    p.RULE(`${keyword}Variable`, () => {
      const name = p.OPTION(() => {
        p.CONSUME(t[keyword]);
        return p.SUBRULE(rules.variableName);
      });
      return name ?? null;
    });
  const positionVariable = optionalVariable('at');
  const previousVariable = optionalVariable('previous');
  const nextVariable = optionalVariable('next');

  const letClause = p.RULE('letClause', () => {
    p.CONSUME(t.let);
    const clauses: ast.LetClause[] = [];
    p.AT_LEAST_ONE_SEP({
      SEP: t[','],
      DEF: () => {
        const variable = p.SUBRULE(rules.typedVariable);
        p.CONSUME(t[':=']);
        const value = p.SUBRULE(rules.exprSingle);
        clauses.push({ kind: 'let', variable, value, start: variable.start, end: p.end });
      },
    });
    return clauses;
  });

  const inBinding = p.RULE('inBinding', (): ast.Binding => {
    const variable = p.SUBRULE(rules.typedVariable);
    p.CONSUME(t.in);
    return { variable, value: p.SUBRULE(rules.exprSingle), start: variable.start, end: p.end };
  });

  const windowClause = p.RULE('windowClause', (start: number): ast.WindowClause => {
    const window = p.OR(p.wordOf('tumbling', 'sliding'));
    p.CONSUME(t.window);
    const { variable, value } = p.SUBRULE(inBinding);
    p.CONSUME(t.start);
    const startCondition = p.SUBRULE(windowCondition);
    let onlyEnd = false;
    const endCondition =
      p.OPTION(() => {
        onlyEnd = p.OPTION2(() => p.CONSUME(t.only)) !== undefined;
        p.CONSUME(t.end);
        return p.SUBRULE2(windowCondition);
      }) ?? null;
    if (window === 'sliding' && endCondition === null) {
      failSyntax(p.file, p.start, 'a sliding window needs an `end` condition');
    }
    return {
      kind: 'window',
      window,
      variable,
      value,
      startCondition,
      endCondition,
      onlyEnd,
      start,
      end: p.end,
    };
  });

  const windowCondition = p.RULE('windowCondition', (): ast.WindowCondition => {
    const { start } = p;
    const current = p.OPTION(() => p.SUBRULE(rules.variableName)) ?? null;
    const position = p.SUBRULE(positionVariable);
    const previous = p.SUBRULE(previousVariable);
    const next = p.SUBRULE(nextVariable);
    p.CONSUME(t.when);
    return { current, position, previous, next, when: p.SUBRULE(rules.exprSingle), start, end: p.end };
  });

  const whereClause = p.RULE('whereClause', (): ast.WhereClause => {
    const start = p.CONSUME(t.where).startOffset;
    return { kind: 'where', condition: p.SUBRULE(rules.exprSingle), start, end: p.end };
  });

  const countClause = p.RULE('countClause', (): ast.CountClause => {
    const start = p.CONSUME(t.count).startOffset;
    return { kind: 'count', name: p.SUBRULE(rules.variableName), start, end: p.end };
  });

  const collation = p.RULE('collation', () => {
    const uri = p.OPTION(() => {
      p.CONSUME(t.collation);
      return p.SUBRULE(rules.uriLiteral);
    });
    return uri ?? null;
  });

  const groupByClause = p.RULE('groupByClause', (): ast.GroupByClause => {
    const start = p.CONSUME(t.group).startOffset;
    p.CONSUME(t.by);
    const specs: ast.GroupingSpec[] = [];
    p.AT_LEAST_ONE_SEP({ SEP: t[','], DEF: () => specs.push(p.SUBRULE(groupingSpec)) });
    return { kind: 'groupBy', specs, start, end: p.end };
  });

  const groupingSpec = p.RULE('groupingSpec', (): ast.GroupingSpec => {
    const { start } = p;
    const name = p.SUBRULE(rules.variableName);
    let type: ast.SequenceType | null = null;
    let value: ast.Expression | null = null;
    p.OPTION(() => {
      type = p.SUBRULE(rules.typeDeclaration);
      p.CONSUME(t[':=']);
      value = p.SUBRULE(rules.exprSingle);
    });
    return { name, type, value, collation: p.SUBRULE(collation), start, end: p.end };
  });

  const orderByClause = p.RULE('orderByClause', (): ast.OrderByClause => {
    const { start } = p;
    const stable = p.OPTION(() => p.CONSUME(t.stable)) !== undefined;
    p.CONSUME(t.order);
    p.CONSUME(t.by);
    const specs = [p.SUBRULE(orderSpec)];
    p.MANY(() => {
      p.CONSUME(t[',']);
      specs.push(p.SUBRULE2(orderSpec));
    });
    return { kind: 'orderBy', stable, specs, start, end: p.end };
  });

  const orderSpec = p.RULE('orderSpec', (): ast.OrderSpec => {
    const key = p.SUBRULE(rules.exprSingle);
    const descending = p.OPTION(() => p.OR(p.wordOf('ascending', 'descending'))) === 'descending';
    const empty =
      p.OPTION2(() => {
        p.CONSUME(t.empty);
        return p.OR2(p.wordOf('greatest', 'least'));
      }) ?? null;
    return { key, descending, empty, collation: p.SUBRULE(collation), start: key.start, end: p.end };
  });

  rules.quantifiedExpr = p.RULE('quantifiedExpr', (): ast.Quantified => {
    const { start } = p;
    const quantifier = p.OR(p.wordOf('some', 'every'));
    const bindings: ast.Binding[] = [];
    p.AT_LEAST_ONE_SEP({ SEP: t[','], DEF: () => bindings.push(p.SUBRULE(inBinding)) });
    p.CONSUME(t.satisfies);
    const condition = p.SUBRULE(rules.exprSingle);
    return { kind: 'quantified', quantifier, bindings, condition, start, end: p.end };
  });
}
