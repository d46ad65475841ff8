import { errorNamespace } from '../../../runtime/base/error.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Catch, Expression } from '../../core/tree.ts';
import { variableFor, variableOfType } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import { checkBranches, type Branch } from '../context/categories.ts';
import type { Scope } from '../context/scope.ts';
import { foldChain } from './operators.ts';

export function lowerSequence(node: ast.Sequence, scope: Scope): Expression {
  const items = node.items.map((item) => scope.lower(item));
  checkBranches(
    node.items.map((item, i) => [item, items[i]]),
    scope,
  );
  return b.sequence(node.start, items);
}

/** Beyond this many tests, a choice finds the number of its branch first, which keeps the tree shallow. */
const longestNestedChoice = 64;

/** The index of the first true test from `start` up to `end`, or else `end`. */
function firstTrue(tests: readonly Expression[], start: number, end: number): Expression {
  const { at } = tests[start];
  if (end - start <= 16) {
    return tests
      .slice(start, end)
      .reduceRight(
        (rest, test, i) => b.conditional(test, b.literal(at, start + i), rest),
        b.literal(at, end),
      );
  }
  const middle = (start + end) >> 1;
  return b.share('branch', firstTrue(tests, start, middle), (index) =>
    b.conditional(b.compare(at, index, 'lt', b.literal(at, middle)), index, firstTrue(tests, middle, end)),
  );
}

/** The branch with this index, by binary search. */
function branchAt(index: Expression, branches: readonly Branch[], start: number, end: number): Expression {
  if (end - start === 1) return branches[start][1];
  const middle = (start + end) >> 1;
  return b.conditional(
    b.compare(index.at, index, 'lt', b.literal(index.at, middle)),
    branchAt(index, branches, start, middle),
    branchAt(index, branches, middle, end),
  );
}

/** `if (tests[0]) then branches[0] else if ...`, with the last branch as the final `else`. */
function choose(tests: readonly Expression[], branches: readonly Branch[], scope: Scope): Expression {
  checkBranches(branches, scope);
  if (tests.length > longestNestedChoice) {
    const index = firstTrue(tests, 0, tests.length);
    return b.share('branch', index, (value) => branchAt(value, branches, 0, branches.length));
  }
  const otherwise = branches[tests.length][1];
  return tests.reduceRight((rest, test, i) => b.conditional(test, branches[i][1], rest), otherwise);
}

function anyOf(operands: readonly Expression[]): Expression {
  return operands.length === 1
    ? operands[0]
    : make({ kind: 'logical', at: operands[0].at, operator: 'or', operands });
}

function branchesOf(results: readonly ast.Expression[], scope: Scope): Branch[] {
  return results.map((result) => [result, scope.lower(result)]);
}

export function lowerIf({ branches, otherwise }: ast.If, scope: Scope): Expression {
  const tests = branches.map(({ condition }) => scope.condition(condition));
  return choose(tests, branchesOf([...branches.map(({ result }) => result), otherwise], scope), scope);
}

/** From the 4.0 drafts: the first operand that is not empty. Those after it are not evaluated. */
export function lowerOtherwise({ operands: [first, ...rest] }: ast.OperatorList, scope: Scope): Expression {
  return foldChain(scope.operand(first), rest, (left, node) =>
    b.share('first', left, (value) => {
      const { type } = value.facts;
      const present = b.assume(value, t.narrowed(type, { item: t.anyItem, occurrence: '+' }));
      return b.conditional(b.call(node.start, 'fn:exists', [value]), present, scope.operand(node));
    }),
  );
}

export function lowerSwitch({ operand, cases, otherwise }: ast.Switch, scope: Scope): Expression {
  return b.share('operand', scope.atomicOperand(operand, 'the operand of switch'), (value) => {
    const matches = (candidate: ast.Expression): Expression =>
      b.call(candidate.start, 'op:switch-case', [value, scope.atomicOperand(candidate, 'a case of switch')]);
    const tests = cases.map(({ operands }) => anyOf(operands.map(matches)));
    return choose(tests, branchesOf([...cases.map(({ result }) => result), otherwise], scope), scope);
  });
}

export function lowerTypeswitch({ operand, cases, otherwise }: ast.Typeswitch, scope: Scope): Expression {
  return b.share('operand', scope.operand(operand), (value) => {
    const types = cases.map((clause) => clause.types.map((type) => scope.sequenceType(type)));
    const tests = types.map((union, i) =>
      anyOf(
        union.map((required) => make({ kind: 'instanceOf', at: cases[i].start, operand: value, required })),
      ),
    );
    const branches = [...cases, otherwise].map(({ variable: name, result, start }, i): Branch => {
      if (name === null) return [result, scope.lower(result)];
      const known = types[i]?.map((type) => t.narrowed(value.facts.type, type)).reduce(t.either);
      const matched = known ? b.assume(value, known) : value;
      const variable = variableFor(name.local, matched);
      const body = scope.withVariable(name, variable).lower(result);
      return [result, b.bind(start, [{ variable, value: matched }], body)];
    });
    return choose(tests, branches, scope);
  });
}

const errorVariables = [
  'code',
  'description',
  'value',
  'module',
  'line-number',
  'column-number',
  'additional',
];

/** Updates that conflict within a try clause are an error of that clause (Update 3.0, 7.5). */
function withCompatibilityCheck(body: Expression): Expression {
  const { at, facts } = body;
  if (!facts.updating) return body;
  return b.share('start', b.call(at, 'op:count-updates', []), (start) =>
    b.sequence(at, [body, b.call(at, 'op:check-updates', [start])]),
  );
}

export function lowerTry(node: ast.TryCatch, scope: Scope): Expression {
  const body = scope.lower(node.body);
  const catches = node.catches.map((clause): Catch => {
    const variable = variableOfType('error', t.itemOf(t.anySequence));
    const inner = errorVariables.reduce(
      (outer, local) =>
        outer.withLocal(new QName(errorNamespace, local, 'err'), (at) =>
          local === 'additional' ? b.empty(at) : b.call(at, `op:error-${local}`, [b.reference(at, variable)]),
        ),
      scope,
    );
    const tests = clause.tests.map((test) => scope.nameTest(test, scope.namespaces.get('')));
    return { tests, variable, body: inner.lower(clause.body) };
  });
  checkBranches(
    [[node.body, body], ...catches.map((clause, i): Branch => [node.catches[i].body, clause.body])],
    scope,
  );
  return make({ kind: 'try', at: node.start, body: withCompatibilityCheck(body), catches });
}

/** No pragma is recognized, so the body is all that counts (XQuery 3.22). */
export function lowerExtension(node: ast.Extension, scope: Scope): Expression {
  for (const { name } of node.pragmas) scope.expand(name);
  return node.body
    ? scope.lower(node.body)
    : scope.fail('XQST0079', 'an unknown pragma needs an expression', node);
}
