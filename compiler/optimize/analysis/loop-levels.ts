// What stays the same from one round of a loop to the next, and what comes back.
import * as b from '../../core/build.ts';
import { childrenOf, variableBoundTo, variablesBoundBy } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { mayHold } from '../../core/kinds.ts';
import { mapChildren, substitute } from '../../core/make.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import { freeVariables, variableFor } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { failsAtOnceIfEver, isRepeated, mayStopShort } from './evaluation.ts';
import { isPlainFilter } from './filters.ts';
import { isHarmless, siteOf, type Site } from './rewrite.ts';

/**
 * Whether a variable gets the same node or sequence again. That is `likely` of a parent, and of a parameter that
 * a loop passes unchanged. It is `possible` of any other parameter, and of the items of an inner loop that runs again.
 */
export type Recurrence = 'likely' | 'possible';

/** An expression as a function of one value that comes back. The rest of what it needs varies less often. */
export interface Owned {
  readonly owner: Expression;
  readonly parameter: Variable;
  readonly body: Expression;
}

/** A variable, what a lookup has found, or what lies above either. */
function startsLow(origin: Expression): boolean {
  if (origin.kind === 'check' || b.isCall(origin, 'op:item-at', 'fn:head', 'op:last'))
    return startsLow(childrenOf(origin)[0]);
  return origin.kind === 'variable' || b.isCall(quickWay(origin), 'op:probe') || climbs(origin);
}

/** Whether an expression only goes up from a few nodes, to what many nodes have in common. */
export function climbs(node: Expression): boolean {
  switch (node.kind) {
    case 'step':
      return /^(parent|ancestor)/.test(node.axis) && startsLow(node.origin);
    case 'for':
      return isPlainFilter(node) ? climbs(node.source) : climbs(node.body) && startsLow(node.source);
    case 'sort':
      return climbs(node.operand);
    case 'call':
      if (b.isCall(node, 'fn:root', 'op:root', 'op:ancestors')) return startsLow(node.args[0]);
      return (
        /^(fn:(head|reverse)|op:(item-at|last|reverse-axis|descendant-origins))$/.test(node.callee.name) &&
        climbs(node.args[0])
      );
    default:
      return false;
  }
}

/** An expression without the plain way that it falls back on. */
export function quickWay(node: Expression): Expression {
  return node.kind === 'try' && node.speculative ? node.body : node;
}

/** What an attempt falls back on, if that is a scan that runs only where an index has no answer. */
export function scanOf(node: Expression): Expression | undefined {
  const searches = (part: Expression): boolean =>
    b.isCall(part, 'op:probe') ||
    (/^(call|compare|for|try)$/.test(part.kind) && childrenOf(part).slice(0, 1).some(searches));
  return node.kind === 'try' && node.speculative && searches(node.body) ? node.catches[0].body : undefined;
}

/** The operand of a `let` or a `for` that a variable takes its value from. */
interface Bound {
  readonly node: Expression;
  readonly index: number;
  readonly level: number;
}

/**
 * How many loops lie around the binding of each variable. A declared function counts as a loop around its
 * parameters and body, so level 0 there is what stays the same throughout a call of the module.
 */
export class LoopLevels {
  private readonly levels = new Map<Variable, number>();
  /** Few variables are ever asked about, so until then this holds where they are bound. */
  private readonly recurrences = new Map<Variable, Recurrence | undefined | Bound>();
  private readonly outermost: number;

  constructor(inFunction: boolean) {
    this.outermost = Number(inFunction);
  }

  /** Notes the variables that a node binds, and gives the level of one of its operands. */
  enter(node: Expression, index: number, level: number): number {
    if (index === 0) {
      const own = level + Number(isRepeated(node, 1));
      for (const variable of variablesBoundBy(node)) this.levels.set(variable, own);
    }
    // A lambda of two parameters is the step of a fold, whose result is new in each round.
    if (node.kind === 'function' || (node.kind === 'lambda' && node.parameters.length === 1))
      for (const parameter of node.parameters) this.recurrences.set(parameter, 'possible');
    const variable = level > 0 && variableBoundTo(node, index);
    if (variable) this.recurrences.set(variable, { node, index, level });
    return level + Number(isRepeated(node, index));
  }

  private recurrenceOf({ node, index, level }: Bound): Recurrence | undefined {
    const [value, isWhole] = [childrenOf(node)[index], node.kind === 'let'];
    if (!isRepeatable(value)) return undefined;
    if (climbs(value) || (isWhole && this.owned(value, level, 'likely'))) return 'likely';
    const isFound = b.isCall(quickWay(value), 'op:probe', 'op:parents', 'fn:doc', 'fn:id');
    return isFound || this.varyingIn(value, level).every((variable) => this.recurs(variable, 'possible'))
      ? 'possible'
      : undefined;
  }

  recurs(variable: Variable, atLeast: Recurrence): boolean {
    const known = this.levels.has(variable)
      ? this.recurrences.get(variable)
      : variable.recurs
        ? 'likely'
        : 'possible';
    const recurrence = typeof known === 'object' ? this.recurrenceOf(known) : known;
    if (recurrence !== known) this.recurrences.set(variable, recurrence);
    return recurrence === 'likely' || recurrence === atLeast;
  }

