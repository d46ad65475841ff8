// The frame is what a query does once: before the records, and afterwards with what it has gathered from them.
import type { SerializationParameters } from '../../runtime/context/options.ts';
import { isPlainText } from '../../runtime/stream/results.ts';
import * as b from '../core/build.ts';
import { childrenOf, withChildren } from '../core/children.ts';
import { clone } from '../core/clone.ts';
import { nodesOfKind } from '../core/kinds.ts';
import { make, mapChildren } from '../core/make.ts';
import type { Expression, Of, Variable } from '../core/tree.ts';
import { dependsOn, factsOfType, freeVariables, variableOver } from '../core/variables.ts';
import * as t from '../types/static-type.ts';
import { type Aggregate, aggregateOf } from './aggregates.ts';
import { checkSortable, type Decisions, type Flow, type Flows } from './flows.ts';
import { needsAll, Obstacle, outcomeOf, raise } from './obstacle.ts';
import { holdsInput, startTag } from './reach.ts';
import { asSearch, inlined, splitLet, withoutFirstBinding, withValue } from './unfold.ts';

/** What is evaluated for each part, and the state that tells when it needs no more. */
interface Task {
  readonly expression: Expression;
  readonly watched: readonly Variable[] | undefined;
}

interface Grouping {
  readonly call: Of<'call'>;
  readonly groups: Variable;
}

/** What a variable other than a key stands for after `group by`. */
interface Member {
  readonly grouping: Grouping;
  readonly slot: number;
}

/** An aggregate of the members of each group. */
interface Summary extends Member {
  readonly variable: Variable;
  readonly aggregate: Aggregate;
}

/** The items of so many records may be kept to the end, each with its window. */
const mostKept = 100;

const inOrder = { content: true, order: true };

export class Frame {
  private readonly document: Variable;
  private readonly flows: Flows;
  private readonly decisions: Decisions;
  /** The variables that are bound around the whole query. */
  private readonly early: ReadonlySet<Variable>;
  private readonly tasks: Task[];
  private readonly groupings: Grouping[];
  private readonly summaries: Summary[];
  private readonly members = new Map<Variable, Member>();
  private readonly tuples = new Map<Variable | Expression, readonly (Member | undefined)[]>();

  constructor(document: Variable, flows: Flows, decisions: Decisions, early: ReadonlySet<Variable>) {
    this.document = document;
    this.flows = flows;
    this.decisions = decisions;
    this.early = early;
    this.tasks = decisions.list();
    this.groupings = decisions.list();
    this.summaries = decisions.list();
  }

  /** The body of a query that returns a value, with the loop over the parts where its results belong. */
  result(node: Expression, serialization: SerializationParameters | undefined): Expression {
    const framed = this.decisions.attempt(() => this.frame(node, true));
    if (!(framed instanceof Obstacle)) return b.sequence(node.at, [this.loop(node.at), framed]);
    const placed = outcomeOf(() => this.place(node, serialization === undefined));
    if (placed instanceof Obstacle) throw placed.isGeneral && !framed.isGeneral ? framed : placed;
    if (serialization && !isPlainText(serialization)) throw writtenAsWhole(node);
    return placed;
  }

  loop(at: number, flow?: Flow, isEditing = false): Expression {
    const tasks = [...this.tasks, ...this.groupings.map((grouping) => this.groupTask(grouping))];
    if (flow) tasks.push({ expression: flow.expression, watched: countersOf(flow) });
    const work = tasks.map(({ expression }) => expression);
    if (!isEditing && tasks.every(({ watched }) => watched)) {
      const watched = tasks.flatMap((task) => task.watched!).map((variable) => b.reference(at, variable));
      work.push(b.call(at, 'op:stop-when-done', [b.sequence(at, watched)]));
    }
    return b.forEach('part', b.call(at, 'op:parts', []), (part) =>
      clone(b.sequence(at, work), new Map([[this.document, (part as Of<'variable'>).variable]])),
    );
  }

