import type { TokenType } from 'chevrotain';
import type * as ast from '../ast/index.ts';
import type { Parser, Rule } from '../engine/parser.ts';
import { constructors, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** XQuery 3.9.3. */
export function defineComputedConstructors(p: Parser, rules: Rules): void {
  const literalName = (ruleName: string, name: () => Rule<ast.Name>): Rule<ast.LiteralName> =>
    p.RULE(ruleName, () => {
      const { start } = p;
      return { kind: 'literalName', name: p.SUBRULE(name()), start, end: p.end } as const;
    });
  const literalEQName = literalName('literalEQName', () => rules.eqName);
  const literalNCName = literalName('literalNCName', () => rules.ncName);

  const enclosedName = (ruleName: string, content: () => Rule<ast.Expression>): Rule<ast.Enclosed> =>
    p.RULE(ruleName, () => {
      const open = p.CONSUME(t['{']);
      const expression = p.SUBRULE(content());
      p.close(open, t['}']);
      return { kind: 'enclosed', expression, start: open.startOffset, end: p.end } as const;
    });
  const computedName = enclosedName('computedName', () => rules.expr);
  const computedPrefix = enclosedName('computedPrefix', () => rules.optionalExpr);

  function named(
    kind: ast.NamedConstructor['kind'],
    keyword: TokenType,
    literal: Rule<ast.LiteralName>,
    computed: Rule<ast.Enclosed>,
  ): Rule<ast.Expression> {
    const names = p.choiceOf<ast.LiteralName | ast.Enclosed>(
      () => literal,
      () => computed,
    );
    return p.RULE(kind, (): ast.NamedConstructor => {
      const start = p.CONSUME(keyword).startOffset;
      const name = p.OR(names);
      const { end } = p;
      try {
        return { kind, name, content: p.SUBRULE(rules.enclosedExpr), start, end: p.end };
      } catch (error) {
        if (p.end !== end) throw error;
        p.recoveryFrom(error).note(error);
        return { kind, name, content: { kind: 'invalid', start: end, end }, start, end };
      }
    });
  }

  function unnamed(kind: ast.UnnamedConstructor['kind'], keyword: TokenType): Rule<ast.Expression> {
    return p.RULE(kind, () => {
      const start = p.CONSUME(keyword).startOffset;
      return { kind, content: p.SUBRULE(rules.enclosedExpr), start, end: p.end };
    });
  }

  const alternatives = [
    named('computedElement', constructors.element, literalEQName, computedName),
    named('computedAttribute', constructors.attribute, literalEQName, computedName),
    named(
      'computedProcessingInstruction',
      constructors['processing-instruction'],
      literalNCName,
      computedName,
    ),
    named('computedNamespace', constructors.namespace, literalNCName, computedPrefix),
    unnamed('computedDocument', constructors.document),
    unnamed('computedText', constructors.text),
    unnamed('computedComment', constructors.comment),
  ].map((rule) => ({ ALT: () => p.SUBRULE(rule) }));
  rules.computedConstructor = p.RULE('computedConstructor', () => p.OR(alternatives));
}
