// A flow is an expression whose value on the whole input is its values on the parts, one after another.
import type { RecordPath } from '../../runtime/stream/part.ts';
import * as b from '../core/build.ts';
import { withChildren } from '../core/children.ts';
import { make } from '../core/make.ts';
import type { Binding, Expression, Of, Variable } from '../core/tree.ts';
import { dependsOn, variableFor } from '../core/variables.ts';
import * as t from '../types/static-type.ts';
import { aggregateOf } from './aggregates.ts';
import { needsAll, Obstacle, outcomeOf, raise } from './obstacle.ts';
import {
  ancestor,
  holdsInput,
  join,
  nothing,
  type Need,
  type Reach,
  type Reaches,
  record,
  startTag,
} from './reach.ts';
import { documentRoute, leadsToOne, type Route, routesAfter, takesAll } from './routes.ts';
import {
  asLoop,
  inlined,
  lastPositionOf,
  loopWithPosition,
  splitLet,
  withoutFirstBinding,
} from './unfold.ts';

export interface Flow {
  /** Its value on one part. */
  readonly expression: Expression;
  readonly reach: Reach;
  /** Where it ends early: once each of these counters has reached its limit, it gives nothing more. */
  readonly limits?: readonly { readonly counter: Variable; readonly limit: number }[];
}

/** The variables of the loops over elements that may be open across windows, from the document inwards. */
interface Scope {
  readonly owners: readonly Variable[];
  /** Where the innermost one is. */
  readonly routes: readonly Route[];
}

/** All that the analysis has decided so far. Lists only grow, so that an attempt can be taken back. */
export class Decisions {
  readonly records: RecordPath[] = [];
  /** The counters and gatherings, which are made before the first part. */
  readonly state: Binding[] = [];
  /** What is evaluated after the last part. */
  readonly closing: Expression[] = [];
  private readonly lists: unknown[][] = [this.records, this.state, this.closing];

  list<Entry>(): Entry[] {
    const list: Entry[] = [];
    this.lists.push(list);
    return list;
  }

  attempt<Result>(action: () => Result): Result | Obstacle {
    const lengths = this.lists.map(({ length }) => length);
    const outcome = outcomeOf(action);
    if (outcome instanceof Obstacle) lengths.forEach((length, i) => (this.lists[i].length = length));
    return outcome;
  }

  declare(name: string, value: Expression): Variable {
    const variable = variableFor(name, value);
    this.state.push({ variable, value: make({ ...value, label: name }) });
    return variable;
  }
}

export class Flows {
  readonly reaches: Reaches;
  private readonly document: Variable;
  private readonly decisions: Decisions;

  constructor(document: Variable, decisions: Decisions, reaches: Reaches) {
    this.reaches = reaches;
    this.document = document;
    this.decisions = decisions;
    this.reaches.variables.set(document, ancestor);
  }

  /** Raises an `Obstacle` if the expression is no flow. */
  of(node: Expression, need: Need): Flow {
    return this.flowOrOnce(node, { owners: [this.document], routes: [documentRoute] }, need);
  }

