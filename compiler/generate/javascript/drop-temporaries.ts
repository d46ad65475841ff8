import type * as ES from 'estree';
import * as js from './estree.ts';
import { forEachPart, mentions } from './parts.ts';
import { withLazy } from './place-lazy.ts';

/** The properties of each kind of node that are evaluated exactly once whenever the node is. */
const evaluatedOnce: Partial<Record<ES.Node['type'], readonly string[]>> = {
  ExpressionStatement: ['expression'],
  VariableDeclaration: ['declarations'],
  VariableDeclarator: ['init'],
  ReturnStatement: ['argument'],
  IfStatement: ['test'],
  ForOfStatement: ['right'],
  AssignmentExpression: ['right'],
  CallExpression: ['callee', 'arguments'],
  NewExpression: ['arguments'],
  MemberExpression: ['object'],
  ArrayExpression: ['elements'],
  SpreadElement: ['argument'],
  UnaryExpression: ['argument'],
  YieldExpression: ['argument'],
  BinaryExpression: ['left', 'right'],
  LogicalExpression: ['left'],
  ConditionalExpression: ['test'],
};

/** Replaces a name where it is certain to be evaluated once, and tells whether there was such a place. */
function substitute(node: ES.Node, name: string, value: ES.Expression): boolean {
  const holder = node as unknown as Record<string, ES.Node | ES.Node[] | null>;
  const replaceIn = (child: ES.Node | null, put: () => void): boolean => {
    if (child?.type !== 'Identifier') return child !== null && substitute(child, name, value);
    if (child.name === name) put();
    return child.name === name;
  };
  if (node.type === 'AssignmentExpression' && node.operator === '??=') return false;
  return (evaluatedOnce[node.type] ?? []).some((key) => {
    const child = holder[key];
    if (!Array.isArray(child)) return replaceIn(child, () => (holder[key] = value));
    return child.some((element, i) => replaceIn(element, () => (child[i] = value)));
  });
}

/** Changes the count of each name in a tree, and returns its blocks, the inner ones first. */
function survey(root: ES.Node, counts: Map<string, number>, change: number): ES.BlockStatement[] {
  const blocks: ES.BlockStatement[] = [];
  const visit = (node: ES.Node): void => {
    if (node.type === 'BlockStatement') blocks.push(node);
    if (node.type === 'Identifier') counts.set(node.name, (counts.get(node.name) ?? 0) + change);
    else forEachPart(node, visit);
  };
  visit(root);
  return blocks.reverse();
}

/**
 * The generator names every intermediate value. This drops those that nothing uses, and moves one that only
 * the next statement uses into it. Names are unique within a top-level function. It returns those that it met.
 */
export function dropTemporaries(
  tree: ES.FunctionDeclaration | ES.BlockStatement,
): ReadonlyMap<string, number> {
  const counts = new Map<string, number>();
  for (const block of survey(tree, counts, 1)) {
    let reversed: ES.Statement[] = [];
    for (let i = block.body.length - 1; i >= 0; i--) {
      const statement = block.body[i];
      const { temporary, accumulates, isPosition, lazy, isNeedless, sourceOffset } = js.marksOf(statement);
      if (isNeedless) continue;
      if (lazy) {
        const variable = (statement as ES.VariableDeclaration).declarations[0].id as ES.Identifier;
        reversed = withLazy(variable, reversed.reverse(), lazy).reverse();
        continue;
      }
      if (temporary === undefined) {
        if (accumulates) startLate(statement as ES.VariableDeclaration, reversed);
        else if (isPosition) reversed.push(asCounter(statement as ES.VariableDeclaration, reversed));
        else reversed.push(statement.type === 'IfStatement' ? merged(statement) : statement);
        continue;
      }
      const [{ id, init }] = (statement as ES.VariableDeclaration).declarations;
      const { name } = id as ES.Identifier;
      const uses = counts.get(name)! - 1;
      const next = reversed.at(-1);
      if (uses === 0 && temporary === 'pure') survey(init!, counts, -1);
      else if (uses === 0) reversed.push(js.marked(js.statement(init!), { sourceOffset }));
      else if (
        uses > 1 ||
        !next ||
        !canMove(temporary, next) ||
        deservesName(init!, name, next) ||
        !substitute(next, name, init!)
      )
        reversed.push(statement);
      else if (temporary !== 'pure') keepOrder(next, temporary);
    }
    block.body = reversed.reverse();
  }
  return counts;
}

/** An inner `if` may have lost the temporaries before it. */
function merged(statement: ES.IfStatement): ES.Statement {
  const { body } = statement.consequent as ES.BlockStatement;
  if (statement.alternate || body.length !== 1 || body[0].type !== 'IfStatement') return statement;
  return js.marked(js.ifThen(statement.test, body), { sourceOffset: js.marksOf(statement).sourceOffset });
}

function isCaptured(tree: ES.Node, variable: ES.Identifier): boolean {
  if (tree.type.endsWith('FunctionExpression')) return mentions(tree, variable);
  let isFound = false;
  forEachPart(tree, (part) => (isFound ||= isCaptured(part, variable)));
  return isFound;
}

/** The counter takes the name of the position, unless a function that is made in this round would see it change. */
function asCounter(declaration: ES.VariableDeclaration, rest: readonly ES.Statement[]): ES.Statement {
  const [{ id, init }] = declaration.declarations;
  const position = id as ES.Identifier;
  if (rest.some((statement) => isCaptured(statement, position))) return declaration;
  ((init as ES.UpdateExpression).argument as ES.Identifier).name = position.name;
  return js.marked(js.statement(init!), { sourceOffset: js.marksOf(declaration).sourceOffset });
}

