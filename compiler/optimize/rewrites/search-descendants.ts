import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { isRepeatable } from '../analysis/loop-levels.ts';
import { isMovable, nodeRewrite } from '../analysis/rewrite.ts';

/** Paths that each start with a step to the children of `parent`, as paths from the descendants of `origin`. */
function fromDescendants(paths: Expression, parent: Variable, origin: Expression): Expression | undefined {
  switch (paths.kind) {
    case 'sort':
      return fromDescendants(paths.operand, parent, origin);
    case 'sequence': {
      const parts = paths.items.map((item) => fromDescendants(item, parent, origin));
      return parts.every((part) => part !== undefined) ? b.sequence(paths.at, parts) : undefined;
    }
    case 'for': {
      if (paths.position || dependsOn(paths.body, parent)) return undefined;
      const source = fromDescendants(paths.source, parent, origin);
      return source && make({ ...paths, source });
    }
    case 'step':
      return paths.axis === 'child' && b.isReference(paths.origin, parent)
        ? make({ ...paths, origin, axis: 'descendant' })
        : undefined;
    default:
      return undefined;
  }
}

/** The paths as searches, if the nodes that they start from are all the descendants-or-selves of some others. */
function searched(parents: Expression, parent: Variable, paths: Expression): Expression | undefined {
  if (parents.kind === 'sort') return searched(parents.operand, parent, paths);
  if (parents.kind === 'for') {
    const body = searched(parents.body, parent, paths);
    return body && make({ ...parents, body });
  }
  if (parents.kind !== 'step' || parents.axis !== 'descendant-or-self' || parents.test.nodeKind)
    return undefined;
  if (!fromDescendants(paths, parent, parents.origin)) return undefined;
  return b.share('origin', parents.origin, (origin) => fromDescendants(paths, parent, origin)!);
}

/** The same nodes in any order, where some step of a path is such a search. */
function withSearches(path: Expression): Expression | undefined {
  if (path.kind !== 'for' || path.position) return undefined;
  const found = searched(path.source, path.variable, path.body);
  const source = found ? undefined : withSearches(path.source);
  return found ?? (source && make({ ...path, source }));
}

function failsOnlyAtItsStart(path: Expression): boolean {
  return path.kind !== 'for' || (!path.body.facts.canFail && failsOnlyAtItsStart(path.source));
}

/**
 *     $x//(a | b[P])/c
 *     ($x/descendant::a | $x/descendant::b[P])/c
 *
 * A search by name skips through the index in `transform`, and visits each node once in a DOM. The nodes are met in
 * another order before they are sorted, so it needs that no `try` could tell one error from another.
 */
export const searchDescendants = nodeRewrite('search-descendants', ['sort'], (node, site) => {
  if (node.kind !== 'sort' || !t.itemsAre(node.facts.type, t.anyNode)) return undefined;
  const isFree = isRepeatable(node) && (isMovable(node, site) || failsOnlyAtItsStart(node.operand));
  const found = isFree ? withSearches(node.operand) : undefined;
  return found && b.sort(found);
});
