import { XQueryError } from '../../../runtime/base/error.ts';
import * as runtime from '../../../runtime/internal.ts';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import type { AtomicItem } from '../../../runtime/xdm/item.ts';
import * as b from '../../core/build.ts';
import { recipeOf } from '../../core/schema.ts';
import type { ArithmeticOperator, ComparisonOperator, Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { nodeRewrite, type Site } from '../analysis/rewrite.ts';

const longestFolded = 200;

const arithmetic: Record<ArithmeticOperator, (left: AtomicItem, right: AtomicItem) => AtomicItem> = {
  '+': runtime.add,
  '-': runtime.subtract,
  '*': runtime.multiply,
  div: runtime.divide,
  idiv: runtime.idiv,
  mod: runtime.mod,
};

const comparisons: Record<ComparisonOperator, (sign: number) => boolean> = {
  eq: (sign) => sign === 0,
  ne: (sign) => sign !== 0,
  lt: (sign) => sign < 0,
  le: (sign) => sign <= 0,
  gt: (sign) => sign > 0,
  ge: (sign) => sign >= 0,
};

/** A literal whose meaning does not depend on the implicit timezone or on a schema. */
function plainValue(node: Expression): AtomicItem | undefined {
  if (node.kind !== 'literal') return undefined;
  const { value } = node;
  return typeof value !== 'object' || runtime.isNumeric(value) ? value : undefined;
}

/** A function of single strings, booleans and numbers that needs nothing else. */
function callValue({ callee, args, constants }: Of<'call'>): AtomicItem | undefined {
  const { parameters, result, needs, hasEffect, implementation } = callee;
  const implemented = (runtime as Record<string, unknown>)[implementation];
  const needsMore =
    needs ||
    constants ||
    hasEffect ||
    parameters.some(({ name }) => name === 'pattern' || name === 'collation');
  if (
    needsMore ||
    typeof implemented !== 'function' ||
    t.mayBeMany(result) ||
    !t.isAtomicItemType(result.item)
  )
    return undefined;
  const values: unknown[] = [];
  for (const [i, arg] of args.entries()) {
    const value = plainValue(arg);
    if (value === undefined) return undefined;
    const { type } = parameters[Math.min(i, parameters.length - 1)];
    const form = type.item.kind !== 'atomic' ? value : runtime.castToPayload(value, type.item.type);
    values.push(t.mayBeMany(type) ? [form] : form);
  }
  const value = implemented(...values) as AtomicItem | null;
  if (value === null) return undefined;
  return result.item.kind === 'atomic' ? runtime.box(result.item.type, value as string) : value;
}

function valueOf(node: Expression, { settings }: Site): AtomicItem | undefined {
  switch (node.kind) {
    case 'arithmetic':
    case 'compare': {
      const [left, right] = [plainValue(node.left), plainValue(node.right)];
      if (left === undefined || right === undefined) return undefined;
      if (node.kind === 'arithmetic') return arithmetic[node.operator](left, right);
      if (typeof left === 'string' && settings.defaultCollation !== codepointCollationUri) return undefined;
      return comparisons[node.operator](runtime.compareValues(left, right));
    }
    case 'cast': {
      const value = plainValue(node.operand);
      if (value === undefined || node.target.kind !== 'atomic' || recipeOf(node.target.type))
        return undefined;
      return runtime.castAtomic(
        value,
        node.target.type,
        runtime.prefixResolver(Object.setPrototypeOf(Object.fromEntries(node.namespaces), null)),
      );
    }
    case 'convert': {
      const value = plainValue(node.operand);
      return value === undefined || node.item.kind === 'function' || settings.schema
        ? undefined
        : runtime.convertAtomic(value, node.item, node.role);
    }
    case 'call':
      return callValue(node);
    default:
      return undefined;
  }
}

/**
 *     2 * 3 + string-length("abc")
 *     9
 *
 * An expression that fails stays as it is, to fail if it is reached.
 */
export const foldConstants = nodeRewrite('fold-constants', ['constant'], (node, site) => {
  try {
    const value = valueOf(node, site);
    return value === undefined || runtime.atomicToString(value).length > longestFolded
      ? undefined
      : b.literal(node.at, value);
  } catch (error) {
    if (error instanceof XQueryError) return undefined;
    throw error;
  }
});
