import { childrenOf, variablesBoundBy, withChildren } from './children.ts';
import { make } from './make.ts';
import type { Expression, Shape, Variable } from './tree.ts';

/** A copy of an expression that binds variables of its own. `renamed` also says what its free variables become. */
export function clone(node: Expression, renamed = new Map<Variable, Variable>()): Expression {
  const rename = (variable: Variable): Variable => renamed.get(variable) ?? variable;
  const copy = (original: Expression): Expression => {
    if (original.kind === 'literal' || original.kind === 'global') return original;
    for (const variable of variablesBoundBy(original)) renamed.set(variable, { ...variable });
    return make(withVariables(withChildren(original, childrenOf(original).map(copy)), rename));
  };
  return copy(node);
}

function withVariables(node: Shape, rename: (variable: Variable) => Variable): Shape {
  switch (node.kind) {
    case 'variable':
      return { ...node, variable: rename(node.variable) };
    case 'let':
      return {
        ...node,
        bindings: node.bindings.map((binding) => ({ ...binding, variable: rename(binding.variable) })),
      };
    case 'for':
      return { ...node, variable: rename(node.variable), position: node.position && rename(node.position) };
    case 'try':
      return {
        ...node,
        catches: node.catches.map((clause) => ({ ...clause, variable: rename(clause.variable) })),
      };
    case 'function':
    case 'lambda':
      return { ...node, parameters: node.parameters.map(rename) };
    case 'applyUpdates':
      return { ...node, results: node.results.map(rename) };
    default:
      return node;
  }
}
