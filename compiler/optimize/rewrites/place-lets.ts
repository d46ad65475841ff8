import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { make, mapChildren, withAdded } from '../../core/make.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import { dependsOn, valueFacts } from '../../core/variables.ts';
import { costOf, isConditional, isRepeated } from '../analysis/evaluation.ts';
import { isAxis, mappingOf } from '../analysis/mappings.ts';
import { isHarmless, isMovable, siteOf, treeRewrite, type Site } from '../analysis/rewrite.ts';

/** How many loops, `try` clauses and branches lie around a place. */
interface Nesting {
  readonly loops: number;
  readonly tries: number;
  readonly branches: number;
  /** Those of the branches whose other way is more than an error. */
  readonly choices: number;
}

interface Uses {
  readonly bound: Nesting;
  count: number;
  inLoop: boolean;
  inTry: boolean;
  /** Some reference is reached whenever the binding is. */
  certain: boolean;
  /** The same, unless the query ends in an error. */
  usual: boolean;
  /** It holds a copy that updates are applied to. */
  pinned: boolean;
}

function nestedIn(parent: Expression, index: number, nesting: Nesting): Nesting {
  // A function item may be called from within any `try`, and after any copy has been changed.
  const isTry = (parent.kind === 'try' && index === 0) || parent.kind === 'function';
  const isLoop = isRepeated(parent, index);
  const isBranch = isConditional(parent, index);
  if (!isTry && !isLoop && !isBranch) return nesting;
  const other = parent.kind === 'if' && isBranch && (index === 1 ? parent.else : parent.then);
  return {
    loops: nesting.loops + Number(isLoop),
    tries: nesting.tries + Number(isTry),
    branches: nesting.branches + Number(isBranch),
    choices: nesting.choices + Number(isBranch && !(other && b.isCall(other, 'fn:error', 'op:fail'))),
  };
}

/** Counts from the last binding to the first, and passes over the values that will be dropped. */
function countUses(node: Expression, nesting: Nesting, site: Site, all: Map<Variable, Uses>): void {
  if (!mayHold(node, 'let') && (all.size === 0 || !mayHold(node, 'variable'))) return;
  if (node.kind === 'let') {
    for (const { variable } of node.bindings) {
      all.set(variable, {
        bound: nesting,
        count: 0,
        inLoop: false,
        inTry: false,
        certain: false,
        usual: false,
        pinned: false,
      });
    }
    countUses(node.body, nesting, site, all);
    for (const { variable, value } of node.bindings.toReversed()) {
      const own = all.get(variable)!;
      if (own.count === 0 && isMovable(value, site)) continue;
      countUses(value, nesting, site, all);
      // The references to an alias will be references to the variable that it names.
      const aliased = value.kind === 'variable' && all.get(value.variable);
      if (aliased)
        Object.assign(aliased, {
          count: aliased.count + own.count - 1,
          inLoop: aliased.inLoop || own.inLoop,
          inTry: aliased.inTry || own.inTry,
        });
    }
    return;
  }
  const uses = node.kind === 'variable' && all.get(node.variable);
  if (uses) {
    uses.count++;
    uses.inLoop ||= nesting.loops > uses.bound.loops;
    uses.inTry ||= nesting.tries > uses.bound.tries;
    uses.certain ||= nesting.branches === uses.bound.branches;
    uses.usual ||= nesting.choices === uses.bound.choices;
  }
  if (node.kind === 'applyUpdates')
    for (const copy of node.copies) all.get((copy as Of<'variable'>).variable)!.pinned = true;
  childrenOf(node).forEach((child, index) =>
    countUses(child, nestedIn(node, index, nesting), siteOf(node, index, site), all),
  );
}

const deepestInlined = 40;
const cheapestDelayed = 10;

type Placement = 'drop' | 'inline' | 'delay' | 'keep';

/** A path of up to this many nodes may be written out for each use. */
const largestRepeated = 24;

