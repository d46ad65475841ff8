// The functions whose value can be worked out from their operand piece by piece.
import * as b from '../core/build.ts';
import { make } from '../core/make.ts';
import { nameOfItem, plural } from '../core/naming.ts';
import type { Expression } from '../core/tree.ts';
import * as t from '../types/static-type.ts';
import type { Need } from './reach.ts';

export interface Aggregate {
  /** For the variable of its gathering. */
  readonly name: string;
  readonly operand: Expression;
  readonly need: Need;
  readonly needsOnlyOne?: boolean;
  /** Makes the gathering. */
  readonly start: Expression;
  /** What the gathering is given for a piece of the operand. */
  feed(items: Expression): Expression;
  /** The function's value, in the end. */
  read(gathering: Expression): Expression;
}

const atomics: t.StaticType = { item: t.anyAtomic, occurrence: '*' };

export function aggregateOf(node: Expression): Aggregate | undefined {
  if (node.kind !== 'call') return undefined;
  const { at, args, facts } = node;
  const [operand, ...others] = args;
  const name = node.callee.name.replace(/^fn:/, '');
  const gathered = (gathering: Expression, type = atomics): Expression =>
    b.call(at, 'op:gathered', [gathering], undefined, type);
  const item = nameOfItem(operand ?? node);
  const ofValues = {
    name: `${name === 'sum' ? 'running' : name}-${item}`,
    operand,
    need: { content: true, order: true },
    feed: (items: Expression) => items,
    read: (gathering: Expression) =>
      b.assume(make({ ...node, args: [gathered(gathering), ...others] }), facts.type),
  };
  const ofItems = { name: `${item}-tally`, operand, need: { content: false, order: false } };
  const isTruth = /^(boolean|not)$/.test(name) && t.itemsAre(operand.facts.type, t.anyNode);
  switch (isTruth ? 'exists' : name) {
    case 'exists':
    case 'empty':
      return {
        ...ofItems,
        name: item === 'boolean' ? 'found' : `found-${item}`,
        needsOnlyOne: true,
        start: b.call(at, 'op:gather-first', []),
        feed: (items) => b.conditional(b.call(at, 'fn:exists', [items]), b.literal(at, true)),
        read: (gathering) => make({ ...node, args: [gathered(gathering)] }),
      };
    case 'count':
      return {
        ...ofItems,
        start: b.call(at, 'op:gather-sum', []),
        feed: (items) => b.call(at, 'fn:count', [items]),
        read: (gathering) => b.call(at, 'op:gathered-count', [gathering]),
      };
    case 'sum':
      return { ...ofValues, start: b.call(at, 'op:gather-sum', []) };
    case 'avg':
      return {
        ...ofValues,
        start: b.call(at, 'op:gather-average', []),
        read: (gathering) => gathered(gathering, facts.type),
      };
    case 'min':
    case 'max':
      return { ...ofValues, start: b.call(at, `op:gather-${name}`, others) };
    case 'distinct-values':
      return {
        ...ofValues,
        name: `distinct-${plural(item)}`,
        start: b.call(at, 'op:gather-distinct', others),
        read: (gathering) => gathered(gathering, facts.type),
      };
    default:
      return undefined;
  }
}
