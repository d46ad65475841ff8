import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { StaticType } from '../../types/static-type.ts';
import { fold, stronger } from '../javascript/drop-temporaries.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import type { Forms, Sink, Value } from './forms.ts';
import type { Generator } from './generator.ts';
import { presenceOf, represent } from './representation.ts';

/** The forms of a value that is computed as a whole, in the representation of a variable of this type. */
export function storedForms(type: StaticType, compute: (name?: string) => Js): Forms {
  return t.mayBeMany(type) ? { array: compute } : { single: (name) => ({ js: compute(name), type }) };
}

/** How to go from node to node. */
export interface Cursor {
  /** Absent where `next` finds the first node too. */
  readonly first?: Js;
  /** What `next` then takes for that, unless it is no node. */
  readonly start?: Js;
  /** What comes after the last, where that is not `null`. */
  readonly end?: Js;
  next(current?: Js): Js;
  /** Whether a candidate is wanted, where not all are. */
  accepts?(candidate: Js): Js;
}

export function follow(
  g: Generator,
  { first, start = js.nullValue, end = js.nullValue, next, accepts }: Cursor,
  type: StaticType,
  sink: Sink,
): void {
  const current = g.loopVariable(sink, type);
  const accept = (): void => sink.accept({ js: current, type: t.itemOf(type) });
  const body = g.block(() => g.when(accepts?.(current) ?? js.literal(true), accept));
  const advance = js.assignment(current, next(current));
  g.emit(
    first
      ? js.forLoop(current, first, js.binary(current, '!==', end), advance, body)
      : js.forLoop(current, start, js.binary(advance, '!==', end), null, body),
  );
}

/** The forms of the nodes of a cursor that wants all of its candidates. */
export function cursorForms(g: Generator, type: StaticType, cursor: () => Cursor): Forms {
  const first = ({ start, next }: Cursor): Js => next(start);
  return { each: (sink) => follow(g, cursor(), type, sink), first: () => first(cursor()) };
}

/** The forms of a value that is computed as a `Slice`. */
export function sliceForms(g: Generator, type: StaticType, slice: () => Js): Forms {
  return {
    slice,
    array: () => js.method(slice(), 'toArray'),
    each: (sink) => g.eachIn(slice(), type, sink),
    backwards: (sink) => g.eachIn(js.method(slice(), 'backwards'), type, sink),
  };
}

/** The forms of an expression that runs `prepare` and then is its `body`. */
export function prefixedForms(g: Generator, prepare: () => void, body: Expression): Forms {
  const after =
    <Argument, Result>(generate: (argument: Argument) => Result) =>
    (argument: Argument): Result => {
      prepare();
      return generate(argument);
    };
  return {
    single: t.mayBeMany(body.facts.type) ? undefined : after((name?: string) => g.single(body, name)),
    array: after((name?: string) => g.array(body, name)),
    slice: () => after(() => g.slice(body))(undefined),
    each: after((sink) => g.each(body, sink)),
    test: () => after(() => g.test(body))(undefined),
    push: after((destination) => g.push(body, destination)),
  };
}

/** Computes a value from operands that may be empty. If any is, the result is `otherwise`. */
export function unlessEmpty(
  g: Generator,
  operands: readonly Value[],
  type: StaticType,
  compute: (...items: Value[]) => Value,
  otherwise: Js = js.nullValue,
): Value {
  if (operands.some((operand) => operand.type.occurrence === '0')) return { js: otherwise, type };
  if (!operands.some((operand) => t.mayBeEmpty(operand.type)))
    return represent(g, compute(...operands), type);
  const parts = operands.map((operand) =>
    t.mayBeEmpty(operand.type) ? presenceOf(g, operand.js) : [js.literal(true), operand.js],
  );
  const items = operands.map((operand, i) => ({ js: parts[i][1], type: t.itemOf(operand.type) }));
  const present = js.and(...parts.map(([isPresent]) => isPresent));
  const [statements, computed] = g.capture(() => {
    const given = compute(...items);
    return { js: represent(g, given, type).js, type: given.type };
  }, true);
  const value = computed.js;
  if (statements.length === 0 && operands.length === 1 && value === items[0].js && otherwise === js.nullValue)
    return { js: js.marksOf(operands[0].js).guardsValue ? operands[0].js : value, type };
  const whole = g.folded(statements, value);
  if (whole) {
    const either = js.isLiteral(otherwise, false)
      ? js.and(present, whole.js)
      : otherwise === js.nullValue && !t.mayBeEmpty(computed.type)
        ? js.guarded(present, whole.js)
        : js.conditional(present, whole.js, otherwise);
    return { js: g.settle(either, whole.temporary), type };
  }
  const result = g.mutable(g.hint, otherwise);
  g.emit(js.ifThen(present, [...statements, js.assign(result, value)]));
  return { js: result, type };
}

/** A value, or if that is `absent`, another that is evaluated only then. With `temporary`, the first may fail. */
export function orElse(
  g: Generator,
  value: Js,
  absent: Js,
  otherwise: () => Js,
  name: string,
  temporary?: js.Marks['temporary'],
): Js {
  const [statements, other] = g.capture(otherwise);
  const whole = fold(statements, other);
  if (whole) return g.settle(js.orElse(value, whole.js), stronger(temporary, whole.temporary), name);
  const result = g.mutable(name, value);
  g.emit(js.ifThen(js.binary(result, '===', absent), [...statements, js.assign(result, other)]));
  return result;
}

/** The forms of an expression that turns each item of its operand into one other. */
export function mappedForms(
  g: Generator,
  node: Expression,
  operand: Expression,
  map: (item: Value) => Value,
): Forms {
  const single = (): Value => unlessEmpty(g, [g.single(operand)], node.facts.type, map);
  return {
    single: t.mayBeMany(operand.facts.type) ? undefined : single,
    each: (sink) =>
      g.each(
        operand,
        g.reading(operand, { repeatable: sink.repeatable, accept: (item) => sink.accept(map(item)) }),
      ),
  };
}

/** Generates a built-in function in line. With `undefined`, its implementation is called as usual. */
export type Intrinsic = (call: Of<'call'>, g: Generator) => Forms | undefined;

/** By the function's name. */
export type Intrinsics = Readonly<Record<string, Intrinsic>>;
