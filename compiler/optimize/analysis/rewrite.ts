import { variableBoundTo, variablesBoundBy } from '../../core/children.ts';
import { kindSet, nodesOfKind, type Kind, type Trait } from '../../core/kinds.ts';
import { mapChildren } from '../../core/make.ts';
import { treesOf, type CoreModule, type Settings } from '../../core/module.ts';
import type { Expression, Global, Variable } from '../../core/tree.ts';

/** One named pass. It returns the same module if it changed nothing. */
export interface Rewrite {
  readonly name: string;
  run(module: CoreModule): CoreModule;
  /** What it does to each tree, if it needs to know nothing of the others. */
  readonly rewriteTree?: (tree: Expression, site: Site) => Expression;
}

/** Where an expression stands. */
export interface Site {
  readonly settings: Settings;
  /**
   * A `try` may catch its errors, so which error it raises, and whether, is part of the result. Elsewhere a
   * rewrite may skip what would have failed (XQuery 2.3.4), but never run what would not have run.
   */
  readonly caught: boolean;
  /** It is in the body of a declared function. */
  readonly inFunction: boolean;
  /** To be called by a rewrite that changes something. */
  fired(): void;
  /** Adds a global variable to the module. The passes that are joined to this one do not see it. */
  declare(global: Omit<Global, 'file'>): Global;
}

const sitesInTry = new WeakMap<Site, Site>();

/** The site of an operand. */
export function siteOf(parent: Expression, index: number, site: Site): Site {
  if (site.caught) return site;
  const { kind } = parent;
  if (kind === 'try') return index === 0 && !parent.speculative ? { ...site, caught: true } : site;
  return kind === 'function' ? (sitesInTry.get(site) ?? site) : site;
}

/** Outside any function or `try`. What a pass adds to the module goes into `added`. */
export function topSite(module: CoreModule, fired: () => void, added: Global[] = []): Site {
  return {
    settings: module.settings,
    caught: false,
    inFunction: false,
    fired,
    declare: (global) => added[added.push({ ...global, file: module.source.name }) - 1],
  };
}

/** A pass that treats each tree of a module by itself. */
export function treeRewrite(
  name: string,
  rewriteTree: (tree: Expression, site: Site) => Expression,
): Rewrite {
  const run = (module: CoreModule): CoreModule => {
    let changed = false;
    const added: Global[] = [];
    const outside = topSite(module, () => (changed = true), added);
    // Any function may be called from within a `try`, and a library's from one that is not seen here.
    const inFunction = hasTry(module) ? { ...outside, caught: true } : outside;
    sitesInTry.set(outside, inFunction);
    for (const global of module.globals)
      global.value = rewriteTree(global.value!, global.cache ? inFunction : outside);
    for (const declared of module.functions)
      declared.body = rewriteTree(declared.body!, { ...inFunction, inFunction: true });
    const body = module.body && rewriteTree(module.body, outside);
    return changed
      ? { ...module, globals: [...module.globals, ...added], body }
      : Object.assign(module, { body });
  };
  return { name, run, rewriteTree };
}

/**
 * The same passes, with each run of those on single trees joined into one. A tree then stays in the processor's cache
 * from pass to pass, and the nodes that they replace die young.
 */
export function joined(rewrites: readonly Rewrite[]): Rewrite[] {
  const passes: Rewrite[] = [];
  for (const next of rewrites) {
    const [first, second] = [passes.at(-1)?.rewriteTree, next.rewriteTree];
    if (first && second)
      passes.push(treeRewrite(passes.pop()!.name, (tree, site) => second(first(tree, site), site)));
    else passes.push(next);
  }
  return passes;
}

const modulesWithTry = new WeakMap<Settings, boolean>();

function hasTry(module: CoreModule): boolean {
  if (!modulesWithTry.has(module.settings)) {
    const found = treesOf(module).some((tree) =>
      nodesOfKind(tree, 'try').some(({ speculative }) => !speculative),
    );
    modulesWithTry.set(module.settings, found || module.body === null);
  }
  return modulesWithTry.get(module.settings)!;
}

/**
 * A pass that looks at one node at a time, from the leaves up. A rule returns `undefined` where it does not apply.
 * `needs` are the kinds of which a match holds at least one, so that other subtrees can be skipped.
 */
export function nodeRewrite(
  name: string,
  needs: readonly (Kind | Trait)[],
  rule: (node: Expression, site: Site) => Expression | undefined,
): Rewrite {
  const wanted = kindSet(needs);
  /** After a change to a variable's value, facts must be carried on. */
  const visit = (given: Expression, site: Site, followsChange: boolean): Expression => {
    const node = mapChildren(given, (child, index) => {
      if (!followsChange && (child.facts.kinds & wanted) === 0) return child;
      const visited = visit(child, siteOf(given, index, site), followsChange);
      followsChange ||= visited !== child && variablesBoundBy(given).length > 0;
      return visited;
    });
    const replaced = rule(node, site);
    if (replaced) site.fired();
    return replaced ?? node;
  };
  return treeRewrite(name, (tree, site) =>
    (tree.facts.kinds & wanted) === 0 ? tree : visit(tree, site, false),
  );
}

/** Whether an expression may be evaluated later, elsewhere or not at all. */
export function isMovable({ facts }: Expression, site: Site): boolean {
  return !facts.updating && !facts.hasEffect && !(facts.canFail && site.caught);
}

/** Whether an expression may also be evaluated where it would not have been. */
export function isHarmless({ facts }: Expression): boolean {
  return !facts.updating && !facts.hasEffect && !facts.canFail;
}

/** Rewrites a tree from the leaves up. What the rule notes in `known` of a bound value then holds for its variable. */
export function rewriteKnowing<Knowledge>(
  tree: Expression,
  known: Map<Expression | Variable, Knowledge | undefined>,
  rule: (node: Expression) => Expression,
): Expression {
  const visit = (given: Expression): Expression =>
    rule(
      mapChildren(given, (child, index) => {
        const visited = visit(child);
        const variable = variableBoundTo(given, index);
        if (variable) known.set(variable, known.get(visited));
        return visited;
      }),
    );
  return visit(tree);
}
