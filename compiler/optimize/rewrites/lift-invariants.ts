import { QName } from '../../../runtime/xdm/qname.ts';
import * as b from '../../core/build.ts';
import { childrenOf, contains } from '../../core/children.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { make, mapChildren } from '../../core/make.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import { freeVariables, variableFor } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { costOf, failsAtOnceIfEver, isRepeated, mayStopShort } from '../analysis/evaluation.ts';
import {
  climbs,
  isRepeatable,
  LoopLevels,
  ownedBy,
  ownedByPart,
  quickWay,
  scanOf,
  type Owned,
} from '../analysis/loop-levels.ts';
import { mappingOf } from '../analysis/mappings.ts';
import { keyedBy } from '../analysis/path-keys.ts';
import { treeRewrite, type Site } from '../analysis/rewrite.ts';

const cheapestLifted = 3;
/** Reading a value that is kept for a whole call takes a lookup. */
const cheapestCached = 20;
const cheapestInScan = 200;

/** A range is a loop, not an array, and may be vast. */
function isRange(node: Expression, stopsShort: boolean): boolean {
  return b.isCall(node, 'op:to') || (node.kind === 'for' && stopsShort && isRange(node.source, stopsShort));
}

/** Whether it only turns an integer variable into text, which the engine remembers by itself. */
function isSpelling(node: Expression): boolean {
  const operand = b.isCall(node, 'fn:string') && node.args[0];
  return operand && operand.kind === 'variable' && t.alwaysMatches(operand.facts.type, t.integerType);
}

function isWorthLifting(node: Expression, stopsShort: boolean): boolean {
  if (
    !isRepeatable(node) ||
    t.hasNoItems(node.facts.type) ||
    isRange(node, stopsShort) ||
    node.kind === 'tuple' ||
    isSpelling(node)
  )
    return false;
  return costOf(node) >= cheapestLifted && (!stopsShort || failsAtOnceIfEver(node));
}

/** The functions that take constant time on a sequence that is held already. */
const peeks = /^(fn:(count|exists|empty|boolean|not|head|tail|subsequence)|op:(item-at|last|assume))$/;

/** Whether the time of an expression grows with the document, or with a sequence that it is given. */
function walks(tree: Expression): boolean {
  const readsAll = (node: Expression): boolean =>
    node.kind === 'step'
      ? t.mayBeMany(node.facts.type) && !climbs(node) && node.axis !== 'attribute'
      : !(node.kind === 'call' && peeks.test(node.callee.name)) &&
        node.kind !== 'userCall' &&
        node.kind !== 'sequence' &&
        childrenOf(node).some((child) => child.kind === 'variable' && t.mayBeMany(child.facts.type));
  return contains(tree, readsAll);
}

function isLookup(node: Expression): boolean {
  return b.isCall(node, 'op:lookup', 'op:lookup-all', 'map:get', 'array:get');
}

/** Whether a value follows from the tree of one node alone, and so stays right from call to call. */
function lasts(node: Expression): boolean {
  const [only, second] = freeVariables(node);
  const needsCall = (part: Expression): boolean =>
    /^(global|userCall|function|lambda)$/.test(part.kind) ||
    (part.kind === 'atomize' && part.typed) ||
    (part.kind === 'call' &&
      (part.callee.needs?.includes('context') === true ||
        (part.constants !== undefined && !b.isCall(part, 'op:index', 'op:key')) ||
        part.args.some((_, i) => part.callee.parameters[i]?.name === 'collation')));
  return (
    only !== undefined && !second && t.itemsAre(only.facts.type, t.anyNode) && !contains(node, needsCall)
  );
}

/** An index that a call makes only once is still worth an owner if it can outlast the call. */
function ownedByTree(index: Expression): Owned | undefined {
  const [variable] = freeVariables(index);
  const owner = nodesOfKind(index, 'call').find((call) => b.isCall(call, 'op:context-node'));
  const owned = variable ? ownedBy(index, variable) : owner && ownedByPart(index, owner);
  return owned && lasts(owned.body) ? owned : undefined;
}

