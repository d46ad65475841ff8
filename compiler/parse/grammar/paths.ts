import type { IToken } from 'chevrotain';
import { closestName } from '../../diagnostics/closest-name.ts';
import { staticError } from '../../diagnostics/static-error.ts';
import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { failSyntax } from '../scan/characters.ts';
import { scanOperand, scanTest } from '../scan/operands.ts';
import { AxisName, nameOf, PlainName, Slashes, t, Wildcard } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

const axes: readonly ast.Axis[] = [
  'child',
  'descendant',
  'attribute',
  'self',
  'descendant-or-self',
  'following-sibling',
  'following',
  'parent',
  'ancestor',
  'preceding-sibling',
  'preceding',
  'ancestor-or-self',
];

type Step = ast.Operation<'/' | '//'>;

/** XQuery 3.2, 3.3 and 3.19. */
export function definePaths(p: Parser, rules: Rules): void {
  const paths = {
    DEF: p.choiceOf(
      () => relativePath,
      () => absolutePath,
    ),
    ERR_MSG: 'an expression',
  };
  const pathExpr = p.RULE('pathExpr', () => {
    p.scanWith(scanOperand);
    return p.OR(paths);
  });

  rules.simpleMapExpr = p.RULE('simpleMapExpr', (): ast.Expression => {
    const operands = [p.SUBRULE(pathExpr)];
    p.MANY(() => {
      p.CONSUME(t['!']);
      operands.push(p.SUBRULE2(pathExpr));
    });
    if (operands.length === 1) return operands[0];
    return { kind: 'simpleMap', operands, start: operands[0].start, end: p.end };
  });

  function stepAfter(slashes: IToken, operand: ast.Expression): Step {
    return { operator: slashes.image as '/' | '//', operand, start: slashes.startOffset, end: p.end };
  }

  const relativePath = p.RULE('relativePath', (): ast.Expression => {
    const first = p.SUBRULE(stepExpr);
    const rest: Step[] = [];
    p.MANY(() => rest.push(stepAfter(p.CONSUME(Slashes), p.SUBRULE2(stepExpr))));
    return rest.length === 0 ? first : { kind: 'path', first, rest, start: first.start, end: p.end };
  });

  const absolutePath = p.RULE('absolutePath', (): ast.Expression => {
    const slashes = p.CONSUME(Slashes);
    const first: ast.Root = { kind: 'root', start: slashes.startOffset, end: p.end };
    const rest: Step[] = [];
    // A slash stands alone only if what follows cannot start a step (A.1.2, leading-lone-slash).
    p.scanWith(scanOperand);
    p.OPTION(() => {
      rest.push(stepAfter(slashes, p.SUBRULE(stepExpr)));
      p.MANY(() => rest.push(stepAfter(p.CONSUME2(Slashes), p.SUBRULE2(stepExpr))));
    });
    if (rest.length > 0) return { kind: 'path', first, rest, start: first.start, end: p.end };
    if (slashes.image === '//') failSyntax(p.file, p.end, 'expected a step after `//`');
    return first;
  });

  const steps = {
    DEF: p.choiceOf<ast.Expression>(
      () => axisStep,
      () => postfixExpr,
    ),
    ERR_MSG: 'an expression',
  };
  const stepExpr = p.RULE('stepExpr', () => {
    p.scanWith(scanOperand);
    return p.OR(steps);
  });

  const postfixExpr = p.RULE('postfixExpr', () => {
    let base = p.SUBRULE(rules.primaryExpr);
    const { start } = base;
    let links = 0;
    p.MANY(() => {
      p.nesting.check(++links);
      base = p.OR<ast.Expression>([
        { ALT: () => ({ kind: 'filter', base, predicates: p.SUBRULE(predicates), start, end: p.end }) },
        {
          ALT: () => ({
            kind: 'dynamicCall',
            callee: base,
            arguments: p.SUBRULE(rules.argumentList),
            start,
            end: p.end,
          }),
        },
        { ALT: () => p.SUBRULE(rules.lookup, { ARGS: [base] }) },
      ]);
    });
    return base;
  });

  const predicates = p.RULE('predicates', () => {
    const conditions: ast.Expression[] = [];
    p.AT_LEAST_ONE(() => {
      const open = p.CONSUME(t['[']);
      conditions.push(p.SUBRULE(rules.expr));
      p.close(open, t[']']);
    });
    return conditions;
  });

  const axesAndTests = p.choiceOf<Pick<ast.AxisStep, 'axis' | 'test'>>(
    () => stepOnDefaultAxis,
    () => attributeStep,
    () => stepOnNamedAxis,
    () => parentStep,
  );
  const axisStep = p.RULE('axisStep', (): ast.AxisStep => {
    const { start } = p;
    const { axis, test } = p.OR(axesAndTests);
    const conditions = p.OPTION(() => p.SUBRULE(predicates)) ?? [];
    return { kind: 'axisStep', axis, test, predicates: conditions, start, end: p.end };
  });

  const nodeTests = {
    DEF: p.choiceOf<ast.NodeTest>(
      () => nameOrWildcard,
      () => rules.kindTest,
    ),
    ERR_MSG: 'a node test',
  };

  // XQuery 3.3.5.
  const stepOnDefaultAxis = p.RULE('stepOnDefaultAxis', () => {
    const test = p.OR(nodeTests);
    if (test.kind === 'namespaceNodeTest') {
      throw staticError('XQST0134', 'XQuery has no namespace axis', p.file, test);
    }
    const isAttribute = test.kind === 'attributeTest' || test.kind === 'schemaAttributeTest';
    return { axis: isAttribute ? 'attribute' : 'child', test } as const;
  });

  const attributeStep = p.RULE('attributeStep', () => {
    p.CONSUME(t['@']);
    p.scanWith(scanTest);
    return { axis: 'attribute', test: p.OR(nodeTests) } as const;
  });

  const stepOnNamedAxis = p.RULE('stepOnNamedAxis', () => {
    const token = p.CONSUME(AxisName);
    const axis = p.ACTION(() => axisNamed(token));
    p.CONSUME(t['::']);
    p.scanWith(scanTest);
    return { axis, test: p.OR(nodeTests) };
  });

  function axisNamed({ image, startOffset }: IToken): ast.Axis {
    const axis = axes.find((name) => name === image);
    if (axis !== undefined) return axis;
    const meant = closestName(image, axes);
    failSyntax(p.file, startOffset, `XQuery has no \`${image}\` axis`, meant && `did you mean \`${meant}\`?`);
  }

  const parentStep = p.RULE('parentStep', () => {
    const start = p.CONSUME(t['..']).startOffset;
    return { axis: 'parent', test: { kind: 'anyKindTest', start, end: p.end } } as const;
  });

  const exactName = (): ast.NameTest => {
    const token = p.CONSUME(PlainName);
    return { kind: 'nameTest', name: nameOf(token), start: token.startOffset, end: p.end };
  };
  const nameTests = [{ ALT: exactName }, { ALT: () => p.CONSUME(Wildcard).payload as ast.Wildcard }];
  const nameOrWildcard = p.RULE('nameOrWildcard', () => p.OR(nameTests));

  rules.nameTest = p.RULE('nameTest', () => {
    p.scanWith(scanTest);
    return p.SUBRULE(nameOrWildcard);
  });
}
