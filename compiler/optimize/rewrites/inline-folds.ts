import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { isWithin } from '../../core/infer-type.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { variableOfType, variableOver } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { isMovable, nodeRewrite, type Site } from '../analysis/rewrite.ts';

/** A guess about the result that has not settled by then is given up. */
const mostRounds = 4;

function inlined({ at, callee, args: [items, zero] }: Of<'call'>, step: Of<'function'>): Expression {
  const isLeft = callee.name.endsWith('left');
  const [given, current] = isLeft ? step.parameters : step.parameters.toReversed();
  let guess = zero.facts.type;
  for (let round = 0; ; round++) {
    const isSharp = round < mostRounds && guess.occurrence !== '0' && !t.hasNoItems(guess);
    const type = isSharp || (round === 0 && guess.occurrence === '0') ? guess : t.anySequence;
    const [result, item] = [variableOfType(given.name, type), variableOver(current.name, items)];
    const body = clone(
      step.body,
      new Map([
        [given, result],
        [current, item],
      ]),
    );
    if (type === t.anySequence || (isSharp && isWithin(body.facts.type, type))) {
      const ordered = isLeft ? items : b.call(at, 'fn:reverse', [items]);
      return b.call(at, 'op:fold', [ordered, zero, b.lambda('step', [result, item], body)], undefined, type);
    }
    guess = t.either(guess, body.facts.type);
  }
}

/** A member of an array is a sequence, so the fold goes over their positions. */
function overMembers(fold: Of<'call'>, step: Of<'function'>): Expression {
  const { at, callee, args } = fold;
  const index = callee.name.endsWith('left') ? 1 : 0;
  return b.share('array', args[0], (array) => {
    const position = variableOfType('position', t.integerType);
    const member = {
      variable: step.parameters[index],
      value: b.call(at, 'array:get', [array, b.reference(at, position)]),
    };
    const byPosition = {
      ...step,
      parameters: step.parameters.with(index, position),
      body: b.bind(at, [member], step.body),
    };
    const positions = b.call(at, 'op:to', [b.literal(at, 1), b.call(at, 'array:size', [array])]);
    return inlined({ ...fold, args: [positions, args[1]] }, byPosition);
  });
}

/** `for-each` and `filter`, whose function gets one item at a time. */
function asLoop({ at, callee, args: [items] }: Of<'call'>, { parameters, body }: Of<'function'>): Expression {
  const variable = variableOver(parameters[0].name, items);
  const value = clone(body, new Map([[parameters[0], variable]]));
  const result =
    callee.name === 'fn:filter' ? b.conditional(b.truth(value), b.reference(at, variable)) : value;
  return make({ kind: 'for', at, variable, position: null, source: items, body: result });
}

function inlinedLoop(node: Of<'call'>, site: Site): Expression | undefined {
  const [items, given] = node.args;
  const action = given.kind === 'convert' ? given.operand : given;
  if (action.kind !== 'function' || action.parameters.length !== 1 || action.signature.updating)
    return undefined;
  const isTest = t.alwaysMatches(action.body.facts.type, t.booleanType);
  // The consumer of a loop may stop short of its last items.
  const isFree = isMovable(items, site) && isMovable(action.body, site) && !t.hasNoItems(items.facts.type);
  return isFree && (isTest || node.callee.name === 'fn:for-each') ? asLoop(node, action) : undefined;
}

/**
 *     fold-left(S, 0, function($sum, $x) { $sum + $x })
 *     op:fold(S, 0, lambda($sum as xs:integer, $x as xs:integer) $sum + $x)
 *
 * A fold of a function that is written in its place becomes a loop, typed by its items and its start. So do
 * `for-each` and `filter`.
 */
export const inlineFolds = nodeRewrite('inline-folds', ['function'], (node, site) => {
  if (b.isCall(node, 'fn:for-each', 'fn:filter')) return inlinedLoop(node, site);
  if (
    !b.isCall(node, 'fn:fold-left', 'fn:fold-right', 'array:fold-left', 'array:fold-right') ||
    t.hasNoItems(node.args[0].facts.type)
  )
    return undefined;
  const given = node.args[2];
  const step = given.kind === 'convert' ? given.operand : given;
  const isPlain = step.kind === 'function' && step.parameters.length === 2 && !step.signature.updating;
  // The loop takes the items as they come, so an error among them would come after one of the function's.
  return isPlain && isMovable(node.args[0], site) && !node.facts.updating
    ? node.callee.name.startsWith('array:')
      ? overMembers(node, step)
      : inlined(node, step)
    : undefined;
});
