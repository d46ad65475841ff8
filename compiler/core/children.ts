import { mayBeMany } from '../types/static-type.ts';
import type { Expression, Shape, Variable } from './tree.ts';

const none: readonly never[] = [];

/** The operands of an expression, each after those whose values it can refer to. */
export function childrenOf(node: Expression): readonly Expression[] {
  return node.facts.operands;
}

/** The same for a node that has no facts yet. */
export function listChildren(node: Shape): readonly Expression[] {
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'global':
      return none;
    case 'sequence':
      return node.items;
    case 'let':
      return [...node.bindings.map((binding) => binding.value), node.body];
    case 'for':
      return [node.source, node.body];
    case 'if':
      return [node.test, node.then, node.else];
    case 'logical':
      return node.operands;
    case 'try':
      return [node.body, ...node.catches.map((clause) => clause.body)];
    case 'step':
      return [node.origin];
    case 'sort':
    case 'atomize':
    case 'check':
    case 'convert':
    case 'instanceOf':
    case 'cast':
    case 'copyOf':
      return [node.operand];
    case 'arithmetic':
    case 'compare':
      return [node.left, node.right];
    case 'call':
    case 'userCall':
      return node.args;
    case 'function':
    case 'lambda':
      return [node.body];
    case 'tuple':
      return node.values;
    case 'field':
      return [node.tuple];
    case 'element':
      return [node.name, ...node.content];
    case 'document':
      return [node.content];
    case 'leaf':
      return node.name ? [node.name, node.value] : [node.value];
    case 'update':
      return node.value ? [node.target, node.value] : [node.target];
    case 'applyUpdates':
      return [...node.copies, node.updates, node.body];
  }
}

/** The inverse of `listChildren`. */
export function withChildren(node: Shape, children: readonly Expression[]): Shape {
  const { 0: first, 1: second, 2: third } = children;
  const last = children[children.length - 1];
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'global':
      return node;
    case 'sequence':
      return { ...node, items: children };
    case 'let':
      return {
        ...node,
        bindings: node.bindings.map((old, i) => ({ ...old, value: children[i] })),
        body: last,
      };
    case 'for':
      return { ...node, source: first, body: second };
    case 'if':
      return { ...node, test: first, then: second, else: third };
    case 'logical':
      return { ...node, operands: children };
    case 'try':
      return {
        ...node,
        body: first,
        catches: node.catches.map((old, i) => ({ ...old, body: children[i + 1] })),
      };
    case 'step':
      return { ...node, origin: first };
    case 'sort':
    case 'atomize':
    case 'check':
    case 'convert':
    case 'instanceOf':
    case 'cast':
    case 'copyOf':
      return { ...node, operand: first };
    case 'arithmetic':
    case 'compare':
      return { ...node, left: first, right: second };
    case 'call':
    case 'userCall':
      return { ...node, args: children };
    case 'function':
    case 'lambda':
      return { ...node, body: first };
    case 'tuple':
      return { ...node, values: children };
    case 'field':
      return { ...node, tuple: first };
    case 'element':
      return { ...node, name: first, content: children.slice(1) };
    case 'document':
      return { ...node, content: first };
    case 'leaf':
      return { ...node, name: node.name && first, value: last };
    case 'update':
      return { ...node, target: first, value: node.value && second };
    case 'applyUpdates':
      return { ...node, copies: children.slice(0, -2), updates: children[children.length - 2], body: last };
  }
}

/** The variables that an expression itself binds. */
export function variablesBoundBy(node: Shape): readonly Variable[] {
  switch (node.kind) {
    case 'let':
      return node.bindings.map((binding) => binding.variable);
    case 'for':
      return node.position ? [node.variable, node.position] : [node.variable];
    case 'try':
      return node.catches.map((clause) => clause.variable);
    case 'function':
    case 'lambda':
      return node.parameters;
    case 'applyUpdates':
      return node.results;
    default:
      return none;
  }
}

/** The variable of a `let` or a `for` that takes its value from this operand. */
export function variableBoundTo(node: Shape, index: number): Variable | undefined {
  if (node.kind === 'let') return node.bindings.at(index)?.variable;
  return node.kind === 'for' && index === 0 ? node.variable : undefined;
}

export function contains(node: Expression, test: (node: Expression) => boolean): boolean {
  if (test(node)) return true;
  for (const child of childrenOf(node)) if (contains(child, test)) return true;
  return false;
}

/** Whether an operand is the last thing that its parent does, and gives the parent's whole value. */
export function isTailOperand(parent: Expression, index: number): boolean {
  switch (parent.kind) {
    case 'let':
      return index === parent.bindings.length;
    case 'if':
      return index > 0;
    case 'for':
      return index === 1 && !parent.position && !mayBeMany(parent.source.facts.type);
    case 'sequence':
      return (
        index === parent.items.length - 1 &&
        parent.items.every((item, i) => i === index || item.facts.type.occurrence === '0')
      );
    default:
      return false;
  }
}
