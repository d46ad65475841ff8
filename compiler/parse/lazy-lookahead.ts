import { type ILookaheadStrategy, LLkLookaheadStrategy } from 'chevrotain';

function onFirstCall<Args extends unknown[], Result>(
  build: () => (...args: Args) => Result,
): (...args: Args) => Result {
  let built: ((...args: Args) => Result) | undefined;
  return function (this: unknown, ...args) {
    return (built ??= build()).apply(this, args);
  };
}

/** A query meets few of the grammar's choices, and working out all of them is much of a command's start-up. */
export function lazyLookahead(): ILookaheadStrategy {
  const eager = new LLkLookaheadStrategy({ maxLookahead: 1 });
  return {
    validate: (options) => eager.validate(options),
    buildLookaheadForAlternation: (options) => onFirstCall(() => eager.buildLookaheadForAlternation(options)),
    buildLookaheadForOptional: (options) => onFirstCall(() => eager.buildLookaheadForOptional(options)),
  };
}
