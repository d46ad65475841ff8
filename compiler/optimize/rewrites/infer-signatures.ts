import { isWithin } from '../../core/infer-type.ts';
import { mayHold, nodesOfKind } from '../../core/kinds.ts';
import { rewrite } from '../../core/make.ts';
import type { CoreModule } from '../../core/module.ts';
import type { Expression, UserFunction, Variable } from '../../core/tree.ts';
import { factsOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import type { StaticType } from '../../types/static-type.ts';
import { callGroups, type Group } from '../analysis/call-graph.ts';
import type { Rewrite } from '../analysis/rewrite.ts';

const oneElement = t.nodeType('element');

/** The variable that is no element where this test fails. */
function variableRuledOutBy(test: Expression): Variable | undefined {
  if (test.kind !== 'instanceOf' || test.operand.kind !== 'variable') return undefined;
  const isCertain = !t.mayBeMany(test.operand.facts.type) && t.alwaysMatches(oneElement, test.required);
  return isCertain ? test.operand.variable : undefined;
}

/**
 * Whether each element among the items is fresh, whatever the others are. That holds for the usual recursive
 * `typeswitch`, which rebuilds elements and returns other nodes as they are.
 */
function hasFreshElements(node: Expression, noElements: ReadonlySet<Variable> = new Set()): boolean {
  if (node.facts.fresh || !t.itemsMayBe(node.facts.type, oneElement.item)) return true;
  switch (node.kind) {
    case 'variable':
      return noElements.has(node.variable);
    case 'let': {
      const aliases = node.bindings
        .filter(({ value }) => value.kind === 'variable' && noElements.has(value.variable))
        .map(({ variable }) => variable);
      return hasFreshElements(
        node.body,
        aliases.length > 0 ? new Set([...noElements, ...aliases]) : noElements,
      );
    }
    case 'for':
      return hasFreshElements(node.body, noElements);
    case 'check':
      return hasFreshElements(node.operand, noElements);
    case 'sequence':
      return node.items.every((item) => hasFreshElements(item, noElements));
    case 'if': {
      const ruledOut = variableRuledOutBy(node.test);
      return (
        hasFreshElements(node.then, noElements) &&
        hasFreshElements(node.else, ruledOut ? new Set(noElements).add(ruledOut) : noElements)
      );
    }
    case 'userCall':
      return node.callee.summary.freshElements;
    default:
      return false;
  }
}

/** A guess about a recursive function that has not settled by then is given up. */
const mostRounds = 4;

function refreshed(tree: Expression): Expression {
  return rewrite(tree, (node) => node);
}

/** For each function, a type for each parameter that covers all the arguments seen so far. */
type Arguments = Map<UserFunction, StaticType[]>;

function noteArguments(tree: Expression, seen: Arguments): void {
  for (const node of nodesOfKind(tree, 'userCall')) {
    const known = seen.get(node.callee);
    seen.set(
      node.callee,
      node.args.map(({ facts }, i) => (known ? t.either(known[i], facts.type) : facts.type)),
    );
  }
}

/** Tries the types of the outer calls on the body, and widens them until its own calls fit too. */
function inferParameters(declared: UserFunction, given: StaticType[]): void {
  const { parameters } = declared;
  const original = parameters.map(({ facts }) => facts.type);
  const assume = (types: readonly StaticType[], isFirst = false): void =>
    parameters.forEach((parameter, i) => {
      // An accumulator starts empty, and one round shows what is added to it.
      const isUsable = !t.hasNoItems(types[i]) || (isFirst && types[i].occurrence === '0');
      const isSharper = isUsable && isWithin(types[i], original[i]);
      parameter.facts = factsOfType(isSharper ? types[i] : original[i]);
    });
  const seen: Arguments = new Map([[declared, given]]);
  for (let round = 0; round < mostRounds; round++) {
    assume(seen.get(declared)!, round === 0);
    const body = refreshed(declared.body!);
    noteArguments(body, seen);
    const fits = (type: StaticType, i: number): boolean =>
      parameters[i].facts.type === original[i] ||
      (!t.hasNoItems(type) && isWithin(type, parameters[i].facts.type));
    if (seen.get(declared)!.every(fits)) {
      declared.body = body;
      return;
    }
  }
  assume(original);
  declared.body = refreshed(declared.body!);
}

/** Starts a recursive function from "never returns", and widens that until the body agrees. */
function inferResult(declared: UserFunction, isRecursive: boolean): void {
  const original = declared.summary.type;
  let guess = isRecursive ? t.neverType : original;
  for (let round = 0; round < mostRounds; round++) {
    declared.summary = { ...declared.summary, type: guess };
    const { type } = (isRecursive ? refreshed(declared.body!) : declared.body!).facts;
    if (!isWithin(type, original) || (t.hasNoItems(type) && !t.mayBeEmpty(type))) break;
    if (!isRecursive || isWithin(type, guess)) {
      if (!isRecursive) declared.summary = { ...declared.summary, type };
      return;
    }
    guess = t.either(guess, type);
  }
  declared.summary = { ...declared.summary, type: original };
}

/** What a group does is what its bodies do besides calling each other. Recursion itself can fail, by its depth. */
function inferEffects({ members, isRecursive }: Group): void {
  const assume = (effects: Partial<UserFunction['summary']>): void =>
    members.forEach((member) => (member.summary = { ...member.summary, ...effects }));
  assume({ createsNodes: false, hasEffect: false, canFail: isRecursive, fresh: true });
  const bodies = members.map(({ body }) => (isRecursive ? refreshed(body!) : body!));
  const facts = bodies.map((body) => body.facts);
  assume({
    createsNodes: facts.some(({ createsNodes }) => createsNodes),
    hasEffect: facts.some(({ hasEffect }) => hasEffect),
    canFail: facts.some(({ canFail }) => canFail),
    fresh: facts.every(({ fresh }) => fresh),
  });
  if (isRecursive) for (const member of members) member.body = refreshed(member.body!);
  assume({ freshElements: true });
  assume({ freshElements: members.every(({ body }) => hasFreshElements(body!)) });
}

function run(module: CoreModule): CoreModule {
  if (module.functions.length === 0) return module;
  const groups = callGroups(module);
  // Other modules call a library's public functions by their declared types.
  const isFree = ({ members }: Group): boolean =>
    members.length === 1 && (module.body !== null || members[0].isPrivate);

  const seen: Arguments = new Map();
  for (const tree of [module.body, ...module.globals.map(({ value }) => value)])
    if (tree) noteArguments(tree, seen);
  for (const group of groups.toReversed()) {
    const given = seen.get(group.members[0]);
    if (given?.length && isFree(group)) inferParameters(group.members[0], given);
    for (const { body } of group.members) noteArguments(body!, seen);
  }
  for (const group of groups) {
    // A body that does not call itself depends on no guess, and is brought up to date once.
    const [first] = group.members;
    const mayBeStale = mayHold(first.body!, 'userCall') || mayHold(first.body!, 'global');
    if (!group.isRecursive && mayBeStale) first.body = refreshed(first.body!);
    if (isFree(group)) inferResult(first, group.isRecursive);
    inferEffects(group);
  }
  for (const global of module.globals) global.value = refreshed(global.value!);
  return { ...module, body: module.body && refreshed(module.body) };
}

/**
 *     declare function local:sum($n) { if ($n = 0) then 0 else $n + local:sum($n - 1) };  local:sum(9)
 *     declare function local:sum($n as xs:integer) as xs:integer { ... }
 *
 * Takes a function's parameter types from all its calls, and its result type, effects and freshness from its body.
 * Always safe.
 */
export const inferSignatures: Rewrite = { name: 'infer-signatures', run };