/** A short path that starts with a sideways step, and asks nothing else of the variable that it starts from. */
function isSidewaysFromVariable(node: Expression): boolean {
  if (!mayHold(node, 'sideways') || node.facts.size > largestRepeated || node.facts.createsNodes)
    return false;
  const [origin, second] = nodesOfKind(node, 'variable').filter(({ variable }) => dependsOn(node, variable));
  return origin !== undefined && !second && isAxis(mappingOf(node, { isSet: true }).source);
}

function isPlainPath(node: Expression): boolean {
  if (node.kind === 'for')
    return !node.position && isPlainPath(node.source) && node.body.kind === 'step' && isPlainPath(node.body);
  return node.kind === 'step' && node.origin.kind === 'variable' && /^(child|descendant)$/.test(node.axis);
}

function placementOf(value: Expression, uses: Uses, site: Site): Placement {
  if (uses.pinned) return 'keep';
  const isLongString = value.kind === 'literal' && typeof value.value === 'string' && value.value.length > 40;
  if (value.kind === 'variable' || (value.kind === 'literal' && !isLongString)) return 'inline';
  if (!isMovable(value, site)) return 'keep';
  if (uses.count === 0) return 'drop';
  if (uses.inTry && value.facts.canFail) return 'keep';
  if (uses.count === 1 && !uses.inLoop && value.facts.depth <= deepestInlined) return 'inline';
  // Each use of a sideways step finds its own way to stop short, where the whole axis would be as long as the document.
  if (!uses.inLoop && !uses.inTry && isSidewaysFromVariable(value)) return 'inline';
  // A plain path is lifted out of the loop again, unless an index takes its place, which then belongs to the tree.
  if (uses.count === 1 && !uses.inTry && value.facts.depth <= deepestInlined && isPlainPath(value))
    return 'inline';
  if (uses.certain || (uses.usual && isHarmless(value))) return 'keep';
  return costOf(value) >= cheapestDelayed ? 'delay' : 'keep';
}

function placeIn(tree: Expression, root: Site): Expression {
  const all = new Map<Variable, Uses>();
  countUses(tree, { loops: 0, tries: 0, branches: 0, choices: 0 }, root, all);
  if (all.size === 0) return tree;
  const inlined = new Map<Variable, Expression>();

  const place = (node: Expression, site: Site): Expression => {
    const value = node.kind === 'variable' && inlined.get(node.variable);
    if (value && value.kind === 'variable') return { ...value, at: node.at };
    if (value) return all.get(node.variable)!.count > 1 ? clone(value) : value;
    if (node.kind !== 'let')
      return mapChildren(node, (child, index) => place(child, siteOf(node, index, site)));
    const kept: Binding[] = [];
    for (const binding of node.bindings) {
      const { variable } = binding;
      const uses = all.get(variable)!;
      const own =
        uses.count === 0 && isMovable(binding.value, site) ? binding.value : place(binding.value, site);
      // An alias whose variable was inlined into it has that variable's single use.
      const placement = placementOf(own, uses, site);
      variable.facts = valueFacts(own.facts);
      if (placement !== 'keep') site.fired();
      if (placement === 'inline')
        inlined.set(
          variable,
          own.kind === 'variable' || own.kind === 'literal'
            ? own
            : make(withAdded(own, { label: variable.name })),
        );
      else if (placement !== 'drop')
        kept.push({ variable, value: own, lazy: placement === 'delay' || binding.lazy });
    }
    return b.bind(node.at, kept, place(node.body, site));
  };
  return place(tree, root);
}

/**
 *     let $unused := A, $once := B, $maybe := C return ($once, if (T) then ($maybe, $maybe) else ())
 *     let lazy $maybe := C return (B, if (T) then ($maybe, $maybe) else ())
 *
 * Drops a `let` that is not used, inlines one that is used once outside any loop, and delays one that only some
 * branches need. A value that can fail stays eager if it is bound or used within a `try`.
 */
export const placeLets = treeRewrite('place-lets', placeIn);
