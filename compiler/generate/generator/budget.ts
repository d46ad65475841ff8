// Which loops count against the caller's budget. Between two steps, a query may walk over its input once.
import { isCall, isChildUnion } from '../../core/build.ts';
import { childrenOf, contains } from '../../core/children.ts';
import type { Expression, Of, ValueFacts, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';

/** The functions that take constant time for each item of their arguments, whatever lies below or around it. */
const glances =
  /^(fn:(boolean|not|exists|empty|count|head|name|local-name|namespace-uri|node-name|zero-or-one|exactly-one)|op:(is|is-in-part|next-position|item-at|last|take|assume|passes|has-string))$/;

function mayHaveSubtree({ facts: { type, fresh } }: Expression): boolean {
  return (
    !fresh &&
    (t.itemsMayBe(type, t.nodeType('element').item) || t.itemsMayBe(type, t.nodeType('document').item))
  );
}

/** Whether going through the subtree of each item may reach a node many times, and so spends a step for each. */
export function mayOverlap(node: Expression): boolean {
  return !node.facts.peers && mayHaveSubtree(node);
}

/** Looks for work in a loop's body that another round might do again. */
class Rounds {
  repeatsWork = false;
  /** The variables whose values come from this round's item. */
  private readonly own = new Set<Variable>();
  private readonly itemsAreDistinct: boolean;
  private readonly subtreesAreDisjoint: boolean;

  constructor(item: Variable, { distinct, peers }: Pick<ValueFacts, 'distinct' | 'peers'>) {
    this.own.add(item);
    this.itemsAreDistinct = distinct;
    this.subtreesAreDisjoint = peers;
  }

  /** Whether the value is this round's own, as opposed to one that other rounds may meet too. */
  visit(node: Expression): boolean {
    if (this.repeatsWork) return false;
    switch (node.kind) {
      case 'variable':
        if (this.own.has(node.variable)) return true;
        this.require(!t.mayBeMany(node.facts.type));
        return t.itemsAre(node.facts.type, t.numeric) || t.familyOfType(node.facts.type) === 'boolean';
      case 'let':
        for (const { variable, value } of node.bindings) if (this.visit(value)) this.own.add(variable);
        return this.visit(node.body);
      case 'for':
        if (this.visit(node.source)) this.own.add(node.variable);
        return this.visit(node.body);
      case 'try':
        for (const { variable } of node.catches) this.own.add(variable);
        return !this.visitAll(childrenOf(node)).includes(false);
      case 'step':
        return this.step(node);
      case 'call':
        return this.call(node);
      case 'compare':
        // A comparison ends with the shorter of two strings.
        this.require(this.visitAll([node.left, node.right]).includes(true));
        return true;
      case 'update':
        this.visit(node.target);
        if (node.value)
          this.read(node.value, node.primitive === 'replaceValue' || node.primitive === 'renameNode');
        return true;
      case 'leaf':
        this.visitAll(childrenOf(node));
        return true;
      case 'atomize':
        return mayHaveSubtree(node.operand) ? this.read(node.operand) : this.visit(node.operand);
      case 'cast':
      case 'convert':
      case 'copyOf':
      case 'document':
      case 'element':
        for (const operand of childrenOf(node)) this.read(operand, node.kind === 'element');
        return true;
      case 'sort':
        return isChildUnion(node.operand) ? this.visit(node.operand) : this.require(false);
      case 'field':
      case 'global':
      case 'userCall':
        return this.require(false);
      case 'function':
      case 'lambda':
        return true;
      default:
        return !this.visitAll(childrenOf(node)).includes(false);
    }
  }

  private visitAll(nodes: readonly Expression[]): boolean[] {
    return nodes.map((node) => this.visit(node));
  }

  private require(condition: boolean): boolean {
    this.repeatsWork ||= !condition;
    return condition;
  }

  /** For a value that is gone through as a whole. A string that is only `kept` is not. */
  read(node: Expression, kept = false): boolean {
    const isOwn = this.visit(node) || (kept && t.itemsAre(node.facts.type, t.anyAtomic));
    return this.require(isOwn && (!mayHaveSubtree(node) || this.subtreesAreDisjoint));
  }

  private step({ origin, axis, facts }: Of<'step'>): boolean {
    const isOwn = this.visit(origin);
    if (axis === 'parent') return false;
    if (!t.mayBeMany(facts.type)) return isOwn;
    if (axis === 'child' || axis === 'attribute') return this.require(isOwn && this.itemsAreDistinct);
    return this.require(isOwn && axis.startsWith('descendant') && this.subtreesAreDisjoint);
  }

  private call({ callee, args, facts }: Of<'call'>): boolean {
    if (glances.test(callee.name))
      return !this.visitAll(args).includes(false) || !t.itemsMayBe(facts.type, t.anyNode);
    for (const arg of args) this.read(arg);
    return this.require(
      !callee.seesIdentity && !callee.needs && !/^op:(to|probe|keyed|by-key|has-value)$/.test(callee.name),
    );
  }
}

/**
 * Whether all the rounds of a loop together take no longer than a walk over the document, and so spend no step.
 * `isCopied` if its items become content.
 */
export function isOneWalk({ variable, source, body }: Of<'for'>, isCopied: boolean): boolean {
  // The loop around this one sees what its body does.
  if (!t.mayBeMany(source.facts.type)) return true;
  // The stream spends a step for each part.
  if (isCall(source, 'op:parts')) return true;
  if (!t.itemsAre(source.facts.type, t.anyNode)) return false;
  const rounds = new Rounds(variable, source.facts);
  // Whatever takes the items may go through each of them, so one that comes many times is paid for here.
  const isOwn = isCopied ? rounds.read(body, true) : rounds.visit(body) || !mayHaveSubtree(body);
  return isOwn && !rounds.repeatsWork;
}

/** Whether a walk that calls a lambda for each node is still one walk. Any other lambda is called once for a step. */
export function isGlance({ parameters: [node], body }: Of<'lambda'>): boolean {
  if (!contains(body, (part) => isCall(part, 'op:passes'))) return true;
  const rounds = new Rounds(node, { distinct: true, peers: false });
  rounds.visit(body);
  return !rounds.repeatsWork;
}
