import { isCall, isEmpty } from '../../core/build.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Destination, Forms, Sink } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { externalForms } from '../intrinsics/externals.ts';
import { fold, stronger } from '../javascript/drop-temporaries.ts';
import * as js from '../javascript/estree.ts';
import type { Identifier, Js } from '../javascript/estree.ts';

const deepestNest = 8;

/** Joins the terms by `&&`. One that takes statements begins an inner `if`. */
function whenAll(terms: readonly Expression[], action: () => void, g: Generator): void {
  const from = (index: number, passed: Js): void => {
    if (index === terms.length) return g.when(passed, action);
    const [statements, next] = g.capture(() => g.test(terms[index]));
    const whole = fold(statements, next);
    if (whole && whole.temporary !== 'effect') return from(index + 1, js.and(passed, whole.js));
    g.when(passed, () => {
      g.emitAll(statements);
      from(index + 1, next);
    });
  };
  from(1, g.test(terms[0]));
}

export function ifForms(node: Of<'if'>, g: Generator, followsElse = false): Forms {
  if (isCall(node.test, 'op:has-variable') && isCall(node.then, 'op:external-variable'))
    return externalForms(node.then, g, {
      slips: node.test.constants![1],
      otherwise: node.else,
      type: node.facts.type,
    });
  const { type } = node.facts;
  const choose = (generate: (branch: typeof node.then) => Js, name = g.hint): Js => {
    const test = g.test(node.test);
    const [thenStatements, thenValue] = g.capture(() => generate(node.then));
    const [elseStatements, elseValue] = g.capture(() => generate(node.else));
    const [yes, no] = [fold(thenStatements, thenValue), fold(elseStatements, elseValue)];
    if (yes && no)
      return g.settle(js.conditional(test, yes.js, no.js), stronger(yes.temporary, no.temporary), name);
    if (elseStatements.length === 0 && elseValue.type === 'Literal') {
      const preset = g.mutable(name, elseValue);
      g.emit(js.ifThen(test, [...thenStatements, js.assign(preset, thenValue)]));
      return preset;
    }
    const result = g.mutable(name, null);
    g.emit(
      js.ifThen(
        test,
        [...thenStatements, js.assignResult(result, thenValue)],
        [...elseStatements, js.assignResult(result, elseValue)],
      ),
    );
    return result;
  };
  const branch = (generate: (branch: Expression) => void): void => {
    const { test } = node;
    const terms = test.kind === 'logical' && test.operator === 'and' ? test.operands : [test];
    if (isEmpty(node.else) && terms.length <= deepestNest)
      return whenAll(terms, () => generate(node.then), g);
    g.when(
      g.test(test),
      () => generate(node.then),
      () => generate(node.else),
    );
  };
  const each = (sink: Sink): void => branch((taken) => g.each(taken, sink));
  const pushBranch = (taken: Expression, destination: Destination): void => {
    const push = taken === node.else && taken.kind === 'if' && ifForms(taken, g, true).push;
    if (push) g.at(taken.at, () => push(destination));
    else g.push(taken, destination);
  };
  const isSingle = !t.mayBeMany(type) && type.occurrence !== '0';
  const whole: Forms = {
    single: isSingle ? (name) => ({ js: choose((branch) => g.stored(branch, type), name), type }) : undefined,
    array: (name) => choose((branch) => g.array(branch), name),
  };
  const isChoiceOfLiterals = !followsElse && node.then.kind === 'literal' && node.else.kind === 'literal';
  const bothYield = !t.hasNoItems(node.then.facts.type) && !t.hasNoItems(node.else.facts.type);
  return {
    single: whole.single,
    array: whole.array,
    slice: () => choose((branch) => g.slice(branch)),
    each: (sink) =>
      isChoiceOfLiterals || (bothYield && !sink.repeatable) ? g.eachFrom(whole, type, sink) : each(sink),
    test: () => choose((branch) => g.test(branch), 'holds'),
    // A choice between two literals reads best as one argument.
    push: isChoiceOfLiterals ? undefined : (destination) => branch((taken) => pushBranch(taken, destination)),
  };
}

/** Beyond this many operands in one JavaScript expression, a new statement keeps the tree shallow. */
const longestChain = 32;

export function logicalForms({ operator, operands: [first, ...rest] }: Of<'logical'>, g: Generator): Forms {
  const combine = operator === 'and' ? js.and : js.or;
  const test = (): Js => {
    let value = g.test(first);
    const outer = g.laterOperand;
    let result: Identifier | undefined;
    let temporary: js.Marks['temporary'];
    rest.forEach((operand, i) => {
      g.laterOperand = operand;
      const [statements, next] = g.capture(() => g.test(operand));
      const whole = (i + 1) % longestChain === 0 ? undefined : fold(statements, next);
      if (whole) {
        value = combine(value, whole.js);
        temporary = stronger(temporary, whole.temporary);
        return;
      }
      if (!result) result = g.mutable(operator === 'and' ? 'holds|all-hold' : 'holds|any-holds', value);
      else if (value !== result) g.emit(js.assign(result, value));
      g.emit(
        js.ifThen(operator === 'and' ? result : js.not(result), [...statements, js.assign(result, next)]),
      );
      value = result;
      temporary = undefined;
    });
    g.laterOperand = outer;
    return g.settle(value, temporary, 'holds');
  };
  return { test };
}