  bind(variable: Variable, level: number): void {
    this.levels.set(variable, level);
  }

  /** The level of the innermost loop that an expression depends on. */
  of(node: Expression, except?: Variable): number {
    let level = 0;
    for (const variable of freeVariables(node)) {
      if (variable !== except) level = Math.max(level, this.levels.get(variable) ?? this.outermost);
    }
    return level;
  }

  private varyingIn(node: Expression, level: number): Variable[] {
    const varying: Variable[] = [];
    for (const variable of freeVariables(node))
      if ((this.levels.get(variable) ?? this.outermost) >= level) varying.push(variable);
    return varying;
  }

  /** For an expression that varies at its own level only with one node or sequence, which comes back. */
  owned(node: Expression, level: number, atLeast: Recurrence): Owned | undefined {
    const varying = level > 0 ? this.varyingIn(node, level) : [];
    const climb = varying.length > 0 && mayHold(node, 'upward') && onlyClimb(node, new Set(varying));
    if (climb) return ownedByPart(node, climb);
    return varying.length === 1 && this.recurs(varying[0], atLeast) ? ownedBy(node, varying[0]) : undefined;
  }
}

/** The one way up through which an expression uses these variables. */
function onlyClimb(tree: Expression, variables: ReadonlySet<Variable>): Expression | undefined {
  const uses = (node: Expression): boolean =>
    [...freeVariables(node)].some((variable) => variables.has(variable));
  for (let node = tree, comesFirst = true; ;) {
    const canLead = comesFirst || isHarmless(b.isCall(node, 'op:root') ? node.args[0] : node);
    if (climbs(node) && canLead) {
      const standsAlone = [...freeVariables(node)].every((variable) => freeVariables(tree).has(variable));
      return node !== tree && standsAlone ? node : undefined;
    }
    const [only, second] = childrenOf(node).filter(uses);
    if (!only || second) return undefined;
    comesFirst &&=
      only === childrenOf(node)[0] && /^(for|call|sort|check|atomize|convert|step)$/.test(node.kind);
    node = only;
  }
}

export function ownedByPart(node: Expression, climb: Expression): Owned {
  // A `/` fails on a tree without a document, and has to do so in its place.
  const isSlash = b.isCall(climb, 'op:root');
  const owner = isSlash ? b.call(climb.at, 'fn:root', climb.args, undefined, t.nodeType()) : climb;
  const parameter = variableFor(nameOfValue(owner), owner);
  const reference = b.reference(climb.at, parameter);
  const replacement = isSlash ? b.call(climb.at, 'op:root', [reference]) : reference;
  return { owner, parameter, body: substitute(node, (part) => (part === climb ? replacement : undefined)) };
}

export function ownedBy(node: Expression, variable: Variable): Owned | undefined {
  const { type } = variable.facts;
  if (!t.mayBeMany(type) && t.itemsAre(type, t.anyAtomic)) return undefined;
  const parameter = { name: variable.name, facts: variable.facts };
  return {
    owner: b.reference(node.at, variable),
    parameter,
    body: clone(node, new Map([[variable, parameter]])),
  };
}

/** Whether every evaluation gives the same value, and one can stand for all. */
export function isRepeatable({ facts }: Expression): boolean {
  return !facts.createsNodes && !facts.hasEffect && !facts.updating;
}

/** Where an expression stands among the loops. */
export interface Place {
  readonly site: Site;
  readonly levels: LoopLevels;
  readonly level: number;
  /** Its consumer may stop before the last item. */
  readonly stopsShort: boolean;
}

/**
 * Whether a loop's source can be evaluated whole before its first round, and raise no error that would not have come.
 * A function may only be called from a `try`, and does not owe it one error rather than another.
 */
export function canComeFirst(source: Expression, { site, stopsShort }: Place): boolean {
  return !(stopsShort || (site.caught && !site.inFunction)) || failsAtOnceIfEver(source);
}

export type Rule = (node: Expression, place: Place) => Expression | undefined;

export interface Sweep {
  /** Other subtrees are skipped. */
  matters(node: Expression, level: number): boolean;
  /** Sees a node before its operands are rewritten. */
  readonly before?: Rule;
  readonly after: Rule;
}

/** Rewrites a tree by rules that need to know the loops around each node. */
export function sweep(tree: Expression, root: Site, { matters, before, after }: Sweep): Expression {
  const levels = new LoopLevels(root.inFunction);
  const visit = (given: Expression, level: number, stopsShort: boolean, site: Site): Expression => {
    if (!matters(given, level)) return given;
    const place = { site, levels, level, stopsShort };
    const prepared = before?.(given, place) ?? given;
    const node = mapChildren(prepared, (child, index) =>
      visit(
        child,
        levels.enter(prepared, index, level),
        mayStopShort(prepared, stopsShort),
        siteOf(prepared, index, site),
      ),
    );
    const replaced = after(node, place);
    if (replaced || prepared !== given) site.fired();
    return replaced ?? node;
  };
  return visit(tree, Number(root.inFunction), false, root);
}
