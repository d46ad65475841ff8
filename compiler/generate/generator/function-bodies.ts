import { isCall } from '../../core/build.ts';
import { contains } from '../../core/children.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression, Of, UserFunction, Variable } from '../../core/tree.ts';
import { freeVariables } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { fold } from '../javascript/drop-temporaries.ts';
import * as js from '../javascript/estree.ts';
import type { Identifier, Statement } from '../javascript/estree.ts';
import { mentions } from '../javascript/parts.ts';
import { isGlance } from './budget.ts';
import { contextParameter, Generator } from './generator.ts';
import { represent } from './representation.ts';
import { bindAll } from './variables.ts';

/** Emits the jump that a tail call becomes. */
type Jump = (call: Of<'userCall'>) => void;

/** Whether a test is that of a walk's name, which the runtime has made by then. */
export function isKnown(test: Expression): boolean {
  return isCall(test, 'op:passes') && test.constants![1] === true;
}

/** Emits the statements that return a value, with a `return` or a jump at the end of each branch. */
function returnValue(node: Expression, type: t.StaticType, g: Generator, jump?: Jump): void {
  const rest = (inner: Expression): void => returnValue(inner, type, g, jump);
  const jumps =
    jump !== undefined && contains(node, (inner) => inner.kind === 'userCall' && inner.tail === true);
  if (node.kind === 'if' && isKnown(node.test)) {
    rest(node.then);
  } else if (node.kind === 'if' && (jumps || type.occurrence !== '0')) {
    g.emit(
      js.ifThen(
        g.test(node.test),
        g.block(() => rest(node.then)),
      ),
    );
    rest(node.else);
  } else if (node.kind === 'logical' && node.operands.length < 16 && !jumps && !t.mayBeMany(type)) {
    returnTruth(
      node.operator === 'and',
      node.operands.filter((operand) => !isKnown(operand)),
      g,
    );
  } else if (node.kind === 'let') {
    bindAll(node, g);
    rest(node.body);
  } else if (jumps && node.kind === 'userCall') {
    jump(node);
  } else if (jumps && node.kind === 'sequence') {
    node.items.slice(0, -1).forEach((item) => g.discard(item));
    rest(node.items[node.items.length - 1]);
  } else if (jumps && node.kind === 'for') {
    const item = represent(g, g.single(node.source), t.optional(node.variable.facts.type));
    g.bind(node.variable, item.js);
    g.when(js.isNull(g.slots.get(node.variable)!.js), () =>
      g.emit(js.returns(t.mayBeMany(type) ? js.array([]) : js.nullValue)),
    );
    rest(node.body);
  } else if (type.occurrence === '0') {
    g.discard(node);
    if (jump) g.emit(js.returns(js.nullValue));
  } else {
    g.result = node;
    g.at(node.at, () =>
      g.emit(
        js.returns(
          g.stored(
            node,
            type,
            /^(item|node|element|map|array)s$/.test(nameOfValue(node)) ? 'results' : undefined,
          ),
        ),
      ),
    );
  }
}

/** Returns early where the next operand takes statements. */
function returnTruth(isAll: boolean, [first, ...rest]: readonly Expression[], g: Generator): void {
  const last = rest.reduce((value, operand) => {
    const [statements, next] = g.capture(() => g.test(operand));
    const whole = fold(statements, next);
    if (whole) return (isAll ? js.and : js.or)(value, whole.js);
    g.emit(js.ifThen(isAll ? js.not(value) : value, [js.returns(js.literal(!isAll))]));
    g.emitAll(statements);
    return next;
  }, g.test(first));
  g.emit(js.returns(last));
}

/** A sliced parameter takes a slice or an array, since other modules do not know of it. */
export function argumentFor(parameter: Variable, arg: Expression, g: Generator): js.Js {
  const isSlice = parameter.sliced && nodesOfKind(arg, 'variable').some(({ variable }) => variable.sliced);
  return isSlice ? g.slice(arg) : g.stored(arg, parameter.facts.type);
}

function receive({ sliced }: Variable, name: Identifier, g: Generator): void {
  if (sliced) g.emit(js.assign(name, g.runtime('sliceOf', name)));
}

