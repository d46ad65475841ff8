import type * as ES from 'estree';
import * as js from './estree.ts';
import { forEachPart } from './parts.ts';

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
 * the next statement uses into it. Names are unique within a top-level function.
 */
export function dropTemporaries(declaration: ES.FunctionDeclaration): void {
  const counts = new Map<string, number>();
  for (const block of survey(declaration, counts, 1)) {
    const reversed: ES.Statement[] = [];
    for (let i = block.body.length - 1; i >= 0; i--) {
      const statement = block.body[i];
      const { temporary, sourceOffset } = js.marksOf(statement);
      if (temporary === undefined) {
        reversed.push(statement);
        continue;
      }
      const [{ id, init }] = (statement as ES.VariableDeclaration).declarations;
      const { name } = id as ES.Identifier;
      const uses = counts.get(name)! - 1;
      const next = reversed.at(-1);
      if (uses === 0 && temporary === 'pure') survey(init!, counts, -1);
      else if (uses === 0) reversed.push(js.marked(js.statement(init!), { sourceOffset }));
      else if (uses > 1 || !next || !canMove(temporary, next) || !substitute(next, name, init!))
        reversed.push(statement);
      else if (temporary !== 'pure') keepOrder(next, temporary);
    }
    block.body = reversed.reverse();
  }
}

/** The statements that have taken in something whose order of evaluation matters. */
const ordered = new WeakSet<ES.Statement>();

function canMove(temporary: js.Marks['temporary'], next: ES.Statement): boolean {
  return temporary === 'pure' || !ordered.has(next);
}

function keepOrder(next: ES.Statement, moved: 'fallible' | 'effect'): void {
  ordered.add(next);
  const marks = js.marksOf(next);
  if (marks.temporary !== undefined && marks.temporary !== 'effect') marks.temporary = moved;
}
