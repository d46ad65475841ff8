import { xsAnyURI, xsQName } from '../../runtime/xdm/atomic-types.ts';
import { Atomic } from '../../runtime/xdm/atomic.ts';
import type { AtomicItem } from '../../runtime/xdm/item.ts';
import type { QName } from '../../runtime/xdm/qname.ts';
import type { ItemType, NodeTest, Occurrence, SequenceType } from '../../runtime/xdm/sequence-type.ts';
import { builtin } from '../builtins/index.ts';
import * as t from '../types/static-type.ts';
import { make } from './make.ts';
import type {
  Binding,
  CastTarget,
  ComparisonOperator,
  Expression,
  Namespaces,
  Of,
  Variable,
} from './tree.ts';
import { variableFor, variableOver } from './variables.ts';

export function literal(at: number, value: AtomicItem): Expression {
  return make({ kind: 'literal', at, value });
}

export function nameLiteral(at: number, name: QName): Expression {
  return literal(at, new Atomic(xsQName, name));
}

export function literalName(node: Expression): QName | undefined {
  const isName = node.kind === 'literal' && node.value instanceof Atomic && node.value.type === xsQName;
  return isName ? ((node.value as Atomic).value as QName) : undefined;
}

export function uriLiteral(at: number, uri: string): Expression {
  return literal(at, new Atomic(xsAnyURI, uri));
}

export function sequence(at: number, items: readonly Expression[]): Expression {
  return make({ kind: 'sequence', at, items });
}

export function empty(at: number): Expression {
  return sequence(at, []);
}

export function isEmpty(node: Expression): boolean {
  return node.kind === 'sequence' && node.items.length === 0;
}

export function reference(at: number, variable: Variable): Expression {
  return make({ kind: 'variable', at, variable });
}

export function bind(at: number, bindings: readonly Binding[], body: Expression): Expression {
  return make({ kind: 'let', at, bindings, body });
}

/** `let $name := value return body($name)`, or no `let` where the value is a variable already. */
export function share(name: string, value: Expression, body: (value: Expression) => Expression): Expression {
  if (value.kind === 'variable') return body(value);
  const variable = variableFor(name, value);
  return bind(value.at, [{ variable, value }], body(reference(value.at, variable)));
}

/** `for $name in source return body($name)`. */
export function forEach(
  name: string,
  source: Expression,
  body: (item: Expression) => Expression,
): Expression {
  const { at } = source;
  const variable = variableOver(name, source);
  return make({ kind: 'for', at, variable, position: null, source, body: body(reference(at, variable)) });
}

export function conditional(test: Expression, then: Expression, otherwise = empty(test.at)): Expression {
  return make({ kind: 'if', at: test.at, test, then, else: otherwise });
}

/** A call of a built-in function or operator whose arguments have the right types already. */
export function call(
  at: number,
  name: string,
  args: readonly Expression[],
  constants?: readonly unknown[],
  result?: t.StaticType,
): Expression {
  return make({ kind: 'call', at, callee: builtin(name), args, constants, result });
}

export function lambda(name: string, parameters: readonly Variable[], body: Expression): Expression {
  return make({ kind: 'lambda', at: body.at, name, parameters, body });
}

export function logical(operator: 'and' | 'or', operands: readonly Expression[]): Expression {
  return operands.length === 1
    ? operands[0]
    : make({ kind: 'logical', at: operands[0].at, operator, operands });
}

export function isReference(node: Expression, variable: Variable | null): boolean {
  return node.kind === 'variable' && node.variable === variable;
}

/** `$x/a, $x/b`: steps by name alone to the child elements of one node. */
export function isChildUnion(node: Expression): node is Expression & { items: readonly Of<'step'>[] } {
  if (node.kind !== 'sequence' || node.items[0]?.kind !== 'step') return false;
  const { origin } = node.items[0];
  const isByName = ({ nodeKind, local, annotation, schemaTest }: NodeTest): boolean =>
    nodeKind === 'element' && local !== undefined && !annotation && !schemaTest;
  return (
    origin.kind === 'variable' &&
    node.items.every(
      (item) =>
        item.kind === 'step' &&
        item.axis === 'child' &&
        isByName(item.test) &&
        isReference(item.origin, origin.variable),
    )
  );
}

export function isCall(node: Expression, ...names: string[]): node is Expression & { kind: 'call' } {
  return node.kind === 'call' && names.includes(node.callee.name);
}

export function failure(at: number, code: string, description: string): Expression {
  return call(at, 'op:fail', [], [code, description]);
}

/** The effective boolean value. */
export function truth(operand: Expression): Expression {
  const { type } = operand.facts;
  return type.exact && t.alwaysMatches(type, t.booleanType)
    ? operand
    : call(operand.at, 'fn:boolean', [operand]);
}

export function not(operand: Expression): Expression {
  return call(operand.at, 'fn:not', [operand]);
}

export function compare(
  at: number,
  left: Expression,
  operator: ComparisonOperator,
  right: Expression,
): Expression {
  return make({ kind: 'compare', at, operator, general: false, left, right });
}

export function atomize(operand: Expression, typed: boolean): Expression {
  return make({ kind: 'atomize', at: operand.at, operand, typed });
}

export function check(
  operand: Expression,
  required: SequenceType,
  role: string,
  code = 'XPTY0004',
): Expression {
  return make({ kind: 'check', at: operand.at, operand, required, code, role });
}

export function checkItems(operand: Expression, item: ItemType, role: string, code?: string): Expression {
  return check(operand, { item, occurrence: '*' }, role, code);
}

export function checkCount(
  operand: Expression,
  occurrence: Occurrence,
  role: string,
  code?: string,
): Expression {
  return check(operand, { item: t.anyItem, occurrence }, role, code);
}

export function sort(operand: Expression): Expression {
  return make({ kind: 'sort', at: operand.at, operand });
}

/** The function conversion rules (XQuery 3.1.5.2). */
export function convert(value: Expression, required: SequenceType, role: string, typed: boolean): Expression {
  const { item, occurrence } = required;
  const atomic = t.isAtomicItemType(item);
  if (occurrence === '0' || (!atomic && item.kind !== 'function')) return check(value, required, role);
  const operand = checkCount(atomic ? atomize(value, typed) : value, occurrence, role);
  return make({ kind: 'convert', at: value.at, operand, item, role });
}

/** A value that is known, from an earlier test, to have a type. */
export function assume(operand: Expression, type: t.StaticType): Expression {
  return call(operand.at, 'op:assume', [operand], undefined, type);
}

/** Whether a cast to this type can depend on the statically known namespaces. */
export function takesPrefixes(target: CastTarget): boolean {
  const types = target.kind === 'union' ? target.type.members : [target.type];
  return types.some(({ family }) => family === 'QName' || family === 'NOTATION');
}

/** The bindings that a new name can use: few, where it is a literal or has been resolved already. */
export function namespacesFor(name: Expression, namespaces: Namespaces): Namespaces {
  if (t.familyOfType(name.facts.type) === 'QName') return new Map();
  if (name.kind !== 'literal' || typeof name.value !== 'string') return namespaces;
  const text = name.value.trim();
  const prefix = text.slice(0, Math.max(text.indexOf(':'), 0));
  return new Map([...namespaces].filter(([bound]) => bound === prefix));
}

/** Whether a sequence is written out, with few enough items that testing each beats any table. */
export function isShortList(node: Expression): boolean {
  return (
    node.kind === 'sequence' &&
    node.items.length < 16 &&
    node.items.every(({ facts }) => !t.mayBeMany(facts.type))
  );
}
