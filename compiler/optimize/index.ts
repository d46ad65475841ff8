import type { CoreModule } from '../core/module.ts';
import { withoutUnused } from '../core/reachability.ts';
import { joined, type Rewrite } from './analysis/rewrite.ts';
import { bisectOrder } from './rewrites/bisect-order.ts';
import { boundIntegers } from './rewrites/bound-integers.ts';
import { detachPredicates } from './rewrites/detach-predicates.ts';
import { expectOneNode } from './rewrites/expect-one-node.ts';
import { findRecurringParameters } from './rewrites/find-recurring-parameters.ts';
import { foldConstants } from './rewrites/fold-constants.ts';
import { fuseCopies } from './rewrites/fuse-copies.ts';
import { indexJoins } from './rewrites/index-joins.ts';
import { inferSignatures } from './rewrites/infer-signatures.ts';
import { inlineFolds } from './rewrites/inline-folds.ts';
import { inlineFunctions } from './rewrites/inline-functions.ts';
import { liftInvariants } from './rewrites/lift-invariants.ts';
import { lookUpKeys } from './rewrites/look-up-keys.ts';
import { loopTailCalls } from './rewrites/loop-tail-calls.ts';
import { moveWhere } from './rewrites/move-where.ts';
import { orderPredicates } from './rewrites/order-predicates.ts';
import { placeLets } from './rewrites/place-lets.ts';
import { pushTypes } from './rewrites/push-types.ts';
import { rememberWalks } from './rewrites/remember-walks.ts';
import { searchDescendants } from './rewrites/search-descendants.ts';
import { shareRoots } from './rewrites/share-roots.ts';
import { simplify } from './rewrites/simplify.ts';
import { skipCopies } from './rewrites/skip-copies.ts';
import { skipSorting } from './rewrites/skip-sorting.ts';
import { sliceSequences } from './rewrites/slice-sequences.ts';
import { splitSearches } from './rewrites/split-searches.ts';
import { stopEarly } from './rewrites/stop-early.ts';
import { walkBackwards } from './rewrites/walk-backwards.ts';

/**
 * In order. Every pass also carries sharper types from values to their variables, and so drops the checks that
 * those prove: see `make`.
 */
const rewrites: readonly Rewrite[] = [
  inlineFunctions,
  pushTypes,
  inferSignatures,
  expectOneNode,
  simplify,
  placeLets,
  inlineFolds,
  foldConstants,
  simplify,
  stopEarly,
  searchDescendants,
  skipCopies,
  fuseCopies,
  shareRoots,
  splitSearches,
  skipSorting,
  pushTypes,
  moveWhere,
  orderPredicates,
  detachPredicates,
  findRecurringParameters,
  lookUpKeys,
  indexJoins,
  bisectOrder,
  walkBackwards,
  rememberWalks,
  shareRoots,
  boundIntegers,
  liftInvariants,
  loopTailCalls,
  sliceSequences,
];

/** `observe` sees the module after each rewrite that changed it. */
export function optimize(
  analyzed: CoreModule,
  observe?: (name: string, module: CoreModule) => void,
): CoreModule {
  let module = analyzed;
  for (const { name, run } of observe ? rewrites : joined(rewrites)) {
    const next = run(module);
    if (next !== module) observe?.(name, next);
    module = next;
  }
  return withoutUnused(module);
}
