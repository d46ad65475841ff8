// A lazy variable begins as `let x;`, and gets its value by `x ??= ...` wherever it may have none yet.
import type * as ES from 'estree';
import * as js from './estree.ts';
import type { Identifier, Statement } from './estree.ts';
import { forEachPart, mentions } from './parts.ts';

/** Each variable takes a look at all of its scope, so in a longer one they stay where they are. */
const longestScope = 100;

function assigns(tree: ES.Node, variable: Identifier): boolean {
  let isFound = tree.type === 'AssignmentExpression' && mentions(tree.left, variable);
  forEachPart(tree, (part) => (isFound ||= assigns(part, variable)));
  return isFound;
}

/** Where a statement does nothing but give the variable its value: the same for a constant. */
function asDeclaration(statement: Statement, variable: Identifier): Statement[] | undefined {
  const isCheck =
    statement.type === 'IfStatement' &&
    statement.test.type === 'BinaryExpression' &&
    statement.test.right === js.undefinedValue &&
    mentions(statement.test, variable);
  const steps = isCheck ? (statement.consequent as ES.BlockStatement).body : [statement];
  const last = steps.at(-1)!;
  const assignment = last.type === 'ExpressionStatement' && last.expression;
  if (!assignment || assignment.type !== 'AssignmentExpression' || !mentions(assignment.left, variable))
    return undefined;
  const { sourceOffset } = js.marksOf(statement);
  return steps.with(-1, js.marked(js.declaration('const', variable, assignment.right), { sourceOffset }));
}

/** The identifiers of a tree may be shared with other trees, so each is replaced in its parent. */
function rename(tree: ES.Node, from: Identifier, to: Identifier): void {
  const holder = tree as unknown as Record<string, unknown>;
  forEachPart(tree, (part) => {
    if (part.type !== 'Identifier') return rename(part, from, to);
    if (part.name !== from.name) return;
    for (const [key, value] of Object.entries(holder)) {
      if (value === part) holder[key] = to;
      else if (Array.isArray(value)) holder[key] = value.map((each: unknown) => (each === part ? to : each));
    }
  });
}

function branchesOf(
  { consequent, alternate }: ES.IfStatement,
  variable: Identifier,
): ES.BlockStatement[] | undefined {
  const first = consequent as ES.BlockStatement;
  if (alternate?.type !== 'IfStatement') return alternate ? [first, alternate as ES.BlockStatement] : [first];
  const others = mentions(alternate.test, variable) ? undefined : branchesOf(alternate, variable);
  return others && [first, ...others];
}

/**
 * The statements of a lazy variable's scope, with its declaration as late and as far into the branches as it can be.
 * That is a constant wherever the first use comes before all others. `another` gives a name for one more declaration.
 */
export function withLazy(variable: Identifier, scope: Statement[], another: () => Identifier): Statement[] {
  if (scope.length > longestScope) return [js.declaration('let', variable, null), ...scope];
  const index = scope.findIndex((statement) => mentions(statement, variable));
  if (index < 0) return scope;
  const [first, rest] = [scope[index], js.block(scope.slice(index + 1))];
  const constant = !assigns(rest, variable) && asDeclaration(first, variable);
  if (constant) return scope.toSpliced(index, 1, ...constant);
  const branches =
    first.type === 'IfStatement' && !mentions(first.test, variable) && branchesOf(first, variable);
  const using = branches ? branches.filter((branch) => mentions(branch, variable)) : [];
  const leaves = ({ body }: ES.BlockStatement): boolean =>
    /^(Return|Continue)Statement$/.test(body.at(-1)!.type);
  if (!branches || (mentions(rest, variable) && !using.every(leaves)))
    return scope.toSpliced(index, 0, js.declaration('let', variable, null));
  for (const branch of using) {
    const own = another();
    rename(branch, variable, own);
    branch.body = withLazy(own, branch.body, another);
  }
  return [...scope.slice(0, index + 1), ...withLazy(variable, rest.body, another)];
}
