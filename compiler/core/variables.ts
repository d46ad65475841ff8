import { itemOf, mayBeMany, type StaticType } from '../types/static-type.ts';
import { childrenOf, variablesBoundBy } from './children.ts';
import type { Expression, ValueFacts, Variable } from './tree.ts';

/** The facts of a value of which only the type is known. */
export function factsOfType(type: StaticType): ValueFacts {
  const single = !mayBeMany(type);
  return { type, distinct: single, ordered: single, peers: single };
}

export function valueFacts({ type, distinct, ordered, peers }: ValueFacts): ValueFacts {
  return { type, distinct, ordered, peers };
}

export function variableOfType(name: string, type: StaticType): Variable {
  return { name, facts: factsOfType(type) };
}

/** A variable for a `let` over this value. */
export function variableFor(name: string, value: Expression): Variable {
  return { name, facts: valueFacts(value.facts) };
}

/** A variable for a `for` over this source. */
export function variableOver(name: string, source: Expression): Variable {
  return variableOfType(name, itemOf(source.facts.type));
}

const none: ReadonlySet<Variable> = new Set();

/** The variables that an expression depends on. The focus is among them. */
export function freeVariables(node: Expression): ReadonlySet<Variable> {
  return (node.facts.free ??= collect(node));
}

function collect(node: Expression): ReadonlySet<Variable> {
  if (node.kind === 'variable') return new Set<Variable>().add(node.variable);
  // A set is shared with an operand until it has to differ.
  let shared = none;
  let own: Set<Variable> | undefined;
  for (const child of childrenOf(node)) {
    const part = freeVariables(child);
    if (shared === none) shared = part;
    else
      for (const variable of part)
        if (!shared.has(variable)) shared = (own ??= new Set(shared)).add(variable);
  }
  for (const variable of variablesBoundBy(node))
    if (shared.has(variable)) (own ??= new Set(shared)).delete(variable);
  return own ?? shared;
}

export function dependsOn(node: Expression, variable: Variable | null): boolean {
  return variable !== null && freeVariables(node).has(variable);
}