  private flow(node: Expression, scope: Scope, need: Need): Flow {
    switch (node.kind) {
      case 'variable':
      case 'step':
        return this.selection(node, scope, need);
      case 'for': {
        const through = this.through(node, scope, need);
        if (!(through instanceof Obstacle)) return through;
        const flow = outcomeOf(() => this.loop(node, scope, need));
        if (!(flow instanceof Obstacle)) return flow;
        // The document element can be no record, so the reason is in what is done with it.
        throw flow.isGeneral && !node.position && this.selectsRoot(node.source) ? through : flow;
      }
      case 'let':
        return this.binding(node, scope, need);
      case 'if': {
        this.checkRepeatable(node.test);
        const branches = [node.then, node.else].map((branch) => this.flowOrOnce(branch, scope, need));
        return combined(node, [node.test], branches);
      }
      case 'sequence':
        return this.sequence(node, scope, need);
      case 'sort': {
        const fresh = this.reaches.libraries.givesOnlyNewNodes(node.operand);
        // Other items than nodes stay in the order in which they come.
        const order = fresh || (need.order && !t.itemsAre(node.operand.facts.type, t.anyNode));
        const flow = this.flow(node.operand, scope, { ...need, order });
        if (!fresh) checkSortable(node, flow.reach);
        return combined(node, [], [flow]);
      }
      case 'atomize':
        return {
          ...combined(node, [], [this.flow(node.operand, scope, { ...need, content: true })]),
          reach: nothing,
        };
      case 'check':
      case 'convert':
        if (node.kind === 'check' && !checksEachItem(node)) throw needsAll(node);
        return combined(node, [], [this.flow(node.operand, scope, need)]);
      case 'update':
        return this.update(node, scope);
      case 'userCall':
        return this.flow(inlined(node), scope, need);
      case 'call':
        if (b.isCall(node, 'op:descendant-origins')) return this.selection(node, scope, need);
        return this.loop(asLoop(node) ?? raise(this.obstacleIn(node, scope)), scope, need);
      default:
        throw needsAll(node);
    }
  }

  /** An aggregate is no flow, but what keeps it from being gathered is in its operand. */
  private obstacleIn(call: Of<'call'>, scope: Scope): Obstacle {
    const aggregate = aggregateOf(call);
    return this.decisions.attempt(() => {
      if (aggregate) this.flow(aggregate.operand, scope, aggregate.need);
      throw needsAll(call);
    });
  }

  /** For what is evaluated again in each window that an element is open in. */
  private checkRepeatable(node: Expression): Reach {
    const reach = this.reaches.of(node, 'records');
    if (node.facts.hasEffect || node.facts.updating) throw needsAll(node);
    return reach;
  }

  /**
   * The routes of an expression that selects downwards from the innermost owner, by names and attributes alone. In a
   * window it gives all such nodes there, whichever part they belong to.
   */
  private routesOf(node: Expression, owner: Variable, routes: readonly Route[]): readonly Route[] {
    const within = (operand: Expression): readonly Route[] => this.routesOf(operand, owner, routes);
    if (b.isReference(node, owner)) return routes;
    if (node.kind === 'step' && /^(child|descendant|self|attribute)/.test(node.axis))
      return routesAfter(within(node.origin), node);
    if (node.kind === 'sort' || (node.kind === 'check' && checksEachItem(node))) return within(node.operand);
    if (node.kind === 'check' && within(node.operand).every(leadsToOne) && isElementOrDocument(node.operand))
      return within(node.operand);
    if (b.isCall(node, 'op:descendant-origins')) return within(node.args[0]);
    if (node.kind === 'if' && b.isEmpty(node.else)) {
      this.checkRepeatable(node.test);
      return within(node.then);
    }
    if (node.kind !== 'for' || node.position) throw needsAll(node);
    const sources = within(node.source);
    this.reaches.variables.set(node.variable, ancestor);
    return this.routesOf(node.body, node.variable, sources);
  }

  private selection(node: Expression, scope: Scope, need: Need): Flow {
    const routes = this.routesOf(node, scope.owners.at(-1)!, scope.routes);
    if (need.order && !node.facts.ordered) throw needsAll(node);
    if (need.content && routes.some(takesAll))
      throw new Obstacle(node, 'all that is in the document element is needed here', true);
    if (need.content) this.decisions.records.push(...routes.map(({ steps }) => steps));
    const expression = b.forEach(nameOfNodes(node), node, (each) => b.conditional(isInPart(each), each));
    return { expression, reach: need.content || routes.length === 0 ? record : startTag };
  }

