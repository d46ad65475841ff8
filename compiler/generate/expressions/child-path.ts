// Several steps to children by name, as in `site/people/person`, are one loop or one call.
import { isReference } from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { nodeKindOf } from '../../types/static-type.ts';
import type { Forms } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { cursorForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import { isLocalTest, namespaceArgument } from './step.ts';

interface ChildPath {
  /** Exactly one node. */
  readonly origin: Expression;
  /** `undefined` for any. */
  readonly namespace: string | undefined;
  readonly locals: readonly string[];
}

const longestPath = 32;

export function childPathOf(node: Expression, room = longestPath): ChildPath | undefined {
  if (node.kind === 'step') {
    const { origin, axis, test } = node;
    return axis === 'child' && isLocalTest(test)
      ? { origin, namespace: test.namespace, locals: [test.local] }
      : undefined;
  }
  if (node.kind !== 'for' || node.position || room === 0) return undefined;
  const rest = childPathOf(node.body, room - 1);
  const first = rest && isReference(rest.origin, node.variable) && childPathOf(node.source, room - 1);
  return first && first.namespace === rest.namespace
    ? { ...first, locals: [...first.locals, ...rest.locals] }
    : undefined;
}

/** The origin, the namespace, and the one local name or else the list of them. */
export function pathArguments({ origin, namespace, locals }: ChildPath, g: Generator): Js[] {
  const names = locals.map(js.literal);
  const hint = [1, 2, 3].map((count) => `${locals.slice(-count).join('-')}-path`).join('|');
  return [
    g.single(origin).js,
    namespaceArgument(namespace, g),
    names.length > 1 ? js.hoisted(hint, js.array(names)) : names[0],
  ];
}

/** `($orders/customer)/card` as `$orders/(customer/card)`, in which the steps are one path. */
function fromEachOrigin(node: Expression): Of<'for'> | undefined {
  if (node.kind !== 'for' || node.source.kind !== 'for' || node.position || node.source.position)
    return undefined;
  const last = childPathOf(node.body);
  if (!last || !isReference(last.origin, node.variable)) return undefined;
  const outer = node.source;
  const first = childPathOf(outer.body);
  if (!first || first.namespace !== last.namespace) return undefined;
  const nested = make({ ...outer, body: make({ ...node, source: outer.body }) });
  return nested.kind === 'for' ? nested : undefined;
}

/** `loops` are the forms of the node as loops within each other. */
export function childPathForms(node: Of<'for'>, loops: Forms, g: Generator): Forms {
  const path = childPathOf(node);
  if (!path) {
    const nested = fromEachOrigin(node);
    return nested ? g.module.formsOf(nested, g) : loops;
  }
  const { each, first } = cursorForms(g, node.facts.type, () => {
    const [given, ...name] = pathArguments(path, g);
    const origin = g.simple(given);
    return { next: (after) => g.runtime('nextOnPath', origin, ...name, after) };
  });
  // Two short loops that are entered again and again are a tenth quicker than the cursor.
  const isShort = path.locals.length === 2 && nodeKindOf(path.origin.facts.type) !== 'document';
  return {
    each: isShort ? loops.each : each,
    push: isShort ? loops.push : undefined,
    count: isShort ? undefined : () => g.runtime('countOnPath', ...pathArguments(path, g)),
    first,
    array: () => g.runtime('elementsOnPath', ...pathArguments(path, g)),
    append: (list) => g.runtime('appendOnPath', list, ...pathArguments(path, g)),
  };
}
