import { xsDouble, xsFloat } from '../../runtime/xdm/atomic-types.ts';
import * as t from '../types/static-type.ts';
import { commonNumericType } from './infer-type.ts';
import type { Expression, Facts, Shape, ShapeOf } from './tree.ts';

export type Effects = Pick<Facts, 'updating' | 'createsNodes' | 'canFail' | 'hasEffect' | 'fresh'>;

/** What evaluating an expression may do besides giving a value. */
export function inferEffects(node: Shape, operands: readonly Expression[]): Effects {
  // Making a function item runs nothing of its body.
  const children = node.kind === 'function' ? [] : operands;
  const applied = node.kind === 'applyUpdates' ? node.updates : null;
  const own = ownEffects(node);
  let { updating = false, createsNodes = false, canFail = false, hasEffect = false } = own;
  for (const child of children) {
    const { facts } = child;
    updating ||= facts.updating && child !== applied;
    createsNodes ||= facts.createsNodes;
    canFail ||= facts.canFail;
    hasEffect ||= facts.hasEffect;
  }
  return { updating, createsNodes, canFail, hasEffect, fresh: isFresh(node) };
}

const harmless: Partial<Effects> = { canFail: false };
const fallible: Partial<Effects> = { canFail: true };

function failsIf(canFail: boolean): Partial<Effects> {
  return canFail ? fallible : harmless;
}

function ownEffects(node: Shape): Partial<Effects> {
  switch (node.kind) {
    case 'literal':
    case 'sequence':
    case 'variable':
    case 'let':
    case 'for':
    case 'if':
    case 'logical':
    case 'try':
    case 'step':
    case 'instanceOf':
    case 'function':
    case 'lambda':
    case 'tuple':
    case 'field':
      return harmless;
    case 'global':
      return { canFail: true, hasEffect: node.global.awaits };
    case 'check':
    case 'applyUpdates':
      return fallible;
    case 'sort':
      return failsIf(!t.itemsAre(node.operand.facts.type, t.anyNode));
    case 'atomize':
      return failsIf(node.typed || !t.itemsAre(node.operand.facts.type, t.anyNode));
    case 'convert':
      return failsIf(!neverFailsAs(node.operand, node.item.kind === 'atomic' ? node.item.type.name : ''));
    case 'cast':
      return failsIf(!neverFailsAs(node.operand, node.target.type.name, true));
    case 'arithmetic':
      return failsIf(arithmeticCanFail(node));
    case 'compare':
      return failsIf(!alwaysComparable(node));
    case 'call': {
      const { needs, createsNodes, cannotFail, hasEffect } = node.callee;
      const callsBack =
        node.callee.callsFunctions &&
        !node.args.every((arg, i) => isInert(arg, node.callee.parameters[i]?.type));
      return {
        updating: needs?.includes('updates'),
        createsNodes: createsNodes || callsBack,
        canFail: !cannotFail && !hasTruth(node) && !hasString(node),
        hasEffect: hasEffect || callsBack,
      };
    }
    case 'userCall': {
      const { createsNodes, canFail, hasEffect } = node.callee.summary;
      return { updating: node.callee.signature.updating, createsNodes, canFail, hasEffect };
    }
    case 'element':
    case 'document':
    case 'leaf':
      return { createsNodes: true, canFail: node.kind !== 'leaf' || node.nodeKind === 'namespace' };
    case 'copyOf':
      return { createsNodes: true };
    case 'update':
      return { updating: true, canFail: true };
  }
}

/** Whether an argument is not called, or is a function in plain sight that only computes a value. */
function isInert(argument: Expression, parameter: t.StaticType | undefined): boolean {
  if (parameter?.item.kind !== 'function') return true;
  const given = argument.kind === 'convert' ? argument.operand : argument;
  if (given.kind !== 'function') return false;
  const { createsNodes, hasEffect, updating } = given.body.facts;
  return !createsNodes && !hasEffect && !updating;
}

/** Whether a call asks for the effective boolean value of something that always has one (XQuery 2.4.3). */
function hasTruth({ callee, args }: ShapeOf<'call'>): boolean {
  if (callee.name !== 'fn:boolean' && callee.name !== 'fn:not') return false;
  const { type } = args[0].facts;
  const isPlain =
    /^(boolean|string|untypedAtomic|anyURI)$/.test(t.familyOfType(type) ?? '') || t.itemsAre(type, t.numeric);
  return t.itemsAre(type, t.anyNode) || (isPlain && !t.mayBeMany(type));
}

/** Only a function has no string value. */
function hasString({ callee, args }: ShapeOf<'call'>): boolean {
  return (
    callee.name === 'fn:string' &&
    [t.anyNode, t.anyAtomic].some((item) => t.itemsAre(args[0].facts.type, item))
  );
}

function neverFailsAs(operand: Expression, target: string, isCast = false): boolean {
  const { type } = operand.facts;
  if (target === 'xs:double') return t.itemsAre(type, t.numeric);
  return (target === 'xs:string' || target === 'xs:untypedAtomic') && (isCast || t.isUntyped(type));
}

function arithmeticCanFail({ operator, left, right }: ShapeOf<'arithmetic'>): boolean {
  if (!t.itemsAre(left.facts.type, t.numeric) || !t.itemsAre(right.facts.type, t.numeric)) return true;
  if (operator === '+' || operator === '-' || operator === '*') return false;
  const common = commonNumericType(left.facts.type, right.facts.type);
  return operator === 'idiv' || (common !== xsDouble && common !== xsFloat);
}

/** Whether two operands compare as strings. */
export function bothStrings(left: t.StaticType, right: t.StaticType): boolean {
  const families = [t.familyOfType(left), t.familyOfType(right)];
  return families.every((family) => family === 'string' || family === 'untypedAtomic');
}

function alwaysComparable(node: ShapeOf<'compare'>): boolean {
  const [left, right] = [node.left.facts.type, node.right.facts.type];
  const family = t.familyOfType(left);
  const areAlike =
    family === t.familyOfType(right) &&
    (family === 'boolean' || (family === 'QName' && /^(eq|ne)$/.test(node.operator)));
  return (
    bothStrings(left, right) || areAlike || (t.itemsAre(left, t.numeric) && t.itemsAre(right, t.numeric))
  );
}

export function isKnownFresh({ facts }: Expression): boolean {
  return facts.fresh || t.hasNoItems(facts.type);
}

/** `fresh` says it of an operand. */
export function isFresh(node: Shape, fresh = isKnownFresh): boolean {
  switch (node.kind) {
    case 'element':
    case 'document':
    case 'leaf':
    case 'copyOf':
      return true;
    case 'let':
    case 'for':
      return fresh(node.body);
    case 'check':
      return fresh(node.operand);
    case 'userCall':
      return node.callee.summary.fresh;
    case 'if':
      return fresh(node.then) && fresh(node.else);
    case 'sequence':
      return node.items.every(fresh);
    case 'applyUpdates': {
      const { body } = node;
      return fresh(body) || (body.kind === 'variable' && node.results.includes(body.variable));
    }
    default:
      return false;
  }
}