  /** A loop over elements that need not be whole, since its body is a flow from each of them. */
  private through(node: Of<'for'>, scope: Scope, need: Need): Flow | Obstacle {
    const { variable, position, source, body } = node;
    const { distinct, ordered, peers } = source.facts;
    return this.decisions.attempt(() => {
      const routes = this.routesOf(source, scope.owners.at(-1)!, scope.routes);
      const isFit = distinct && (!need.order || (ordered && peers)) && !position && routes.length > 0;
      if (!isFit) throw needsAll(node);
      this.reaches.variables.set(variable, ancestor);
      const flow = combined(
        node,
        [source],
        [this.flow(body, { owners: [...scope.owners, variable], routes }, need)],
      );
      return routes.every(leadsToOne) ? flow : { ...flow, limits: undefined };
    });
  }

  /** A loop over a flow, whose body needs only the item at hand. */
  private loop(node: Of<'for'>, scope: Scope, need: Need, known?: Variable): Flow {
    const { at, variable, position, body } = node;
    const reachFrom = (item: Reach): Reach => {
      this.reaches.variables.set(variable, item);
      return need.content ? this.reaches.ofWhole(body, 'records') : this.reaches.of(body, 'records');
    };
    const content = outcomeOf(() => reachFrom(startTag)) instanceof Obstacle;
    const order = need.order || (position !== null && !known);
    const source = this.flow(node.source, scope, { content, order });
    const reach = reachFrom(source.reach);
    if (!position) return { ...combined(node, [], [source], [body]), reach };

    const limit = lastPositionOf(node);
    const counter = known ?? this.decisions.declare('counter', b.call(at, 'op:counter', [], [limit]));
    const owners = scope.owners.slice(1).map((owner) => b.reference(at, owner));
    const tallied = b.call(at, 'op:tally', [b.reference(at, counter), b.sequence(at, owners)]);
    const expression = b.share('tally', tallied, (tally) => {
      const numbered = b.bind(
        at,
        [{ variable: position, value: b.call(at, 'op:next-position', [tally]) }],
        body,
      );
      const over = (items: Expression): Expression =>
        make({ kind: 'for', at, variable, position: null, source: items, body: numbered });
      if (limit === undefined) return over(source.expression);
      return b.share('left', b.call(at, 'op:positions-left', [tally]), (left) =>
        b.conditional(
          b.compare(at, left, 'gt', b.literal(at, 0)),
          over(b.call(at, 'op:take', [source.expression, left])),
        ),
      );
    });
    return { expression, reach, limits: limit === undefined ? source.limits : [{ counter, limit }] };
  }

  private binding(node: Of<'let'>, scope: Scope, need: Need): Flow {
    const [first, rest] = splitLet(node);
    const reach = outcomeOf(() => this.checkRepeatable(first.value));
    if (reach instanceof Obstacle || holdsInput(reach))
      return this.flow(withoutFirstBinding(node), scope, need);
    this.reaches.variables.set(first.variable, reach);
    const flow = this.flow(rest, scope, need);
    return { ...flow, expression: b.bind(node.at, [first], flow.expression) };
  }

  /** Where order counts, only the last item may be a flow. */
  private sequence(node: Of<'sequence'>, scope: Scope, need: Need): Flow {
    const flows = node.items.map((item, i) => {
      const once = this.once(item, scope, need);
      if (!once && need.order && i < node.items.length - 1)
        throw new Obstacle(
          node.items[i + 1],
          'this has to wait for all the records, so it cannot use them',
          true,
        );
      return once ?? this.flow(item, scope, need);
    });
    return combined(node, [], flows);
  }

  private flowOrOnce(node: Expression, scope: Scope, need: Need): Flow {
    return this.once(node, scope, need) ?? this.flow(node, scope, need);
  }

