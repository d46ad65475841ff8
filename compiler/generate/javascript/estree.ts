import type * as ES from 'estree';
import type * as runtime from '../../../runtime/internal.ts';
import type { ImportedSchema } from '../../core/schema.ts';

export type Js = ES.Expression;
export type Statement = ES.Statement;
export type Identifier = ES.Identifier;
export type RuntimeName = keyof typeof runtime;

/** Marks that the generator leaves on nodes for the passes over the ESTree. */
export interface Marks {
  /** On an identifier: it is imported from the runtime. */
  fromRuntime?: boolean;
  /** On a constant expression: the name to give it at the top of the module. */
  hoistAs?: string;
  /** On a `const` declaration: whether it may be moved into its only use, and dropped if there is none. */
  temporary?: 'pure' | 'fallible' | 'effect';
  /** On an identifier: it stands for this schema. */
  schema?: ImportedSchema;
  /** On a statement: it only sets the position for errors. */
  recordsPosition?: boolean;
  /** On an expression: what to call it, should it need a name. */
  hint?: string;
  /** On a payload: the item that it was taken from. */
  item?: Js;
  /** The offset in the query that it comes from. */
  sourceOffset?: number;
}

export function marked<Node extends ES.Node>(node: Node, marks: Marks): Node {
  return Object.assign(node, marks);
}

export function marksOf(node: ES.Node): Marks {
  return node as Marks;
}

export function id(name: string): Identifier {
  return { type: 'Identifier', name };
}

export function imported(name: RuntimeName): Identifier {
  return marked(id(name), { fromRuntime: true });
}

export function hoisted(name: string, constant: Js): Js {
  return Object.assign({}, constant, { hoistAs: name });
}

export const undefinedValue: Js = id('undefined');
export const nullValue: Js = { type: 'Literal', value: null };

export function literal(value: string | number | bigint | boolean | null): Js {
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (value < 0 || Object.is(value, -0)) return unary('-', literal(-value));
    if (typeof value === 'bigint') return { type: 'Literal', value, bigint: String(value) };
    if (!Number.isFinite(value)) return id(String(value));
  }
  return { type: 'Literal', value };
}

export function isLiteral(node: Js, value: boolean | null): boolean {
  return node.type === 'Literal' && node.value === value;
}

/** Whether it costs nothing to evaluate twice. */
export function isSimple(node: Js): boolean {
  return node.type === 'Identifier' || node.type === 'Literal' || marksOf(node).hoistAs !== undefined;
}

export function member(object: Js, name: string): ES.MemberExpression {
  return { type: 'MemberExpression', object, property: id(name), computed: false, optional: false };
}

export function index(object: Js, property: Js | number): ES.MemberExpression {
  const key = typeof property === 'number' ? literal(property) : property;
  return { type: 'MemberExpression', object, property: key, computed: true, optional: false };
}

/** Leaves out trailing `undefined` arguments. */
export function call(callee: Js, ...args: readonly (Js | undefined)[]): Js {
  return callWith(callee, args);
}

export function callWith(callee: Js, args: readonly (Js | undefined)[]): Js {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined && arg !== undefinedValue) + 1);
  return {
    type: 'CallExpression',
    callee,
    arguments: given.map((arg) => arg ?? undefinedValue),
    optional: false,
  };
}

export function method(object: Js, name: string, ...args: readonly (Js | undefined)[]): Js {
  return callWith(member(object, name), args);
}

export function construct(callee: Js, ...args: Js[]): Js {
  return { type: 'NewExpression', callee, arguments: args };
}

export function array(elements: readonly Js[]): Js {
  return { type: 'ArrayExpression', elements: [...elements] };
}

export function object(entries: readonly (readonly [string, Js])[]): ES.ObjectExpression {
  const properties = entries.map(([name, value]): ES.Property => {
    // Written any other way, this key would set the prototype.
    const computed = name === '__proto__';
    const key = /^[A-Za-z_]\w*$/.test(name) && !computed ? id(name) : literal(name);
    const shorthand = value.type === 'Identifier' && value.name === name && !computed;
    return { type: 'Property', kind: 'init', key, value, computed, shorthand, method: false };
  });
  return { type: 'ObjectExpression', properties };
}

export function unary(operator: ES.UnaryOperator, argument: Js): Js {
  return { type: 'UnaryExpression', operator, argument, prefix: true };
}

export function binary(left: Js, operator: ES.BinaryOperator, right: Js): Js {
  return { type: 'BinaryExpression', operator, left, right };
}

export function not(test: Js): Js {
  if (test.type === 'Literal') return literal(!test.value);
  if (test.type === 'UnaryExpression' && test.operator === '!') return test.argument;
  if (test.type === 'BinaryExpression' && (test.operator === '===' || test.operator === '!==')) {
    return { ...test, operator: test.operator === '===' ? '!==' : '===' };
  }
  if (test.type === 'LogicalExpression' && test.operator === '&&') return or(not(test.left), not(test.right));
  return unary('!', test);
}

function logical(operator: '&&' | '||', operands: readonly Js[]): Js {
  const neutral = operator === '&&';
  if (operands.some((operand) => isLiteral(operand, !neutral))) return literal(!neutral);
  const [first = literal(neutral), ...rest] = operands.filter((operand) => !isLiteral(operand, neutral));
  return rest.reduce((left, right): Js => ({ type: 'LogicalExpression', operator, left, right }), first);
}

