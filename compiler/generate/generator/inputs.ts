// What a part of a query needs from around it, if it is to be a function of the module.
import { isCall } from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import { freeVariables } from '../../core/variables.ts';
import { mayBeEmpty } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Identifier, Js } from '../javascript/estree.ts';
import type { Writer } from '../javascript/writer.ts';
import type { Slot } from './forms.ts';

export interface Inputs {
  /** Within the function. */
  readonly slots: Map<Variable, Slot>;
  readonly parameters: Identifier[];
  readonly args: Js[];
}

const mostParameters = 5;

/** The fields of a tuple that an expression reads, or `undefined` if it also passes the tuple on. */
export function fieldsOf(tuple: Variable, tree: Expression): (Of<'field'> | undefined)[] | undefined {
  const fields: Of<'field'>[] = [];
  const visit = (node: Expression): boolean => {
    if (!freeVariables(node).has(tuple)) return true;
    if (node.kind === 'let') {
      for (const { variable, value } of node.bindings)
        if (value.kind === 'field' && freeVariables(value).has(tuple) && value.tuple.kind === 'variable')
          fields[value.index] ??= { ...value, label: variable.name };
    }
    if (node.kind !== 'field' || node.tuple.kind !== 'variable')
      return node.kind !== 'variable' && childrenOf(node).every(visit);
    fields[node.index] ??= node;
    return true;
  };
  return visit(tree) ? fields : undefined;
}

/** False where that is not plain to see. */
function isAlwaysRead(variable: Variable, node: Expression): boolean {
  switch (node.kind) {
    case 'variable':
      return node.variable === variable;
    case 'for':
      return isAlwaysRead(variable, node.source);
    case 'atomize':
    case 'check':
    case 'convert':
    case 'sort':
      return isAlwaysRead(variable, node.operand);
    case 'compare':
      return [node.left, node.right].some(
        (operand, i, both) => !mayBeEmpty(both[1 - i].facts.type) && isAlwaysRead(variable, operand),
      );
    default:
      return isCall(node, 'fn:head', 'op:last', 'fn:string-join') && isAlwaysRead(variable, node.args[0]);
  }
}

/** `undefined` where the part must stay in place: it may or may not give a lazy variable its value, or needs too much. */
export function inputsOf(
  node: Expression,
  outer: ReadonlyMap<Variable, Slot>,
  w: Writer,
): Inputs | undefined {
  const inputs: Inputs = { slots: new Map(), parameters: [], args: [] };
  const forces: (() => void)[] = [];
  const pass = (value: Js): Js => {
    const hint = w.hintOf(value);
    if (hint === undefined) return value;
    const known = inputs.args.indexOf(value);
    if (known >= 0) return inputs.parameters[known];
    inputs.args.push(value);
    inputs.parameters.push(w.name(hint));
    return inputs.parameters.at(-1)!;
  };
  for (const variable of freeVariables(node)) {
    const { js: value, type, text, force, fields } = outer.get(variable)!;
    if (force && !w.hasValue(value)) {
      if (!isAlwaysRead(variable, node)) return undefined;
      forces.push(force);
    }
    if (fields) {
      const own = fieldsOf(variable, node)!.map((_, i) => pass(fields[i]!));
      inputs.slots.set(variable, { js: js.undefinedValue, type, fields: own });
    } else inputs.slots.set(variable, { js: pass(value), type, text });
  }
  if (inputs.args.length > mostParameters) return undefined;
  for (const force of forces) force();
  return inputs;
}
