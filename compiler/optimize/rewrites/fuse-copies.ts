import { builtin } from '../../builtins/index.ts';
import { childrenOf } from '../../core/children.ts';
import { make, withAdded } from '../../core/make.ts';
import { copiesExactly } from '../../core/module.ts';
import type { Axis, Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { nodeRewrite } from '../analysis/rewrite.ts';

/**
 * Where a value's nodes are: none in the copy, perhaps some, or all of them, and then at least this many levels
 * below its root.
 */
type Place = 'outside' | 'anywhere' | number;

const levelsGained: Partial<Record<Axis, number>> = {
  self: 0,
  'descendant-or-self': 0,
  child: 1,
  attribute: 1,
  descendant: 1,
};

/** The functions that pass on items of their first argument, and look at nothing but its order. */
const selections =
  /^(fn:(head|tail|subsequence|remove|reverse|unordered)|op:(item-at|last|take|reverse-axis|assume|[a-z-]+-origins))$/;

/** Finds out whether a modify clause would do the same on the original as on its copy. */
class Inspection {
  canTell = false;
  private readonly places = new Map<Variable, Place>();

  constructor(copy: Variable) {
    this.places.set(copy, 0);
  }

  placeOf(node: Expression): Place {
    const place = this.inspect(node);
    return node.facts.fresh || t.itemsAre(node.facts.type, t.anyAtomic) ? 'outside' : place;
  }

  private inspect(node: Expression): Place {
    switch (node.kind) {
      case 'variable':
        return this.places.get(node.variable) ?? 'outside';
      case 'let':
        for (const { variable, value } of node.bindings) this.places.set(variable, this.placeOf(value));
        return this.placeOf(node.body);
      case 'for':
        this.places.set(node.variable, this.placeOf(node.source));
        return this.placeOf(node.body);
      case 'if':
      case 'sequence':
      case 'check':
        return this.common(childrenOf(node));
      case 'step':
        return this.afterStep(node);
      case 'sort':
        return this.unmixed(this.placeOf(node.operand));
      case 'update':
        if (node.value) this.placeOf(node.value);
        // A target elsewhere is XUDY0014, which only a real copy shows.
        if (typeof this.placeOf(node.target) !== 'number') this.canTell = true;
        return 'outside';
      case 'call':
        return this.afterCall(node);
      case 'userCall':
      case 'function':
      case 'lambda':
      case 'applyUpdates':
      case 'try':
        // Not followed: harmless only if they have nothing to do with the copy or the pending updates.
        if (
          this.common(childrenOf(node)) !== 'outside' ||
          node.facts.updating ||
          node.kind === 'function' ||
          node.kind === 'lambda'
        )
          this.canTell = true;
        return 'outside';
      default:
        return this.common(childrenOf(node)) === 'outside' ? 'outside' : 'anywhere';
    }
  }

  private common(nodes: readonly Expression[]): Place {
    const places = nodes
      .map((node) => this.placeOf(node))
      .filter((_, i) => !t.itemsAre(nodes[i].facts.type, t.anyAtomic));
    if (places.every((place) => place === 'outside')) return 'outside';
    return places.every((place) => typeof place === 'number')
      ? places.reduce((a, b) => Math.min(a, b))
      : 'anywhere';
  }

  /** For what compares nodes: the copy's nodes among others would show their identity and their order. */
  private unmixed(place: Place): Place {
    if (place === 'anywhere') this.canTell = true;
    return place;
  }

  private afterStep({ origin, axis }: Of<'step'>): Place {
    const place = this.placeOf(origin);
    const gained = levelsGained[axis];
    if (place === 'outside') return place;
    if (gained !== undefined) return place === 'anywhere' ? place : place + gained;
    const staysInside = place !== 'anywhere' && place > 0 && (axis === 'parent' || axis.endsWith('sibling'));
    if (staysInside) return axis === 'parent' ? place - 1 : place;
    this.canTell = true;
    return 'anywhere';
  }

  private afterCall({ callee, args, facts }: Of<'call'>): Place {
    const place = this.common(args);
    if (callee.needs?.includes('updates')) this.canTell = true;
    if (place === 'outside' || selections.test(callee.name)) return place;
    if (/^op:(is|precedes|follows|intersect|except)$/.test(callee.name)) return this.unmixed(place);
    if (callee.seesIdentity || callee.callsFunctions || (facts.hasEffect && callee.hasEffect))
      this.canTell = true;
    return 'anywhere';
  }
}

/** Whether every target of the updates is within the copy, and nothing in them could tell it from its original. */
function worksOnOriginal(updates: Expression, copy: Variable): boolean {
  const inspection = new Inspection(copy);
  inspection.placeOf(updates);
  return !inspection.canTell;
}

/**
 *     let $c := copy-of(S) return apply-updates(U, within $c) then R
 *     let $c := S return copy-with-updates(U, within $c) then R
 *
 * The updates are found on the original, and the changed copy is built in one pass: what is deleted is never
 * copied. Safe where the modify clause cannot tell the difference.
 */
export const fuseCopies = nodeRewrite('fuse-copies', ['applyUpdates'], (node, { settings }) => {
  if (node.kind !== 'let' || node.body.kind !== 'applyUpdates' || !copiesExactly(settings)) return undefined;
  const { bindings, body } = node;
  const [copy, second] = body.copies;
  const { variable, value } = bindings[bindings.length - 1];
  if (second || copy.kind !== 'variable' || copy.variable !== variable || value.kind !== 'copyOf')
    return undefined;
  if (!worksOnOriginal(body.updates, variable)) return undefined;
  const original = make({
    kind: 'call',
    at: value.at,
    callee: builtin('op:begin-copy'),
    args: [value.operand],
    result: value.facts.type,
  });
  return make({
    ...node,
    bindings: [...bindings.slice(0, -1), { variable, value: original }],
    body: make(withAdded(body, { fused: true })),
  });
});