/** A total or an index of the items that share a key. An index gives the same sequence each time for a large group. */
function ownedByGroup(node: Expression, levels: LoopLevels, level: number): Owned | undefined {
  if (
    node.kind !== 'call' ||
    !/^(fn:(sum|avg|min|max|count|distinct-values)|op:index)$/.test(node.callee.name)
  )
    return undefined;
  let group = mappingOf(node.args[0]).source;
  while (group.kind === 'sort') group = mappingOf(group.operand).source;
  const probe = quickWay(group);
  const isGroup = b.isCall(probe, 'op:probe') && /^(=|eq|is)$/.test(probe.constants!.join());
  const owned = isGroup ? ownedByPart(node, group) : undefined;
  return owned && levels.of(owned.body, owned.parameter) < level ? owned : undefined;
}

/** Whether a path is only searched or picked from, which takes no walk once its nodes are held. */
function isLookedInto(node: Expression, parent: Expression | undefined): boolean {
  if (!parent || mayHold(node, 'call') || childrenOf(parent)[0] !== node) return false;
  return (
    b.isCall(parent, 'op:beside') ||
    (b.isCall(parent, 'op:item-at', 'fn:subsequence') && mayHold(parent.args[1], 'variable'))
  );
}

/** An index that the runtime can build from a description. */
function described({ owner, parameter, body }: Owned): Expression | undefined {
  const entries = b.isCall(body, 'op:index') && body.args[0];
  if (!entries || entries.kind !== 'for' || entries.body.kind !== 'tuple') return undefined;
  const [, given, second] = entries.body.values;
  const strings = b.isCall(given, 'op:key') ? given.args[0] : given;
  if (second || strings.kind !== 'convert' || t.familyOfType(strings.facts.type) !== 'string')
    return undefined;
  const keyed = keyedBy(entries.source, entries.variable, strings.operand);
  return keyed && b.isReference(keyed.start, parameter)
    ? b.call(body.at, 'op:index-by-key', [owner], [keyed.key])
    : undefined;
}

/** Such an index waits for its first search by itself, and so can be bound at once. */
function builtLate(node: Expression): Expression {
  return b.isCall(node, 'op:index-by-key')
    ? make({ ...node, constants: [node.constants![0], 'lazily'] })
    : node;
}

/** The expression as one that is computed once for each value of its owner, if that is likely to pay. */
function recalled(
  node: Expression,
  levels: LoopLevels,
  level: number,
  parent?: Expression,
): Expression | undefined {
  const isIndex = b.isCall(node, 'op:index');
  if (!isIndex && level === 0) return undefined;
  const owned =
    levels.owned(node, level, isIndex || isLookedInto(node, parent) ? 'possible' : 'likely') ??
    (level === 0 ? ownedByTree(node) : ownedByGroup(node, levels, level));
  if (!owned || !(walks(owned.body) || (isIndex && contains(owned.body, isLookup)))) return undefined;
  const index = described(owned);
  if (index) return index;
  const { owner, parameter, body } = owned;
  const indexName = `index-${nameOfValue(body).replace(/-index$/, '')}`;
  const name = isIndex
    ? `${indexName}|${indexName}-in-${parameter.name}`
    : `${nameOfValue(body)}-of-${parameter.name}`;
  return b.call(
    node.at,
    'op:recall',
    [b.lambda(name, [parameter], body), owner],
    [isIndex && lasts(body)],
    body.facts.type,
  );
}

/** The step of a fold is the body of its loop, so what is lifted out of it goes before the fold. */
function withPlainStep(node: Expression): Expression {
  if (!b.isCall(node, 'op:fold') || node.args[2].kind !== 'let') return node;
  const [items, zero, { at, bindings, body }] = node.args as [Expression, Expression, Of<'let'>];
  return b.bind(at, bindings, make({ ...node, args: [items, zero, body] }));
}

/** A global variable that keeps a value for the whole call. */
function cached(value: Expression, site: Site): Expression {
  const { at, facts } = value;
  const global = site.declare({
    name: new QName('', nameOfValue(value)),
    at,
    isPrivate: true,
    documentation: undefined,
    declaredType: null,
    external: false,
    hasDefault: false,
    type: facts.type,
    value,
    cache: true,
  });
  return make({ kind: 'global', at, global });
}

/** A scan seldom runs, and reads best whole. So what it goes through stays in place, and so does whatever is cheap. */
function keepInScan(node: Expression, isScanned: boolean, kept: Set<Expression>): void {
  if (b.isCall(node, 'op:index', 'op:value-set')) return;
  if (isScanned || costOf(node) < cheapestInScan) kept.add(node);
  childrenOf(node).forEach((child, index) => keepInScan(child, isScanned && !isRepeated(node, index), kept));
}

