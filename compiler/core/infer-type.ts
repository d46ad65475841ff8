import { xsDecimal, xsDouble, xsFloat, xsInteger, xsString } from '../../runtime/xdm/atomic-types.ts';
import { typeOf, xsUntypedAtomic } from '../../runtime/xdm/atomic-types.ts';
import type { AtomicType, Family } from '../../runtime/xdm/atomic.ts';
import * as t from '../types/static-type.ts';
import type { StaticType } from '../types/static-type.ts';
import type { Expression, Shape, ShapeOf } from './tree.ts';

const opaqueType: StaticType = { item: t.anyItem, occurrence: '1' };

function typeOfChild(child: Expression): StaticType {
  return child.facts.type;
}

/** The static type of an expression, from those of its operands. */
export function inferType(node: Shape): StaticType {
  switch (node.kind) {
    case 'literal':
      return t.exactly(typeOf(node.value));
    case 'sequence':
      return node.items.map(typeOfChild).reduce(t.concatenated, t.emptyType);
    case 'variable':
      return node.variable.facts.type;
    case 'global':
      return node.global.type;
    case 'let':
    case 'applyUpdates':
      return node.body.facts.type;
    case 'for':
      return t.repeated(node.source.facts.type, node.body.facts.type);
    case 'if':
      return t.either(node.then.facts.type, node.else.facts.type);
    case 'logical':
    case 'instanceOf':
      return t.booleanType;
    case 'try':
      return node.catches.map((clause) => clause.body.facts.type).reduce(t.either, node.body.facts.type);
    case 'step':
      return stepType(node);
    case 'sort':
      return node.operand.facts.type;
    case 'atomize':
      return atomizedType(node.operand.facts.type, node.typed);
    case 'check':
      return t.narrowed(node.operand.facts.type, node.required);
    case 'convert':
      return t.countedAs(convertedType(node), node.operand.facts.type);
    case 'cast':
      return castType(node);
    case 'arithmetic':
      return t.withOccurrence(arithmeticType(node), eitherEmpty(node) ? '?' : '1');
    case 'compare':
      return !node.general && eitherEmpty(node) ? t.optional(t.booleanType) : t.booleanType;
    case 'call':
      return node.result ?? callType(node);
    case 'userCall':
      return node.callee.summary.type;
    case 'function': {
      const { parameters, result, updating } = node.signature;
      return {
        item: { kind: 'function', parameters, result, updating: updating ? 'required' : undefined },
        occurrence: '1',
      };
    }
    case 'lambda':
    case 'tuple':
      return opaqueType;
    case 'field':
      return node.value.type;
    case 'element':
    case 'document':
      return t.nodeType(node.kind);
    case 'leaf':
      return t.nodeType(node.nodeKind, t.mayBeEmpty(node.value.facts.type) ? '?' : '1');
    case 'update':
      return t.emptyType;
    case 'copyOf':
      return rootType(node.operand.facts.type);
  }
}

/** What a copy keeps of its source's type, through any updates: the kind, but not the name. */
export function rootType(source: StaticType): StaticType {
  return t.nodeType(t.nodeKindOf(source));
}

function eitherEmpty({ left, right }: { left: Expression; right: Expression }): boolean {
  return t.mayBeEmpty(left.facts.type) || t.mayBeEmpty(right.facts.type);
}

function stepType({ axis, test, origin }: ShapeOf<'step'>): StaticType {
  if (axis === 'self') return t.narrowed(t.optional(origin.facts.type), { item: test, occurrence: '?' });
  if (axis === 'parent') return { item: test, occurrence: '?' };
  if (axis !== 'attribute') return { item: test, occurrence: '*' };
  const named = test.local !== undefined && test.namespace !== undefined;
  return { item: test, occurrence: named ? '?' : '*' };
}

function atomizedType(type: StaticType, typed: boolean): StaticType {
  if (t.itemsAre(type, t.anyAtomic)) return type;
  if (type.item.kind === 'node') {
    const kind = type.item.nodeKind;
    if (kind === 'comment' || kind === 'processing-instruction' || kind === 'namespace') {
      return t.exactly(xsString, type.occurrence);
    }
    if (kind === 'text' || kind === 'document' || (kind && !typed)) {
      return t.exactly(xsUntypedAtomic, type.occurrence);
    }
    if (!typed) return { item: t.anyAtomic, occurrence: type.occurrence };
  }
  return { item: t.anyAtomic, occurrence: '*' };
}

function convertedType({ operand, item }: ShapeOf<'convert'>): StaticType {
  const source = operand.facts.type;
  if (item.kind === 'atomic') {
    const family = t.familyOfType(source);
    const alwaysNew = family !== undefined && !t.itemsMayBe(source, item);
    if (alwaysNew) return t.exactly(item.type);
  }
  if (item === t.numeric && t.isUntyped(source)) return t.doubleType;
  return { item, occurrence: '1' };
}

