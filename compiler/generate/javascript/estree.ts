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
  /** On a declaration: it starts a count or a list, and may wait until the loop that adds to it. */
  accumulates?: boolean;
  /** On `const position = ++count`, which is the only use of that count. */
  isPosition?: boolean;
  /** On an assignment that ends a block: it is the block's only use of a variable that has no value yet. */
  givesResult?: boolean;
  /** On the declaration of a lazy variable: gives another such name. */
  lazy?: () => Identifier;
  /** On an identifier: it stands for this schema. */
  schema?: ImportedSchema;
  /** On a statement: the position for errors, which is all that it sets. */
  recordsPosition?: string;
  /** On such a statement: its function has no other position, and so needs no variable for it. */
  isNeedless?: boolean;
  /** On an expression: what to call it, should it need a name. */
  hint?: string;
  /** On a conditional: it comes from `guarded`. */
  guardsValue?: boolean;
  /** On what comes from `elementOrNull`: its argument. */
  element?: Js;
  /** On an expression: that under which `Writer.shared` knows it. */
  key?: string;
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

export function imported(name: RuntimeName, sourceOffset?: number): Identifier {
  const node: Identifier & Marks = { type: 'Identifier', name, fromRuntime: true, sourceOffset };
  return node;
}

export function hoisted(name: string, constant: Js): Js {
  return Object.assign({}, constant, { hoistAs: name });
}

/** Turns an expression into a plain name, wherever it stands. */
export function becomeName(node: ES.Node, name: string): void {
  const unmarked: Marks = {
    fromRuntime: undefined,
    hoistAs: undefined,
    schema: undefined,
    sourceOffset: undefined,
  };
  Object.assign(node, id(name), unmarked);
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

/** Whether it is too much for the head of a loop: a choice, several lists, or a call of a call of a call. */
export function isIntricate(node: Js, depth = 0): boolean {
  if (node.type === 'ArrayExpression')
    return node.elements.some((element) => element?.type === 'SpreadElement');
  if (node.type !== 'CallExpression') return node.type === 'ConditionalExpression' && depth === 0;
  return depth === 2 || node.arguments.some((argument) => isIntricate(argument as Js, depth + 1));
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
  let { length } = args;
  while (length > 0 && (args[length - 1] ?? undefinedValue) === undefinedValue) length--;
  const given = new Array<Js>(length);
  for (let i = 0; i < length; i++) given[i] = args[i] ?? undefinedValue;
  return { type: 'CallExpression', callee, arguments: given, optional: false };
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
    return { type: 'Property', kind: 'init', key, value, computed, shorthand: false, method: false };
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
    return binary(test.left as Js, test.operator === '===' ? '!==' : '===', test.right);
  }
  if (test.type === 'LogicalExpression' && test.operator === '&&') return or(not(test.left), not(test.right));
  if (test.type === 'LogicalExpression' && test.operator === '||' && hasOpposite(test))
    return and(not(test.left), not(test.right));
  return unary('!', test);
}

/** Whether a test can be negated without parentheses. */
function hasOpposite(test: Js): boolean {
  if (test.type === 'LogicalExpression')
    return test.operator !== '??' && hasOpposite(test.left) && hasOpposite(test.right);
  if (test.type === 'BinaryExpression') return test.operator === '===' || test.operator === '!==';
  return test.type !== 'ConditionalExpression';
}

function logical(operator: '&&' | '||', operands: readonly Js[]): Js {
  const neutral = operator === '&&';
  if (operands.some((operand) => isLiteral(operand, !neutral))) return literal(!neutral);
  const [first = literal(neutral), ...rest] = operands.filter((operand) => !isLiteral(operand, neutral));
  return rest.reduce((left, right): Js => ({ type: 'LogicalExpression', operator, left, right }), first);
}

/** The name that a test compares with a literal by an operator, if the literal is `null` just where it should be. */
function nameIn(test: Js, operator: '===' | '!=='): string | undefined {
  if (test.type !== 'BinaryExpression' || test.operator !== operator || test.right.type !== 'Literal')
    return undefined;
  return test.left.type === 'Identifier' && (test.right.value === null) === (operator === '!==')
    ? test.left.name
    : undefined;
}

function termsOf(test: Js): Js[] {
  return test.type === 'LogicalExpression' && test.operator === '&&'
    ? [...termsOf(test.left), test.right]
    : [test];
}

/** It asks for `x !== null` only once, and not before `x === "a"`. */
export function and(...operands: Js[]): Js {
  const terms = operands.flatMap(termsOf);
  const guards = terms.map((term) => nameIn(term, '!=='));
  const isNeeded = (name: string | undefined, i: number): boolean =>
    name === undefined || (guards.indexOf(name) === i && nameIn(terms[i + 1] ?? nullValue, '===') !== name);
  return logical(
    '&&',
    terms.filter((_, i) => isNeeded(guards[i], i)),
  );
}

export function or(...operands: Js[]): Js {
  return logical('||', operands);
}

/** Of `test ? value : null`, or the reverse: when it is the value, and that value. */
function asGuarded(node: Js): [test: Js, value: Js] | undefined {
  if (node.type !== 'ConditionalExpression' || !marksOf(node).guardsValue) return undefined;
  return [node.test, node.consequent];
}

