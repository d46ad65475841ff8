// A query that reaches an `%xqup:async` function is generated as generators, which yield what that function returns.
// Unlike `await`, that leaves each stretch between two waits a synchronous call, and lets the call be given up.
import type { XdmNode } from '../base/dom.ts';
import { fail, markUncatchable, XQueryError } from '../base/error.ts';
import { failGiven, isDomNode, isThenable } from '../base/given-value.ts';
import type { DynamicContext, Steps } from '../context/dynamic-context.ts';
import { failChanged, followGivenNodes } from '../interop/callers-documents.ts';
import { withinQuery } from '../interop/within-query.ts';
import { keeperOf } from '../source/changes.ts';
import type { Evaluation, PendingUpdates, Suspension } from '../update/pending-updates.ts';
import { watchTree } from '../update/watch-changes.ts';
import { rootOf } from '../xdm/accessors.ts';

/** The body of an asynchronous main module. */
export function waiting(evaluate: (...args: Parameters<Evaluation>) => Steps<void>): Evaluation {
  return (context, output, updates) => runSteps(evaluate(context, output, updates), context, updates!);
}

/** Runs as far as the first promise, if there is one. `keep` gets the value that the steps end with. */
export function runSteps<Value>(
  steps: Steps<Value>,
  context: DynamicContext,
  updates: PendingUpdates,
  keep?: (value: Value) => void,
): Suspension | undefined {
  checkOptions(context);
  // A variable is read on first use, by when the caller may have reused the object for its next call.
  Object.assign(context, { variables: { ...context.variables } });
  const { signal } = context.options;
  const advance = (step: IteratorResult<unknown, Value>): PromiseLike<unknown> | undefined => {
    for (; ; step = steps.next(step.value)) {
      if (!step.done && isThenable(step.value)) return step.value;
      signal?.throwIfAborted();
      if (step.done) return void keep?.(step.value);
    }
  };
  signal?.throwIfAborted();
  let pending = advance(steps.next());
  if (!pending) return undefined;
  return async <Result>(file: string | undefined, finish: () => Result) => {
    const trees = new CallersTrees(context, updates);
    let result: Result | undefined;
    while (pending) {
      trees.watchNew();
      const outcome = await settled(pending, context);
      withinQuery(file, () => {
        signal?.throwIfAborted();
        trees.requireLoadedUnchanged();
        try {
          pending = advance('error' in outcome ? steps.throw(outcome.error) : steps.next(outcome.value));
        } catch (error) {
          // A walk over a tree that has changed under it can fail in any way.
          if (!('error' in outcome) && !signal?.aborted) trees.requireDomsUnchanged();
          throw error;
        }
        if (pending) return;
        trees.requireDomsUnchanged();
        result = finish();
      });
    }
    return result as Result;
  };
}

function checkOptions({ item, options: { signal, validate } }: DynamicContext): void {
  if (signal && typeof signal.throwIfAborted !== 'function')
    failGiven('an AbortSignal', signal, 'options.signal');
  // Validation marks the nodes in place until the query has ended, which others would see while it waits.
  if (validate && isDomNode(item) && (!item.treeKind || keeperOf(item))) {
    fail(
      'XPTY0004',
      'An asynchronous query takes options.validate only in transform, on text. Use validate { . } instead.',
    );
  }
}

type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** A timer fires at once if it is set for longer. */
const longestDelay = 2 ** 31 - 1;

/** Waits for a promise, but not past the deadline or the signal. Its rejection is handled even then. */
function settled(
  promise: PromiseLike<unknown>,
  { budget, options: { signal } }: DynamicContext,
): Promise<Outcome> {
  return new Promise((resolve) => {
    const end = (outcome: Outcome): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      resolve(outcome);
    };
    const abort = (): void => end({ error: signal!.reason });
    const expire = (): void =>
      end({ error: markUncatchable(new XQueryError('XPDY0130', 'The query ran past its timeout.')) });
    const delay = budget.deadline - Date.now();
    const timer = delay <= longestDelay ? setTimeout(expire, Math.max(delay, 0)) : undefined;
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    Promise.resolve(promise).then(
      (value) => (Date.now() > budget.deadline ? expire() : end({ value })),
      (error: unknown) => end({ error }),
    );
  });
}

/** The trees that others can change while a call waits: those that it was given, and those that it is to update. */
class CallersTrees {
  private readonly catchUp: () => void;
  private readonly updates: PendingUpdates;
  private readonly roots = new Set<XdmNode>();
  private readonly loaded: (() => boolean)[] = [];
  private readonly doms: (() => boolean)[] = [];
  private updatesSeen = 0;

  constructor(context: DynamicContext, updates: PendingUpdates) {
    this.updates = updates;
    this.catchUp = followGivenNodes(context, (node) => this.watch(node));
  }

  /** To be called before each wait. */
  watchNew(): void {
    this.catchUp();
    const { list } = this.updates;
    for (let index = this.updatesSeen; index < list.length; index++) this.watch(list[index].target);
    this.updatesSeen = list.length;
  }

  private watch(node: XdmNode): void {
    const root = rootOf(node);
    if (this.roots.has(root)) return;
    this.roots.add(root);
    const keeper = keeperOf(root);
    const state = keeper?.state;
    if (keeper) this.loaded.push(() => keeper.state === state);
    else if (!root.treeKind) this.doms.push(watchTree(root));
  }

  requireLoadedUnchanged(): void {
    if (!this.loaded.every((isUnchanged) => isUnchanged())) failChanged();
  }

  /** This goes through every node, so it is left until the end. */
  requireDomsUnchanged(): void {
    if (!this.doms.every((isUnchanged) => isUnchanged())) failChanged();
  }
}