function castType({ operand, target }: ShapeOf<'cast'>): StaticType {
  if (target.kind === 'list') return { item: { kind: 'atomic', type: target.type }, occurrence: '*' };
  const occurrence = t.mayBeEmpty(operand.facts.type) ? '?' : '1';
  if (target.kind === 'atomic') return t.exactly(target.type, occurrence);
  // xs:error has no values, but the cast of an empty operand still succeeds.
  return { item: target.type.members.length > 0 ? target : t.anyAtomic, occurrence };
}

const promotionOrder: readonly (Family | undefined)[] = ['integer', 'decimal', 'float', 'double'];
const promotedTypes = [xsInteger, xsDecimal, xsFloat, xsDouble];

/** The type in which two numbers are combined or compared, where their static types settle it. */
export function commonNumericType(left: StaticType, right: StaticType): AtomicType | undefined {
  const ranks = [left, right].map((type) => promotionOrder.indexOf(t.familyOfType(type)));
  const rank = Math.max(...ranks);
  if (ranks.includes(-1)) {
    return rank === 3 && t.itemsAre(left, t.numeric) && t.itemsAre(right, t.numeric) ? xsDouble : undefined;
  }
  // Two values that are declared as xs:decimal may both be integers.
  const certainlyDecimal = t.exactTypeOf(left) === xsDecimal || t.exactTypeOf(right) === xsDecimal;
  return rank === 1 && !certainlyDecimal ? undefined : promotedTypes[rank];
}

function arithmeticType({ operator, left, right }: ShapeOf<'arithmetic'>): StaticType {
  if (t.hasNoItems(left.facts.type) || t.hasNoItems(right.facts.type)) return t.neverType;
  if (operator === 'idiv') return t.integerType;
  const types = [left.facts.type, right.facts.type] as const;
  const common = commonNumericType(...types);
  if (common) return t.exactly(common === xsInteger && operator === 'div' ? xsDecimal : common);
  const candidates = [{ kind: 'atomic', type: xsDecimal } as const, t.numeric];
  const item = candidates.find((candidate) => types.every((type) => t.itemsAre(type, candidate)));
  return { item: item ?? t.anyAtomic, occurrence: '1' };
}

function callType({ callee, args }: ShapeOf<'call'>): StaticType {
  const { result } = callee;
  const refined = refinedCallType(callee.name, args.map(typeOfChild));
  if (refined) return refined;
  if (callee.itemsOf) {
    const sources = callee.itemsOf.filter((index) => index < args.length);
    const items = sources.map((index) => args[index].facts.type).reduce(t.either, t.neverType);
    if (!t.hasNoItems(items) && t.itemsAre(items, result.item)) return t.countedAs(items, result);
  }
  return result.item.kind === 'atomic' ? t.exactly(result.item.type, result.occurrence) : result;
}

/** The functions whose result type follows an argument's in a way that a signature cannot say. */
function refinedCallType(name: string, [first, second]: readonly StaticType[]): StaticType | undefined {
  switch (name) {
    case 'fn:error':
    case 'op:fail':
      return t.neverType;
    case 'fn:abs':
    case 'fn:ceiling':
    case 'fn:floor':
    case 'fn:round':
    case 'fn:round-half-to-even':
    case 'op:negate':
    case 'op:plus': {
      const common = commonNumericType(first, first);
      return common && t.exactly(common, t.mayBeEmpty(first) ? '?' : '1');
    }
    case 'fn:root':
      return t.nodeType(undefined, t.mayBeEmpty(first) ? '?' : '1');
    case 'map:keys': {
      const key = first.item.kind === 'map' && first.item.key;
      return key ? { item: key, occurrence: '*' } : undefined;
    }
    case 'op:is':
    case 'op:precedes':
    case 'op:follows':
      return t.mayBeEmpty(first) || t.mayBeEmpty(second) ? undefined : t.booleanType;
    case 'fn:sum':
      if (second) return undefined;
      if (t.exactTypeOf(first) === xsInteger) return t.integerType;
      return t.isUntyped(first) || t.itemsAre(first, t.numeric)
        ? { item: t.numeric, occurrence: '1' }
        : undefined;
    case 'fn:avg':
    case 'fn:min':
    case 'fn:max': {
      const exact = t.isUntyped(first) ? xsDouble : t.exactTypeOf(first);
      const keepsType = exact === xsDouble || (exact === xsInteger && name !== 'fn:avg');
      return keepsType ? t.exactly(exact, t.mayBeEmpty(first) ? '?' : '1') : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether a variable of the other type can hold every value of this one, in the same form. */
export function isWithin(type: StaticType, other: StaticType): boolean {
  const keepsForm = !other.exact || t.hasNoItems(type) || t.exactTypeOf(type) === t.exactTypeOf(other);
  return keepsForm && (t.alwaysMatches(type, other) || (t.hasNoItems(type) && !t.mayBeEmpty(type)));
}
