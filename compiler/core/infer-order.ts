import { mayBeMany, nodeKindOf, type StaticType } from '../types/static-type.ts';
import type { Axis, Expression, Facts, Origin, Shape, ShapeOf } from './tree.ts';

export type Order = Pick<Facts, 'distinct' | 'ordered' | 'peers' | 'origin'>;

const unknown: Order = { distinct: false, ordered: false, peers: false, origin: null };
const single: Order = { distinct: true, ordered: true, peers: true, origin: null };

/** What is known of the order and the place of an expression's nodes. */
export function inferOrder(node: Shape, type: StaticType): Order {
  const order = orderOf(node);
  if (!mayBeMany(type)) {
    if (order.origin === null) return single;
    return order.ordered && order.peers ? order : placed(single, order.origin);
  }
  if (order.peers || !order.distinct) return order;
  const kind = nodeKindOf(type);
  const childless = kind !== undefined && kind !== 'element' && kind !== 'document';
  return { distinct: true, ordered: order.ordered, peers: childless, origin: order.origin };
}

/** The functions that return some of their first argument's items, in the same order. */
const selections = new Set([
  'fn:head',
  'fn:tail',
  'fn:subsequence',
  'fn:remove',
  'fn:unordered',
  'op:item-at',
  'op:last',
  'op:take',
  'op:beside',
]);

function placed({ distinct, ordered, peers }: Omit<Order, 'origin'>, origin: Origin | null): Order {
  return { distinct, ordered, peers, origin };
}

function sorted({ peers, origin }: Order): Order {
  // Of the nodes at one depth below one node, none is within another.
  const isLevel = origin !== null && origin.depth !== null && !mayBeMany(origin.variable.facts.type);
  return { distinct: true, ordered: true, peers: peers || isLevel, origin };
}

function orderOf(node: Shape): Order {
  switch (node.kind) {
    case 'variable':
      return placed(node.variable.facts, { variable: node.variable, depth: 0 });
    case 'field':
      return placed(node.value, null);
    case 'check':
      return node.operand.facts;
    case 'sort':
      return sorted(node.operand.facts);
    case 'step':
      return stepOrder(node);
    case 'for':
      return loopOrder(node);
    case 'let':
      return placed(node.body.facts, originOutside(node));
    case 'if': {
      const [a, b] = [node.then.facts, node.else.facts];
      return {
        distinct: a.distinct && b.distinct,
        ordered: a.ordered && b.ordered,
        peers: a.peers && b.peers,
        origin: commonOrigin([node.then, node.else]),
      };
    }
    case 'sequence':
      return placed(unknown, commonOrigin(node.items));
    case 'call':
      return callOrder(node);
    default:
      return unknown;
  }
}

function callOrder({ callee: { name }, args, constants }: ShapeOf<'call'>): Order {
  if (selections.has(name)) return args[0].facts;
  if (name === 'op:intersect' || name === 'op:except') return sorted(args[0].facts);
  if (name === 'op:descendant-origins') {
    // An attribute is no descendant, so it stays beside its element.
    const { facts } = args[0];
    return { ...facts, peers: facts.distinct && nodeKindOf(facts.type) === 'element' };
  }
  if (name.endsWith('-origins')) return args[0].facts;
  if (name === 'op:probe') return probeOrder(args[0]);
  if (name === 'op:keyed') return args[2].facts;
  if (name === 'op:by-key')
    return keyedOrder(args[0].facts, (constants![0] as { parents?: unknown }).parents !== undefined);
  if (name === 'op:parts') return { ...single, ordered: false };
  if (name === 'op:parents') return sorted(unknown);
  if (name === 'fn:reverse') return { ...args[0].facts, ordered: false };
  if (name === 'op:reverse-axis') return { ...args[0].facts, ordered: true };
  return unknown;
}

/** The matches keep the order of what the index was made from, for as long as that can be seen. */
function probeOrder(index: Expression): Order {
  const [entries] = index.facts.operands;
  return index.kind === 'call' && entries.kind === 'for' ? placed(entries.source.facts, null) : unknown;
}

/** As for a loop over the origins, with steps to children or one to descendants. */
function keyedOrder({ distinct, ordered, peers, origin }: Order, areChildren: boolean): Order {
  return {
    distinct: peers || (distinct && areChildren),
    ordered: ordered && peers,
    peers: peers && areChildren,
    origin: below(origin, null),
  };
}

const downwardDepths: Partial<Record<Axis, number | null>> = {
  self: 0,
  child: 1,
  attribute: 1,
  descendant: null,
  'descendant-or-self': null,
};

export function isReverseAxis(axis: Axis): boolean {
  return axis === 'parent' || axis.startsWith('ancestor') || axis.startsWith('preceding');
}

function stepOrder({ axis, origin }: ShapeOf<'step'>): Order {
  const depth = downwardDepths[axis];
  return {
    distinct: true,
    ordered: !isReverseAxis(axis),
    peers: depth === 1 || axis.endsWith('sibling'),
    origin: depth === undefined ? null : below(origin.facts.origin, depth),
  };
}

function below(origin: Origin | null, depth: number | null): Origin | null {
  if (origin === null) return null;
  return {
    variable: origin.variable,
    depth: origin.depth === null || depth === null ? null : origin.depth + depth,
  };
}

function originOutside({ bindings, body }: ShapeOf<'let'>): Origin | null {
  let { origin } = body.facts;
  for (let i = bindings.length - 1; i >= 0 && origin !== null; i--) {
    if (origin.variable === bindings[i].variable)
      origin = below(bindings[i].value.facts.origin, origin.depth);
  }
  return origin;
}

function commonOrigin(parts: readonly Expression[]): Origin | null {
  let common: Origin | null = null;
  for (const { facts } of parts) {
    if (facts.type.occurrence === '0') continue;
    const { origin } = facts;
    common ??= origin;
    if (common === null || origin?.variable !== common.variable) return null;
    if (origin.depth !== common.depth) common = { variable: common.variable, depth: null };
  }
  return common;
}

function loopOrder({ variable, source: { facts: source }, body: { facts: body } }: ShapeOf<'for'>): Order {
  const local = body.origin?.variable === variable ? body.origin : null;
  const origin = local ? below(source.origin, local.depth) : body.origin;
  if (!mayBeMany(source.type)) return placed(body, origin);
  if (!local) return placed(unknown, origin);
  // Subtrees that do not overlap keep their results apart. So does a fixed depth, but out of order.
  const sameNodeOrItsAttributes =
    local.depth === 0 || (local.depth === 1 && nodeKindOf(body.type) === 'attribute');
  return {
    distinct: body.distinct && (source.peers || (source.distinct && local.depth !== null)),
    ordered: body.ordered && source.ordered && (source.peers || sameNodeOrItsAttributes),
    peers: body.peers && source.peers,
    origin,
  };
}