/** The parameters and statements of a JavaScript function. An updating one takes its list last. */
export function functionParts(
  parameters: readonly Variable[],
  updating: boolean | undefined,
  body: Expression,
  result: t.StaticType,
  g: Generator,
  isStep = true,
): [Identifier[], Statement[]] {
  const names = parameters.map((parameter) => g.name(parameter.name));
  parameters.forEach((parameter, i) => g.bind(parameter, names[i]));
  const updates = updating ? [g.name('updates')] : [];
  const statements = g.functionBody(() => {
    if (isStep) g.spendStep();
    parameters.forEach((parameter, i) => receive(parameter, names[i], g));
    g.withUpdates(updates[0] ?? js.undefinedValue, () => returnValue(body, result, g));
  });
  return [[...names, ...updates], statements];
}

/** A lambda that needs no variable from around it is a function of the module, which with `mayShare` others may be too. */
export function lambdaOf(node: Of<'lambda'>, g: Generator, mayShare: boolean): js.Js {
  const { name, parameters, body, at } = node;
  const isClosure = freeVariables(node).size > 0;
  const writer = isClosure ? g : new Generator(g.module);
  const [names, statements] = writer.at(at, () =>
    functionParts(parameters, false, body, body.facts.type, writer, !isGlance(node)),
  );
  const all =
    !isClosure && mentions(js.block(statements), contextParameter) ? [...names, contextParameter] : names;
  return isClosure ? js.arrow(all, statements) : g.module.parts.declare(name, all, statements, at, mayShare);
}

/**
 * The parameters and statements of the one JavaScript function for functions that end by calling each other.
 * If there are several, a last parameter says which of them is to run, and is 0 for the first.
 */
export function loopParts(members: readonly UserFunction[], g: Generator): [Identifier[], Statement[]] {
  const widest = members.reduce((a, b) => (b.parameters.length > a.parameters.length ? b : a));
  // A function item keeps the values of its own round, and several functions name their parameters differently.
  const isCopied = members.length > 1 || mayHold(members[0].body!, 'function');
  const next = widest.parameters.map(({ name }) => g.name(isCopied ? `next-${name}` : name));
  const updates = members[0].signature.updating ? [g.name('updates')] : [];
  const which = members.length > 1 ? [g.name('which')] : [];
  const jump: Jump = ({ callee, args }) => {
    const values = args.map((arg, i) =>
      callee.parameters[i].sliced ? g.slice(arg) : argumentFor(callee.parameters[i], arg, g),
    );
    const isReadLater = (i: number): boolean => values.slice(i + 1).some((later) => mentions(later, next[i]));
    const waiting = values.flatMap((value, i) => {
      if (value === next[i]) return [];
      if (isReadLater(i)) return [js.assign(next[i], g.constant(`next-${callee.parameters[i].name}`, value))];
      g.emit(js.assign(next[i], value));
      return [];
    });
    g.emitAll(waiting);
    for (const selector of which) g.emit(js.assign(selector, js.literal(members.indexOf(callee))));
    g.emit(js.skip());
  };
  const run = ({ at, parameters, body, summary }: UserFunction): void => {
    g.offset = at;
    if (members.length > 1) parameters.forEach((parameter, i) => receive(parameter, next[i], g));
    parameters.forEach((parameter, i) =>
      g.bind(parameter, isCopied ? g.constant(parameter.name, next[i]) : next[i]),
    );
    returnValue(body!, summary.type, g, jump);
  };
  g.updates = updates[0] ?? js.undefinedValue;
  const statements = g.functionBody(() => {
    if (members.length === 1) widest.parameters.forEach((parameter, i) => receive(parameter, next[i], g));
    const round = g.block(() => {
      g.spendStep();
      members
        .slice(1)
        .forEach((member, i) => g.when(js.binary(which[0], '===', js.literal(i + 1)), () => run(member)));
      run(members[0]);
    });
    if (round.at(-1)?.type === 'ContinueStatement') round.pop();
    g.emit({ type: 'WhileStatement', test: js.literal(true), body: js.block(round) });
  });
  return [[...next, ...updates, ...which], statements];
}

/** The parameters and statements of a function that enters such a loop, which `loop` names. */
export function loopEntryParts(
  declared: UserFunction,
  loop: Identifier,
  g: Generator,
): [Identifier[], Statement[]] {
  const members = declared.loop!;
  const names = declared.parameters.map(({ name }) => g.name(name));
  const widest = Math.max(...members.map(({ parameters }) => parameters.length));
  const padded = Array.from({ length: widest }, (_, i) => names[i] ?? js.nullValue);
  const updates = declared.signature.updating ? [g.name('updates')] : [];
  const call = js.call(loop, contextParameter, ...padded, ...updates, js.literal(members.indexOf(declared)));
  return [[...names, ...updates], [js.returns(js.awaited(call, declared.awaits))]];
}
