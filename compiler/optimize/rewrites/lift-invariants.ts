import { QName } from '../../../runtime/xdm/qname.ts';
import * as b from '../../core/build.ts';
import { make, mapChildren } from '../../core/make.ts';
import type { CoreModule } from '../../core/module.ts';
import type { Binding, Expression, Global } from '../../core/tree.ts';
import { variableFor } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { costOf, failsAtOnceIfEver, isRepeated, mayStopShort } from '../analysis/evaluation.ts';
import { isRepeatable, LoopLevels } from '../analysis/loop-levels.ts';
import { treeRewrite, type Rewrite, type Site } from '../analysis/rewrite.ts';

const cheapestLifted = 3;
/** Reading a value that is kept for a whole call takes a lookup. */
const cheapestCached = 20;

/** A range is a loop, not an array, and may be vast. */
function isRange(node: Expression, stopsShort: boolean): boolean {
  return b.isCall(node, 'op:to') || (node.kind === 'for' && stopsShort && isRange(node.source, stopsShort));
}

function isWorthLifting(node: Expression, stopsShort: boolean): boolean {
  if (
    !isRepeatable(node) ||
    t.hasNoItems(node.facts.type) ||
    isRange(node, stopsShort) ||
    node.kind === 'tuple'
  )
    return false;
  return costOf(node) >= cheapestLifted && (!stopsShort || failsAtOnceIfEver(node));
}

function nameFor(node: Expression): string {
  const { item } = node.facts.type;
  return b.isCall(node, 'op:index') ? 'index' : item.kind === 'node' && item.local ? item.local : 'invariant';
}

function liftIn(tree: Expression, site: Site, cache: (value: Expression) => Expression): Expression {
  const levels = new LoopLevels(site.inFunction);

  /** `outside[n]` takes the bindings for just outside the loop that starts level n + 1. */
  const visit = (
    node: Expression,
    outside: readonly (Binding[] | null)[],
    stopsShort: boolean,
  ): Expression => {
    if (node.kind === 'literal' || node.kind === 'variable') return mapChildren(node, (child) => child);
    let level = outside.length > 0 && isWorthLifting(node, stopsShort) ? levels.of(node) : outside.length;
    if (outside[level] === null && (costOf(node) < cheapestCached || node.kind === 'global')) level++;
    if (level < outside.length) {
      site.fired();
      const value = visit(node, outside.slice(0, level), false);
      const bindings = outside[level];
      if (bindings === null) return cache(value);
      const variable = variableFor(nameFor(node), value);
      levels.bind(variable, level);
      bindings.push({ variable, value, lazy: true });
      return b.reference(node.at, variable);
    }
    const lifted: Binding[] = [];
    const rewritten = mapChildren(node, (child, index) => {
      levels.enter(node, index, outside.length);
      return visit(
        child,
        isRepeated(node, index) ? [...outside, lifted] : outside,
        mayStopShort(node, stopsShort),
      );
    });
    return b.bind(node.at, lifted, rewritten);
  };
  return visit(tree, site.inFunction ? [null] : [], false);
}

function run(module: CoreModule): CoreModule {
  const cached: Global[] = [];
  const cache = (value: Expression): Expression => {
    const { at, facts } = value;
    const header = {
      name: new QName('', nameFor(value)),
      at,
      file: module.source.name,
      isPrivate: true,
      documentation: undefined,
    };
    const global = {
      ...header,
      declaredType: null,
      external: false,
      hasDefault: false,
      type: facts.type,
      value,
      cache: true,
    };
    cached.push(global);
    return make({ kind: 'global', at, global });
  };
  const lifted = treeRewrite('', (tree, site) => liftIn(tree, site, cache)).run(module);
  return cached.length === 0 ? lifted : { ...lifted, globals: [...lifted.globals, ...cached] };
}

/**
 *     for $x in S return $x/@id = //ref/@to
 *     let lazy $to := //ref/@to return for $x in S return $x/@id = $to
 *
 * The value is computed where the expression stood, the first time that it is reached, so its errors stay where
 * they were. What a function's body computes alike in every call is kept for the whole call of the module. An
 * expression that creates nodes is never lifted.
 */
export const liftInvariants: Rewrite = { name: 'lift-invariants', run };
