import type { KeyStep } from '../../../runtime/base/dom.ts';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import type { PathKey } from '../../../runtime/operators/paths.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { mayHold } from '../../core/kinds.ts';
import { make, substitute } from '../../core/make.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { filtered, isFilter, loopOver, termsOf, withAllTerms } from '../analysis/filters.ts';
import { attempt } from '../analysis/join-shapes.ts';
import { testOf } from '../analysis/join-tests.ts';
import { canComeFirst, isRepeatable, sweep, type Place } from '../analysis/loop-levels.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

/** Steps by name, and what they start from. */
interface Path {
  readonly start: Expression;
  readonly steps: readonly Of<'step'>[];
}

/** What these do to a single node is nothing. */
function unwrapped(node: Expression): Expression {
  if (node.kind === 'sort' || (node.kind === 'check' && node.required.item === t.anyNode))
    return unwrapped(node.operand);
  return b.isCall(node, 'op:descendant-origins') ? unwrapped(node.args[0]) : node;
}

function isNamed({ test }: Of<'step'>): boolean {
  return (
    test.local !== undefined &&
    test.namespace !== undefined &&
    !test.annotation &&
    test.nodeKind !== 'processing-instruction'
  );
}

/** The steps to children that end an expression, of which the very last may be on another axis. */
function pathOf(given: Expression, lastAxis: string): Path {
  const node = unwrapped(given);
  const last = node.kind === 'for' && !node.position ? node.body : node;
  const step = last.kind === 'atomize' && !last.typed ? last.operand : last;
  if (step.kind !== 'step' || !isNamed(step) || (step.axis !== 'child' && step.axis !== lastAxis))
    return { start: given, steps: [] };
  if (node.kind === 'for' && !b.isReference(step.origin, node.variable)) return { start: given, steps: [] };
  const before = node.kind === 'for' ? node.source : step.origin;
  // A table has either the descendants at any depth, or those at the end of a line of children.
  const { start, steps } =
    step.axis === 'descendant' ? { start: before, steps: [] } : pathOf(before, 'child');
  return { start, steps: [...steps, step] };
}

function keyStep({ axis, test }: Of<'step'>): KeyStep {
  return [test.namespace || null, `${axis === 'attribute' ? '@' : ''}${test.local}`];
}

/** The way from an item to the nodes whose strings are its key. */
function keyPathOf(key: Expression, item: Variable): KeyStep[] | undefined {
  const { start, steps } = pathOf(key.kind === 'atomize' ? key.operand : key, 'attribute');
  return t.isUntyped(key.facts.type) && b.isReference(start, item) ? steps.map(keyStep) : undefined;
}

/** The value to look up, which has to fail only where the loop would have. */
function valueOf(probe: Expression): Expression {
  if (isHarmless(probe)) return clone(probe);
  return probe.kind === 'atomize' && probe.operand.kind === 'variable'
    ? probe.operand
    : attempt(clone(probe), b.empty(probe.at));
}

function lookedUp(given: Of<'for'>, place: Place, copies: ReadonlySet<Variable>): Expression | undefined {
  const { at, variable, position, source, body } = given;
  const { site } = place;
  if (position || !isFilter(body)) return undefined;
  const { start, steps } = pathOf(source, 'descendant');
  const origin = unwrapped(start);
  const isNew = origin.kind === 'variable' ? copies.has(origin.variable) : !isRepeatable(origin);
  // In a function the path stays whole, so that `index-joins` finds what its index belongs to.
  if (steps.length === 0 || isNew || (site.inFunction && !/^(variable|global)$/.test(origin.kind)))
    return undefined;
  const terms = termsOf(body.test);
  const tested = (items: Expression, term: Expression): Expression =>
    make({ ...given, source: items, body: filtered([term], b.reference(at, variable)) });
  for (const term of terms) {
    const test = isRepeatable(term) ? testOf(term, variable) : undefined;
    const path = test?.operator === 'eq' && keyPathOf(test.key, variable);
    const mayBeText =
      test && (t.isUntyped(test.probe.facts.type) || t.itemsMayBe(test.probe.facts.type, t.stringType.item));
    if (path && mayBeText && test.probe.kind !== 'sequence') {
      const [namespace, local] = keyStep(steps.at(-1)!);
      const parents = steps[0].axis === 'child' ? steps.slice(0, -1).map(keyStep) : undefined;
      const key: PathKey = { namespace, local, path, parents };
      // Where the test may fail, the plain way must not take it further than its consumer would.
      const testsFirst = isHarmless(term) || (term === terms[0] && canComeFirst(tested(source, term), place));
      if (!canComeFirst(source, place)) return undefined;
      const from = (first: Expression): Expression => {
        const all =
          first === origin ? source : substitute(source, (part) => (part === origin ? first : undefined));
        // In a function it is an index that runs the test, so that is worth trying.
        const plain = testsFirst
          ? clone(tested(all, term))
          : site.inFunction
            ? attempt(clone(tested(all, term)), all)
            : all;
        const found = b.call(at, 'op:keyed', [first, valueOf(test.probe), plain], [key]);
        return loopOver(
          given,
          found,
          filtered(
            terms.filter((other) => other !== term || !testsFirst),
            body.then,
          ),
        );
      };
      return origin.kind === 'global' ? from(origin) : b.share(nameOfValue(origin), origin, from);
    }
    if (!isMovable(term, site)) break;
  }
  return undefined;
}

/**
 *     //person[@id = $id]
 *     op:keyed(/, person by @id, $id) or else //person[@id = $id]
 *
 * A loaded document keeps such tables right across calls and edits, so they serve a lookup that a call makes only
 * once. Within a loop, `index-joins` makes an index of its own instead.
 */
export const lookUpKeys = treeRewrite('look-up-keys', (tree, root) => {
  if (root.settings.defaultCollation !== codepointCollationUri || root.settings.typed) return tree;
  const outermost = Number(root.inFunction);
  const copies = new Set<Variable>();
  return sweep(tree, root, {
    matters: (node, level) => level === outermost && mayHold(node, 'compare'),
    before(node) {
      if (node.kind === 'applyUpdates') for (const result of node.results) copies.add(result);
      if (node.kind === 'let')
        for (const { variable, value } of node.bindings) if (value.facts.createsNodes) copies.add(variable);
      return undefined;
    },
    after: (node, place) => (node.kind === 'for' ? lookedUp(withAllTerms(node), place, copies) : undefined),
  });
});