/** Puts a count or a list just before the first statement that adds to it. A list takes in its first items. */
function startLate(declaration: ES.VariableDeclaration, reversed: ES.Statement[]): void {
  const [{ id, init }] = declaration.declarations;
  let place = reversed.length;
  while (place > 1 && !mentions(reversed[place - 1], id as ES.Identifier)) place--;
  for (; place > 0 && init!.type === 'ArrayExpression'; place--) {
    const next = reversed[place - 1];
    const call = next.type === 'ExpressionStatement' && next.expression;
    const added = call && call.type === 'CallExpression' && addedBy(call, id);
    if (!added) break;
    (init as ES.ArrayExpression).elements.push(...added);
    reversed.splice(place - 1, 1);
  }
  reversed.splice(place, 0, declaration);
  const [last] = reversed;
  const given =
    js.marksOf(last).givesResult && ((last as ES.ExpressionStatement).expression as ES.AssignmentExpression);
  if (!given || given.right !== id) return;
  // Where it only becomes the result of its block, it is that from the start.
  const result = given.left as ES.Identifier;
  reversed[place] = js.marked(js.assign(result, init!), {
    sourceOffset: js.marksOf(declaration).sourceOffset,
  });
  reversed.shift();
  rename(js.block(reversed), (id as ES.Identifier).name, result.name);
}

function rename(tree: ES.Node, from: string, to: string): void {
  if (tree.type === 'Identifier' && tree.name === from) tree.name = to;
  else forEachPart(tree, (part) => rename(part, from, to));
}

/** With those of the calls among them. */
function countArguments(node: ES.Node): number {
  return node.type === 'CallExpression'
    ? node.arguments.reduce((sum, each) => sum + countArguments(each), 0)
    : 1;
}

function addedBy(
  { callee, arguments: args }: ES.SimpleCallExpression,
  list: ES.Node,
): ES.SimpleCallExpression['arguments'] | undefined {
  if (callee.type === 'MemberExpression') return callee.object === list ? args : undefined;
  const isAppending = (callee as ES.Identifier).name === 'appendItems' && args[0] === list;
  return isAppending ? [{ type: 'SpreadElement', argument: args[1] as js.Js }] : undefined;
}

/** A call with many arguments is hard to read within another expression, and so is much in the head of a loop. */
function deservesName(value: ES.Expression, name: string, next: ES.Statement): boolean {
  if (next.type === 'ForOfStatement' && js.isIntricate(value, next.right.type === 'Identifier' ? 0 : 1))
    return true;
  const call = value.type === 'ConditionalExpression' ? value.consequent : value;
  if (call.type !== 'CallExpression' || (call.arguments.length < 5 && countArguments(call) < 6)) return false;
  const whole =
    next.type === 'VariableDeclaration'
      ? next.declarations[0].init
      : 'argument' in next
        ? next.argument
        : null;
  return whole?.type !== 'Identifier' || whole.name !== name;
}

/** One expression for a value and the statements before it, and what evaluating that may do. */
export interface Folded {
  readonly js: js.Js;
  readonly temporary: js.Marks['temporary'];
}

/** What two temporaries together may do. `undefined` if both are pure. */
export function stronger(a: js.Marks['temporary'], b: js.Marks['temporary']): js.Marks['temporary'] {
  if (a === 'effect' || b === 'effect') return 'effect';
  return a === 'fallible' || b === 'fallible' ? 'fallible' : undefined;
}

/**
 * Where all the statements are temporaries that can be moved into the value. Nothing else may refer to them. Should
 * only some be, it leaves the statements as they were.
 */
export function fold(statements: readonly ES.Statement[], value: js.Js): Folded | undefined {
  if (statements.length > 4 || !statements.every((statement) => js.marksOf(statement).temporary))
    return undefined;
  const temporary = statements
    .map((statement) => js.marksOf(statement).temporary)
    .reduce(stronger, undefined);
  if (statements.length === 0) return { js: value, temporary };
  const last = (statements.at(-1) as ES.VariableDeclaration).declarations[0];
  if (statements.length === 1 && last.id === value) return { js: last.init!, temporary };
  const block = js.block([...statements, js.returns(value)].map(copy));
  dropTemporaries(block);
  const [only, more] = block.body;
  return more ? undefined : { js: (only as ES.ReturnStatement).argument!, temporary };
}

/** A copy of the nodes that `substitute` may change. */
function copy<Node extends ES.Node>(node: Node): Node {
  const keys = js.marksOf(node).hoistAs === undefined && evaluatedOnce[node.type];
  if (!keys) return node;
  // These marks would go on naming the temporaries.
  const own = { ...node, item: undefined, element: undefined } as Record<string, unknown>;
  for (const key of keys) {
    const child = own[key] as ES.Node | ES.Node[];
    own[key] = Array.isArray(child) ? child.map(copy) : copy(child);
  }
  return own as Node;
}

/** The statements that have taken in something whose order of evaluation matters. */
const ordered = new WeakSet<ES.Statement>();

function canMove(temporary: js.Marks['temporary'], next: ES.Statement): boolean {
  return temporary === 'pure' || !(ordered.has(next) || js.marksOf(next).accumulates);
}

function keepOrder(next: ES.Statement, moved: 'fallible' | 'effect'): void {
  ordered.add(next);
  const marks = js.marksOf(next);
  if (marks.temporary !== undefined && marks.temporary !== 'effect') marks.temporary = moved;
}