  /** What needs only the owner's start tag is evaluated in the part that has that. */
  private once(node: Expression, { owners }: Scope, need: Need): Flow | undefined {
    if (b.isEmpty(node)) return { expression: node, reach: nothing, limits: [] };
    const owner = owners.at(-1)!;
    const isTop = owners.length === 1;
    this.reaches.variables.set(owner, isTop ? ancestor : startTag);
    const reach = outcomeOf(() => this.reaches.of(node, isTop ? 'documents' : 'records'));
    this.reaches.variables.set(owner, ancestor);
    if (reach instanceof Obstacle || (need.content && !reach.isWhole) || !reach.isOwn) return undefined;
    const expression = b.conditional(isInPart(b.reference(node.at, owner)), node);
    return { expression, reach, limits: isTop ? [] : undefined };
  }

  private update(node: Of<'update'>, scope: Scope): Flow {
    const { at, target, primitive } = node;
    const anyOrder = { content: false, order: false };
    const aimedAt = (item: Expression): Expression => make({ ...node, target: item });
    if (primitive === 'deleteNode') {
      const flow = this.loop(b.forEach('node', target, aimedAt) as Of<'for'>, scope, anyOrder);
      // As one deletion again, it shows the optimizer that the order of its targets makes no difference.
      const { expression } = flow;
      return expression.kind === 'for' ? { ...flow, expression: aimedAt(expression.source) } : flow;
    }
    if (scope.owners.length > 1) throw needsAll(node);
    // There must be one target in the whole input, so a second fails the check, and so does none at the end.
    const counter = this.decisions.declare('targets', b.call(at, 'op:counter', []));
    const isChecked = target.kind === 'check' && !checksEachItem(target);
    const each = loopWithPosition(isChecked ? target.operand : target, (item, position) => {
      if (!isChecked) return aimedAt(item);
      const several = b.failure(
        target.at,
        target.code,
        `Expected one item for ${target.role}, but found several.`,
      );
      const isSecond = b.compare(at, position, 'gt', b.literal(at, 1));
      return b.sequence(at, [b.conditional(isSecond, several), aimedAt(make({ ...target, operand: item }))]);
    });
    const keyword = primitive.replace(/[A-Z].*/, '');
    this.decisions.closing.push(
      b.conditional(
        b.call(at, 'op:has-found-nothing', [b.reference(at, counter)]),
        b.failure(at, 'XUDY0027', `The target of "${keyword}" is an empty sequence.`),
      ),
    );
    return this.loop(each, scope, anyOrder, counter);
  }

  /** Whether an expression gives the document element or nothing. */
  selectsRoot(node: Expression): boolean {
    const routes = outcomeOf(() => this.routesOf(node, this.document, [documentRoute]));
    return !(routes instanceof Obstacle) && routes.length === 1 && leadsToOne(routes[0]);
  }

  readsInput(node: Expression): boolean {
    return dependsOn(node, this.document);
  }
}

/** Each part can be put in document order by itself only if no node turns up in two of them. */
export function checkSortable(node: Expression, { isOwn, isForeign }: Reach): void {
  if (!isOwn || isForeign) throw new Obstacle(node, 'several records may lead to the same node here');
}

function isInPart(node: Expression): Expression {
  return b.call(node.at, 'op:is-in-part', [node]);
}

function checksEachItem({ required: { occurrence } }: Of<'check'>): boolean {
  return occurrence === '*' || occurrence === '0';
}

function isElementOrDocument({ facts: { type } }: Expression): boolean {
  return /^(element|document)$/.test(t.nodeKindOf(type) ?? '');
}

function nameOfNodes({
  facts: {
    type: { item },
  },
}: Expression): string {
  return (item.kind === 'node' && (item.local ?? item.nodeKind)) || 'node';
}

/** An expression with flows among its operands, between those that stay as they are. */
function combined(
  node: Expression,
  before: readonly Expression[],
  flows: readonly Flow[],
  after: readonly Expression[] = [],
): Flow {
  return {
    expression: make(withChildren(node, [...before, ...flows.map((flow) => flow.expression), ...after])),
    reach: join(...flows.map((flow) => flow.reach)),
    limits: flows.every(({ limits }) => limits) ? flows.flatMap(({ limits }) => limits!) : undefined,
  };
}