  /** Finds the one flow among the constructors around it. What comes before it cannot wait for the records. */
  private place(node: Expression, mayConstruct: boolean): Expression {
    if (node.kind === 'userCall') return this.place(inlined(node), mayConstruct);
    if (node.kind === 'let') return this.place(withoutFirstBinding(node), mayConstruct);
    const each = node.kind === 'sort' ? node.operand : node;
    if (
      each.kind === 'for' &&
      each.body.kind === 'element' &&
      !each.position &&
      this.flows.selectsRoot(each.source)
    ) {
      const { variable, source, body } = each;
      const placed = this.place(
        withValue(body, variable, b.checkCount(source, '1', 'the root')),
        mayConstruct,
      );
      return b.conditional(b.call(node.at, 'fn:exists', [source]), placed);
    }
    if (node.kind !== 'sequence' && node.kind !== 'element' && node.kind !== 'document')
      return this.loop(node.at, this.flows.of(node, inOrder));
    if (node.kind !== 'sequence' && !mayConstruct) throw writtenAsWhole(node);
    const children = [...childrenOf(node)];
    const position = children.findIndex((child) => !this.needsNoRecord(child, true));
    const rest = children.splice(position + 1).map((child) => {
      const framed = outcomeOf(() => this.frame(child, true));
      if (!(framed instanceof Obstacle)) return framed;
      if (!framed.isGeneral) throw framed;
      throw new Obstacle(child, 'this needs the records again, after what comes before it has read them all');
    });
    if (node.kind === 'element' && position === 0) throw needsAll(node);
    return make(
      withChildren(node, [...children.slice(0, -1), this.place(children[position], mayConstruct), ...rest]),
    );
  }

  /** `mayHold` says that its nodes are only read as they are, and so may be the input's, from any window. */
  private needsNoRecord(node: Expression, mayHold: boolean): boolean {
    if (!this.flows.readsInput(node)) return true;
    const reach = outcomeOf(() => this.flows.reaches.of(node, 'documents'));
    return !(reach instanceof Obstacle) && (!holdsInput(reach) || (mayHold && reach.isWhole));
  }

  private frame(node: Expression, mayHold: boolean): Expression {
    const isGrouped = [...freeVariables(node)].some(
      (each) => this.members.has(each) || this.tuples.has(each),
    );
    if (!isGrouped && this.needsNoRecord(node, mayHold)) return node;
    const gathered = this.summary(node) ?? this.gathering(node) ?? this.collection(node, mayHold);
    if (gathered) return gathered;
    switch (node.kind) {
      case 'variable':
        if (this.tuples.has(node.variable)) return node;
        throw this.members.has(node.variable)
          ? new Obstacle(
              node,
              `after group by, $${node.variable.name} can only be counted, summed and the like`,
            )
          : needsAll(node);
      case 'let':
        return this.binding(node, mayHold);
      case 'for': {
        const source = this.frame(node.source, false);
        const slots = this.tuples.get(source);
        if (slots) this.tuples.set(node.variable, slots);
        const result = mapChildren(node, (child, i) => (i === 0 ? source : this.frame(child, mayHold)));
        return this.passing(result, childrenOf(result)[1]);
      }
      case 'tuple': {
        const slots = node.values.map((value) =>
          value.kind === 'variable' ? this.members.get(value.variable) : undefined,
        );
        const result = mapChildren(node, (child, i) =>
          slots[i] ? mapChildren(child, (same) => same) : this.frame(child, false),
        );
        if (slots.some(Boolean)) this.tuples.set(result, slots);
        return result;
      }
      case 'userCall': {
        const called = this.decisions.attempt(() => mapChildren(node, (arg) => this.frame(arg, false)));
        return called instanceof Obstacle ? this.frame(inlined(node), mayHold) : called;
      }
      case 'call':
        if (node.callee.name === 'op:group-by' && this.isEarly(node)) return this.grouped(node);
    }
    const holds = holdsOperands(node) ?? mayHold;
    const result = mapChildren(node, (child, i) =>
      this.frame(child, holds && !(node.kind === 'if' && i === 0)),
    );
    const passesTuples = result.kind === 'if' || b.isCall(result, 'op:order-by');
    return passesTuples ? this.passing(result, childrenOf(result)[result.kind === 'if' ? 1 : 0]) : result;
  }

  /** Notes that an expression gives the tuples of one of its operands. */
  private passing(node: Expression, operand: Expression): Expression {
    const slots = this.tuples.get(operand);
    if (slots) this.tuples.set(node, slots);
    return node;
  }

