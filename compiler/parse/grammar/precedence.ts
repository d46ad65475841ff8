import type { IToken } from 'chevrotain';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import type * as ast from '../ast/index.ts';
import { failSyntax } from '../scan/characters.ts';

const comparisons = {
  valueComparison: ['eq', 'ne', 'lt', 'le', 'gt', 'ge'],
  generalComparison: ['=', '!=', '<', '<=', '>', '>='],
  nodeComparison: ['is', '<<', '>>'],
};

/** The binary operators of XQuery A.4, with `otherwise` where the 4.0 drafts have it, loosest first. */
const levels = [
  { kind: 'or', operators: ['or'] },
  { kind: 'and', operators: ['and'] },
  { kind: 'comparison', operators: Object.values(comparisons).flat() },
  { kind: 'otherwise', operators: ['otherwise'] },
  { kind: 'concatenation', operators: ['||'] },
  { kind: 'range', operators: ['to'] },
  { kind: 'arithmetic', operators: ['+', '-'] },
  { kind: 'arithmetic', operators: ['*', 'div', 'idiv', 'mod'] },
  { kind: 'union', operators: ['union', '|'] },
  { kind: 'intersectExcept', operators: ['intersect', 'except'] },
] as const;

const levelOf = new Map<string, number>(
  levels.flatMap(({ operators }, level) => operators.map((operator) => [operator, level] as const)),
);
const comparisonKindOf = new Map(
  Object.entries(comparisons).flatMap(([kind, operators]) => operators.map((operator) => [operator, kind])),
);

/**
 * Builds the tree of operands with an operator between each two. The grammar reads them as one list, since a
 * rule for each level would cost every operand nine more calls.
 */
export function applyPrecedence(
  file: SourceFile,
  operands: readonly ast.Expression[],
  operators: readonly IToken[],
): ast.Expression {
  let next = 0;
  const nextLevel = (): number => (next < operators.length ? levelOf.get(operators[next].image)! : -1);

  function climb(loosest: number): ast.Expression {
    let first = operands[next];
    for (let level = nextLevel(); level >= loosest; level = nextLevel()) {
      const rest: ast.Operation<string>[] = [];
      while (nextLevel() === level) {
        const { image, startOffset } = operators[next++];
        const operand = climb(level + 1);
        rest.push({ operator: image, operand, start: startOffset, end: operand.end });
      }
      first = combine(file, levels[level].kind, first, rest);
    }
    return first;
  }

  return climb(0);
}

function combine(
  file: SourceFile,
  kind: (typeof levels)[number]['kind'],
  first: ast.Expression,
  rest: readonly ast.Operation<string>[],
): ast.Expression {
  const { start } = first;
  const { operator, operand, end } = rest.at(-1)!;
  if ((kind === 'comparison' || kind === 'range') && rest.length > 1) {
    const description = `\`${rest[1].operator}\` cannot follow another ${kind}`;
    failSyntax(file, rest[1].start, description, `put parentheses around one ${kind}`);
  }
  switch (kind) {
    case 'comparison':
      return {
        kind: comparisonKindOf.get(operator),
        operator,
        left: first,
        right: operand,
        start,
        end,
      } as ast.Comparison;
    case 'range':
      return { kind, from: first, to: operand, start, end };
    case 'arithmetic':
    case 'intersectExcept':
      return { kind, first, rest, start, end } as ast.Arithmetic | ast.IntersectExcept;
    default:
      return { kind, operands: [first, ...rest.map((operation) => operation.operand)], start, end };
  }
}