/** `test ? value : null`, for a value that is never `null`. */
export function guarded(test: Js, value: Js): Js {
  const either = conditional(test, value, nullValue);
  return test.type === 'Literal' ? either : marked(either, { guardsValue: true });
}

export function orElse(left: Js, right: Js): Js {
  const parts = asGuarded(left);
  if (parts) return conditional(...parts, right);
  const endsInNull =
    left.type === 'LogicalExpression' && left.operator === '??' && isLiteral(left.right, null);
  return { type: 'LogicalExpression', operator: '??', left: endsInNull ? left.left : left, right };
}

/** Of a boolean or `null`. */
export function isTrue(value: Js): Js {
  const parts = asGuarded(value);
  return parts ? and(...parts) : binary(value, '===', literal(true));
}

export function isNull(value: Js): Js {
  if (value.type === 'Literal') return literal(value.value === null);
  const parts = asGuarded(value);
  if (parts) return not(parts[0]);
  // No item is `undefined`, so an index finds that only beyond the end of an array.
  const { element } = marksOf(value);
  return element ? binary(element, '===', undefinedValue) : binary(value, '===', nullValue);
}

/** An element of an array of items, or `null` beyond its end. */
export function elementOrNull(element: Js): Js {
  return marked(orElse(element, nullValue), { element });
}

export function notNull(value: Js): Js {
  return not(isNull(value));
}

/** An integer as a double. What an operator gives is a JavaScript number already. */
export function asNumber(integer: Js): Js {
  const isNumber =
    integer.type === 'BinaryExpression' ||
    (integer.type === 'MemberExpression' &&
      !integer.computed &&
      (integer.property as Identifier).name === 'length') ||
    (integer.type === 'Literal' && typeof integer.value === 'number');
  return isNumber ? integer : call(id('Number'), integer);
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

export function assignResult(result: Identifier, value: Js): Statement {
  return marked(assign(result, value), { givesResult: true });
}

export function declaration(
  kind: 'const' | 'let',
  name: Identifier | ES.ArrayPattern,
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
    return marked(ifThen(and(test, only.test), (only.consequent as ES.BlockStatement).body), {
      sourceOffset: marksOf(only).sourceOffset,
    });
  if (alternate.length === 0)
    return { type: 'IfStatement', test, consequent: block(consequent), alternate: null };
  if (consequent.length === 0) return ifThen(not(test), alternate);
  const chained = alternate.length === 1 && alternate[0].type === 'IfStatement';
  return {
    type: 'IfStatement',
    test,
    consequent: block(consequent),
    alternate: chained ? alternate[0] : block(alternate),
  };
}

export function isLoop({ type }: Statement): boolean {
  return type.startsWith('For') || type === 'WhileStatement';
}

/** Where what remains is long and under one condition, it is preceded by a way out instead. */
function withGuards(body: Statement[], exit: Statement): Statement[] {
  const last = body.at(-1);
  if (last?.type !== 'IfStatement' || last.alternate || !hasOpposite(last.test)) return body;
  const rest = (last.consequent as ES.BlockStatement).body;
  if (weightOf(rest) <= longestNested) return body;
  const guard = marked(ifThen(not(last.test), [{ ...exit }]), { sourceOffset: marksOf(last).sourceOffset });
  return withGuards([...body.slice(0, -1), guard, ...rest], exit);
}

const longestNested = 3;

/** The number of statements, or more than can be nested where there is a loop among them. */
function weightOf(statements: readonly Statement[]): number {
  let weight = 0;
  for (const statement of statements) {
    if (weight > longestNested || isLoop(statement) || statement.type === 'TryStatement') return Infinity;
    if (statement.type === 'BlockStatement') weight += weightOf(statement.body);
    else if (statement.type !== 'IfStatement') weight++;
    else
      weight += weightOf(
        statement.alternate ? [statement.consequent, statement.alternate] : [statement.consequent],
      );
  }
  return weight;
}

function loopBody(body: Statement[]): ES.BlockStatement {
  return block(withGuards(body, skip()));
}

/** For a function's body that ends by returning a literal. */
export function withEarlyReturns(body: Statement[]): Statement[] {
  const last = body.at(-1);
  const isPlain = last?.type === 'ReturnStatement' && last.argument?.type === 'Literal';
  if (!isPlain) return body;
  const rest = withGuards(body.slice(0, -1), returns(last.argument!));
  return rest.at(-1)?.type === 'ReturnStatement' ? rest : [...rest, last];
}

export function forLoop(
  variable: Identifier,
  first: Js,
  test: Js,
  update: Js | null,
  body: Statement[],
): Statement {
  return {
    type: 'ForStatement',
    init: declaration('let', variable, first),
    test,
    update,
    body: loopBody(body),
  };
}

/** A body that begins by taking the item apart has no other use for it. */
export function forOf(variable: Identifier, right: Js, body: Statement[]): Statement {
  const first = body[0].type === 'VariableDeclaration' ? body[0].declarations[0] : undefined;
  const pattern = first?.init === variable && first.id.type === 'ArrayPattern' ? first.id : undefined;
  return {
    type: 'ForOfStatement',
    await: false,
    left: declaration('const', pattern ?? variable, null),
    right,
    body: loopBody(pattern ? body.slice(1) : body),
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
  generator = false,
): ES.FunctionDeclaration {
  return { type: 'FunctionDeclaration', id: name, params, body: block(body), generator };
}