  private binding(node: Of<'let'>, mayHold: boolean): Expression {
    const [{ variable, value }, rest] = splitLet(node);
    const tuple =
      value.kind === 'field' && value.tuple.kind === 'variable' ? value.tuple.variable : undefined;
    const member = value.kind === 'field' && tuple && this.tuples.get(tuple)?.[value.index];
    const { hasEffect, createsNodes } = value.facts;
    // A gathering is fed outside this `let`, so it cannot refer to the variable.
    const isNeededEarly =
      this.isEarly(value) &&
      !hasEffect &&
      !createsNodes &&
      this.flows.readsInput(rest) &&
      this.needsNoRecord(value, false);
    if (isNeededEarly) return this.frame(withValue(rest, variable, value), mayHold);
    if (member) this.members.set(variable, member);
    const framed = member
      ? make({ ...value, value: factsOfType(t.anySequence) })
      : this.decisions.attempt(() => this.frame(value, false));
    if (framed instanceof Obstacle) {
      if (!framed.isGeneral && !value.facts.updating && this.isEarly(value)) throw framed;
      return this.frame(withoutFirstBinding(node), mayHold);
    }
    if (member) variable.facts = factsOfType(t.anySequence);
    const body = this.frame(rest, mayHold);
    return this.passing(b.bind(node.at, [{ variable, value: framed }], body), body);
  }

  private isEarly(node: Expression, but?: Variable): boolean {
    return [...freeVariables(node)].every((each) => each === but || this.early.has(each));
  }

  /** The flow of an operand, unless it is merely of another form. */
  private flowOf(node: Expression, need = inOrder): Flow | undefined {
    if (!this.isEarly(node) || !this.flows.readsInput(node)) return undefined;
    const flow = this.decisions.attempt(() => this.flows.of(node, need));
    if (!(flow instanceof Obstacle)) return flow;
    return flow.isGeneral ? undefined : raise(flow);
  }

  private gathering(node: Expression): Expression | undefined {
    const aggregate = aggregateOf(asSearch(node, (operand) => this.flows.readsInput(operand)) ?? node);
    const flow = aggregate && this.isEarly(aggregate.start) && this.flowOf(aggregate.operand, aggregate.need);
    return flow ? this.gather(aggregate, flow) : undefined;
  }

  /** A flow that ends after a few records can be kept as it is. */
  private collection(node: Expression, mayHold: boolean): Expression | undefined {
    if (!mayHold && !t.itemsAre(node.facts.type, t.anyAtomic)) return undefined;
    const outcome = this.decisions.attempt(() => {
      const flow = this.flowOf(node);
      if (!flow?.limits?.length || flow.limits.some(({ limit }) => limit > mostKept)) throw needsAll(node);
      const start = b.call(node.at, 'op:gather-items', []);
      const read = (gathering: Expression): Expression =>
        b.call(node.at, 'op:gathered', [gathering], undefined, node.facts.type);
      return this.gather(
        { name: 'kept', operand: node, need: inOrder, start, feed: (items) => items, read },
        flow,
      );
    });
    return outcome instanceof Obstacle ? undefined : outcome;
  }

  private gather(aggregate: Aggregate, flow: Flow): Expression {
    const { at } = aggregate.operand;
    const gathering = this.decisions.declare(aggregate.name, aggregate.start);
    this.tasks.push({
      expression: feeding(b.reference(aggregate.start.at, gathering), aggregate.feed(flow.expression)),
      watched: countersOf(flow) ?? (aggregate.needsOnlyOne ? [gathering] : undefined),
    });
    return aggregate.read(b.reference(at, gathering));
  }

  private grouped(call: Of<'call'>): Expression {
    const { at, constants } = call;
    const [collations] = constants as [unknown[]];
    const tuple = tupleOf(call);
    const keyCount = collations.length;
    const start = b.call(at, 'op:gather-groups', [], [collations, tuple.values.length - keyCount]);
    const grouping = { call, groups: this.decisions.declare('groups', start) };
    this.groupings.push(grouping);
    const result = b.call(at, 'op:gathered', [b.reference(at, grouping.groups)]);
    this.tuples.set(
      result,
      tuple.values.map((_, slot) => (slot < keyCount ? undefined : { grouping, slot })),
    );
    return result;
  }

  private summary(node: Expression): Expression | undefined {
    const aggregate = aggregateOf(node);
    const variable =
      aggregate && [...freeVariables(aggregate.operand)].find((each) => this.members.has(each));
    if (!variable || !this.isEarly(aggregate.operand, variable) || !this.isEarly(aggregate.start))
      return undefined;
    if (!isForEachOf(aggregate.operand, variable)) return undefined;
    const member = this.members.get(variable)!;
    this.summaries.push({ ...member, variable, aggregate });
    const position = this.summaries.filter(({ grouping }) => grouping === member.grouping).length;
    return aggregate.read(gatheringAt(b.reference(node.at, variable), position));
  }