export function and(...operands: Js[]): Js {
  return logical('&&', operands);
}

export function or(...operands: Js[]): Js {
  return logical('||', operands);
}

export function orElse(left: Js, right: Js): Js {
  return { type: 'LogicalExpression', operator: '??', left, right };
}

export function isNull(value: Js): Js {
  return value.type === 'Literal' ? literal(value.value === null) : binary(value, '===', nullValue);
}

export function notNull(value: Js): Js {
  return not(isNull(value));
}

export function conditional(test: Js, consequent: Js, alternate: Js): Js {
  if (test.type === 'Literal') return test.value ? consequent : alternate;
  return { type: 'ConditionalExpression', test, consequent, alternate };
}

export function assignment(
  left: Identifier | ES.MemberExpression,
  right: Js,
  operator: ES.AssignmentOperator = '=',
): Js {
  return { type: 'AssignmentExpression', operator, left, right };
}

export function increment(argument: Identifier): Js {
  return { type: 'UpdateExpression', operator: '++', argument, prefix: true };
}

export function arrow(params: Identifier[], body: Statement[]): Js {
  const [first] = body;
  const result = body.length === 1 && first.type === 'ReturnStatement' && first.argument;
  return {
    type: 'ArrowFunctionExpression',
    params,
    body: result || block(body),
    expression: Boolean(result),
  };
}

/** Runs the generator that a call returns, if it is that of something asynchronous. */
export function awaited(call: Js, awaits: boolean | undefined): Js {
  return awaits ? { type: 'YieldExpression', argument: call, delegate: true } : call;
}

export function statement(expression: Js): Statement {
  return { type: 'ExpressionStatement', expression };
}

export function assign(
  left: Identifier | ES.MemberExpression,
  right: Js,
  operator?: ES.AssignmentOperator,
): Statement {
  return statement(assignment(left, right, operator));
}

export function declaration(
  kind: 'const' | 'let',
  name: Identifier,
  init: Js | null,
): ES.VariableDeclaration {
  return {
    type: 'VariableDeclaration',
    kind,
    declarations: [{ type: 'VariableDeclarator', id: name, init }],
  };
}

export function block(body: Statement[]): ES.BlockStatement {
  return { type: 'BlockStatement', body };
}

/** A lone simple statement needs no braces. */
function branch(body: Statement[]): Statement {
  const simple = [
    'ExpressionStatement',
    'ContinueStatement',
    'BreakStatement',
    'ReturnStatement',
    'ThrowStatement',
  ];
  return body.length === 1 && simple.includes(body[0].type) ? body[0] : block(body);
}

function isShort(test: Js, depth = 3): boolean {
  return (
    test.type !== 'LogicalExpression' ||
    (depth > 0 && isShort(test.left, depth - 1) && isShort(test.right, depth - 1))
  );
}

export function ifThen(test: Js, consequent: Statement[], alternate: Statement[] = []): Statement {
  const [only] = consequent;
  if (
    alternate.length === 0 &&
    consequent.length === 1 &&
    only.type === 'IfStatement' &&
    !only.alternate &&
    isShort(and(test, only.test))
  )
    return { ...only, test: and(test, only.test) };
  if (alternate.length === 0)
    return { type: 'IfStatement', test, consequent: branch(consequent), alternate: null };
  if (consequent.length === 0) return ifThen(not(test), alternate);
  const chained = alternate.length === 1 && alternate[0].type === 'IfStatement';
  return {
    type: 'IfStatement',
    test,
    consequent: block(consequent),
    alternate: chained ? alternate[0] : block(alternate),
  };
}

export function forLoop(variable: Identifier, first: Js, test: Js, update: Js, body: Statement[]): Statement {
  return { type: 'ForStatement', init: declaration('let', variable, first), test, update, body: block(body) };
}

export function forOf(variable: Identifier, right: Js, body: Statement[]): Statement {
  return {
    type: 'ForOfStatement',
    await: false,
    left: declaration('const', variable, null),
    right,
    body: block(body),
  };
}

export function skip(): Statement {
  return { type: 'ContinueStatement', label: null };
}

export function returns(argument: Js): Statement {
  return { type: 'ReturnStatement', argument };
}

export function throws(argument: Js): Statement {
  return { type: 'ThrowStatement', argument };
}

export function tryCatch(body: Statement[], param: Identifier, handler: Statement[]): Statement {
  return {
    type: 'TryStatement',
    block: block(body),
    handler: { type: 'CatchClause', param, body: block(handler) },
  };
}

export function functionDeclaration(
  name: Identifier,
  params: Identifier[],
  body: Statement[],
): ES.FunctionDeclaration {
  return { type: 'FunctionDeclaration', id: name, params, body: block(body) };
}

/** The expression, where the statements at most record a position and then give that expression a name. */
export function onlyCall(statements: readonly Statement[], value: Js): Js | undefined {
  const [last, first, more] = statements.toReversed();
  const isRecorded = !first || (!more && marksOf(first).recordsPosition);
  if (!isRecorded || last?.type !== 'VariableDeclaration' || !marksOf(last).temporary) return undefined;
  const [{ id, init }] = last.declarations;
  return id === value ? init! : undefined;
}