/** Whether two expressions are the same steps, or the same index, from the same nodes. `items` pairs their loops' variables. */
function isSamePath(a: Expression, c: Expression, items = new Map<Variable, Variable>()): boolean {
  if (a.kind !== c.kind || a.facts.size !== c.facts.size) return false;
  if (a.kind === 'variable') return b.isReference(c, items.get(a.variable) ?? a.variable);
  if (a.kind === 'for') items.set(a.variable, (c as Of<'for'>).variable);
  const detailOf = (node: Expression): string | undefined => {
    if (node.kind === 'step')
      return node.test.schemaTest ? undefined : JSON.stringify([node.axis, node.test]);
    if (node.kind === 'for') return node.position ? undefined : 'for';
    return b.isCall(node, 'op:index-by-key') ? JSON.stringify(node.constants) : undefined;
  };
  const detail = detailOf(a);
  return (
    detail !== undefined &&
    detail === detailOf(c) &&
    childrenOf(a).every((child, i) => isSamePath(child, childrenOf(c)[i], items))
  );
}

function liftIn(tree: Expression, site: Site): Expression {
  const levels = new LoopLevels(site.inFunction);
  const kept = new Set<Expression>();

  /** `outside[n]` takes the bindings for just outside the loop that starts level n + 1. */
  const visit = (
    given: Expression,
    outside: readonly (Binding[] | null)[],
    stopsShort: boolean,
    parent?: Expression,
  ): Expression => {
    if (given.kind === 'literal' || given.kind === 'variable') return mapChildren(given, (child) => child);
    // What is kept for a lambda is found by its identity, so it is made as seldom as it can be.
    const isKey = given.kind === 'lambda' && parent !== undefined && !b.isCall(parent, 'op:fold');
    const scan = scanOf(given);
    if (scan) keepInScan(scan, true, kept);
    const mayGain =
      given.kind !== 'lambda' && !kept.has(given) && (outside.length > 0 || b.isCall(given, 'op:index'));
    const isWorthwhile = isKey || (mayGain && isWorthLifting(given, stopsShort));
    let level = isWorthwhile ? levels.of(given) : outside.length;
    if (outside[level] === null && !isKey && (costOf(given) < cheapestCached || given.kind === 'global'))
      level++;
    if (level < outside.length) {
      const value = builtLate(visit(given, outside.slice(0, level), false));
      if (isKey && value.kind === 'lambda' && freeVariables(value).size === 0) return value;
      site.fired();
      const bindings = outside[level];
      if (bindings === null) return cached(value, site);
      const known = bindings.slice(-16).find((binding) => isSamePath(binding.value, value));
      if (known) return b.reference(given.at, known.variable);
      const variable = variableFor(nameOfValue(given), value);
      levels.bind(variable, level);
      bindings.push({ variable, value, lazy: !isKey });
      return b.reference(given.at, variable);
    }
    const isOwnBody = parent?.kind === 'lambda' && parent.parameters.length === 1;
    const node =
      (isWorthwhile && !isKey && !isOwnBody && recalled(given, levels, outside.length, parent)) || given;
    if (node !== given) site.fired();
    const lifted: Binding[] = [];
    const rewritten = mapChildren(node, (child, index) => {
      levels.enter(node, index, outside.length);
      return visit(
        child,
        isRepeated(node, index) ? [...outside, lifted] : outside,
        mayStopShort(node, stopsShort),
        node,
      );
    });
    return lifted.length === 0 ? withPlainStep(rewritten) : b.bind(node.at, lifted, withPlainStep(rewritten));
  };
  return visit(tree, site.inFunction ? [null] : [], false);
}

/**
 *     for $x in S return $x/@id = //ref/@to
 *     let lazy $to := //ref/@to return for $x in S return $x/@id = $to
 *
 *     //x[@n = max(../x/@n)]
 *     //x[@n = op:recall(lambda($parent) max($parent/x/@n), ..)]
 *
 * The value is computed where the expression stood, the first time that it is reached, so its errors stay where
 * they were. What a function's body computes alike in every call is kept for the whole call of the module. What varies
 * only with a node or sequence that comes back, such as a parent, is kept for each of those. An expression that
 * creates nodes is never lifted.
 */
export const liftInvariants = treeRewrite('lift-invariants', liftIn);