  /** Groups the records of each part as usual, and adds each of those groups to its gatherings. */
  private groupTask(grouping: Grouping): Task {
    const { call, groups } = grouping;
    const { at } = call;
    const summaries = this.summaries.filter((summary) => summary.grouping === grouping);
    const { reaches } = this.flows;
    const check = (reach = startTag): void => {
      for (const { variable, aggregate } of summaries) {
        reaches.variables.set(variable, reach);
        const { operand, need } = aggregate;
        if (need.content) reaches.ofWhole(operand, 'records');
        else reaches.of(operand, 'records');
        for (const sort of nodesOfKind(operand, 'sort').filter((each) => dependsOn(each, variable)))
          checkSortable(sort, reaches.of(sort, 'records'));
      }
    };
    const flow = this.flows.of(call.args[0], { content: outcomeOf(check) instanceof Obstacle, order: true });
    check(flow.reach);
    const source = make({ ...call, args: [flow.expression] });
    const variable = variableOver('group', source);
    const fresh = b.sequence(
      at,
      summaries.map(({ aggregate }) => aggregate.start),
    );
    const joined = b.call(at, 'op:join-group', [b.reference(at, groups), b.reference(at, variable), fresh]);
    const body = b.share('gatherings', joined, (gatherings) =>
      b.sequence(
        at,
        summaries.map(({ aggregate, slot, variable: member }, i) => {
          const value = factsOfType(this.typeOfSlot(call, slot));
          const items = make({
            kind: 'field',
            at,
            tuple: b.reference(at, variable),
            index: slot,
            many: true,
            value,
          });
          return feeding(
            gatheringAt({ ...clone(gatherings), at: aggregate.start.at }, i + 1),
            aggregate.feed(withValue(aggregate.operand, member, items)),
          );
        }),
      ),
    );
    const each = make({ kind: 'for', at, variable, position: null, source, body });
    return { expression: feeding(b.reference(at, groups), each), watched: countersOf(flow) };
  }

  private typeOfSlot(call: Of<'call'>, slot: number): t.StaticType {
    const { type } = tupleOf(call).values[slot].facts;
    return t.concatenated(type, type);
  }
}

function writtenAsWhole(node: Expression): Obstacle {
  return new Obstacle(node, 'under these output declarations, the result is written as a whole');
}

function tupleOf(call: Of<'call'>): Of<'tuple'> {
  let node: Expression | undefined = call;
  while (node && node.kind !== 'tuple') node = node.kind === 'if' ? node.then : childrenOf(node).at(-1);
  return node ?? raise(needsAll(call));
}

/** One of the gatherings of a group. */
function gatheringAt(gatherings: Expression, position: number): Expression {
  const { at } = gatherings;
  return b.assume(b.call(at, 'op:item-at', [gatherings, b.literal(at, position)]), t.itemOf(t.anySequence));
}

function countersOf({ limits }: Flow): Variable[] | undefined {
  return limits?.map(({ counter }) => counter);
}

/** Evaluates the items unless the gathering has enough. An error in them is kept there. */
function feeding(gathering: Expression, items: Expression): Expression {
  return b.call(gathering.at, 'op:gather', [gathering, items]);
}

/** Whether an expression gives for a variable's items together what it gives for each run of them in turn. */
function isForEachOf(node: Expression, variable: Variable): boolean {
  if (node.kind === 'for')
    return !node.position && !dependsOn(node.body, variable) && isForEachOf(node.source, variable);
  const isForEachItem =
    node.kind === 'sort' ||
    node.kind === 'atomize' ||
    node.kind === 'convert' ||
    (node.kind === 'check' && node.required.occurrence === '*');
  return isForEachItem ? isForEachOf(node.operand, variable) : b.isReference(node, variable);
}

/** Whether an expression reads its operands' nodes as they are, or `undefined` if it passes them on. */
function holdsOperands(node: Expression): boolean | undefined {
  if (/^(sequence|if|check)$/.test(node.kind)) return undefined;
  if (node.kind !== 'call') return /^(atomize|element|document|copyOf)$/.test(node.kind);
  return !node.callee.seesIdentity && t.itemsAre(node.facts.type, t.anyAtomic);
}
