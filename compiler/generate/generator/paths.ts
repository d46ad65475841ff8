// Several steps downwards, as in `people/person/(name | alias)/text()`, are one loop or one call.
import { xmlnsNamespace } from '../../../runtime/base/dom.ts';
import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import { call, conditional, isChildUnion, isReference } from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import type { Forms } from './forms.ts';
import type { Generator } from './generator.ts';
import { isElaborate } from './item-tests.ts';
import { cursorForms } from './shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

interface ChildPath {
  /** Any number of nodes. */
  readonly origin: Expression;
  /** The alternatives of each step. */
  readonly steps: readonly (readonly NodeTest[])[];
}

const longestPath = 32;

const childCursors: Partial<Record<string, RuntimeName>> = {
  element: 'childElement',
  text: 'childText',
  node: 'childNode',
};

/** For a test of nothing but the kind. */
export function childCursorOf(test: NodeTest): RuntimeName | undefined {
  const isPlain = test.local === undefined && test.namespace === undefined && !isElaborate(test);
  return isPlain ? childCursors[test.nodeKind ?? 'node'] : undefined;
}

/** Whether a test asks for elements of one local name, in one namespace or in any, and no more. */
export function isLocalTest(test: NodeTest): test is NodeTest & { local: string } {
  return test.nodeKind === 'element' && test.local !== undefined && !isElaborate(test);
}

export function isAttributeByName(
  node: Expression,
): node is Of<'step'> & { test: { namespace: string; local: string } } {
  if (node.kind !== 'step' || node.axis !== 'attribute' || isElaborate(node.test)) return false;
  const { nodeKind, namespace, local } = node.test;
  return (
    nodeKind === 'attribute' && local !== undefined && namespace !== undefined && namespace !== xmlnsNamespace
  );
}

function namespaceArgument(namespace: string | undefined, g: Generator): Js {
  return namespace === undefined ? js.imported('anyNamespace') : g.namespace(namespace);
}

export function nameArguments(
  { namespace, local }: Pick<NodeTest, 'namespace' | 'local'>,
  g: Generator,
): Js[] {
  return [namespaceArgument(namespace, g), js.literal(local!)];
}

export function childPathOf(node: Expression, room = longestPath): ChildPath | undefined {
  if (node.kind === 'step') {
    const { origin, axis, test } = node;
    return axis === 'child' && (isLocalTest(test) || childCursorOf(test))
      ? { origin, steps: [[test]] }
      : undefined;
  }
  if (node.kind === 'sort' && isChildUnion(node.operand)) {
    const { items } = node.operand;
    return { origin: items[0].origin, steps: [items.map(({ test }) => test)] };
  }
  if (node.kind !== 'for' || node.position || room === 0) return undefined;
  const rest = childPathOf(node.body, room - 1);
  if (!rest || !isReference(rest.origin, node.variable)) return undefined;
  const first = childPathOf(node.source, room - 1);
  return { origin: first?.origin ?? node.source, steps: [...(first?.steps ?? []), ...rest.steps] };
}

/** The namespace of the first name, and the runtime's `Path`. */
function pathArguments({ steps }: ChildPath, g: Generator): Js[] {
  const { namespace } = steps.flat().find(isLocalTest) ?? { namespace: '' };
  const nameOf = (test: NodeTest, isShort: boolean): Js =>
    isShort ? js.literal(test.local!) : js.array(nameArguments(test, g));
  const parts = steps.map((tests) => {
    const cursor = childCursorOf(tests[0]);
    if (cursor) return js.imported(cursor);
    const isShort = tests.every((test) => test.namespace === namespace);
    const names = tests.map((test) => nameOf(test, isShort));
    return names.length > 1 ? js.callWith(js.imported('anyOf'), names) : names[0];
  });
  const words = steps.map((tests) =>
    [...new Set(tests.map(({ local, nodeKind }) => local ?? nodeKind ?? 'node'))].slice(0, 2).join('-or-'),
  );
  const counts = isLocalTest(steps.at(-1)![0]) ? [1, 2, 3] : [2, 3, 4];
  const hint = counts.map((count) => `${words.slice(-count).join('-')}-path`).join('|');
  return [namespaceArgument(namespace, g), js.hoisted(hint, js.array(parts))];
}

function endsInText({ steps }: ChildPath): boolean {
  return childCursorOf(steps.at(-1)![0]) === 'childText';
}

export function listOnPath(path: ChildPath, g: Generator): Js {
  const origins = g.stored(path.origin, path.origin.facts.type);
  const [[first, other], ...rest] = path.steps;
  const isShort =
    !other && isLocalTest(first) && (rest.length === 0 || (rest.length === 1 && endsInText(path)));
  return isShort
    ? g.runtime(rest.length === 0 ? 'childrenNamed' : 'textsOfChildren', origins, ...nameArguments(first, g))
    : g.runtime('nodesOnPath', origins, ...pathArguments(path, g));
}

/** For a path from exactly one node. */
export function pathForms(path: ChildPath, { facts }: Expression, g: Generator): Forms {
  const { each, first } = cursorForms(g, facts.type, () => {
    const origin = g.simple(g.single(path.origin).js);
    return { next: (after) => g.runtime('nextOnPath', origin, ...pathArguments(path, g), after) };
  });
  const count = (): Js => g.runtime('countOnPath', g.single(path.origin).js, ...pathArguments(path, g));
  return { each, first, count, array: () => listOnPath(path, g), isListed: true };
}

/** For `$lines/@price`, atomized or not: the call that lists those attributes or their values. */
export function listedAttributes(
  node: Expression,
  g: Generator,
  wanted: 'nodes' | 'values',
): (() => Js) | undefined {
  if (node.kind !== 'for' || !t.mayBeMany(node.source.facts.type)) return undefined;
  const { variable, source, body } = node;
  const step = wanted === 'nodes' ? body : body.kind === 'atomize' && body.facts.type.exact && body.operand;
  if (!step || !isAttributeByName(step) || !isReference(step.origin, variable) || !g.isListed(source))
    return undefined;
  const { namespace, local } = step.test;
  const list = wanted === 'nodes' ? 'attributesNamed' : 'attributeValues';
  return () => g.runtime(list, g.array(source), g.namespace(namespace), js.literal(local));
}

/** `($orders/customer)/card` as `$orders/(customer/card)`, in which the steps are a path from one node. */
function fromEachOrigin(node: Of<'for'>): Expression | undefined {
  const outer = node.source;
  if (outer.kind !== 'for' || !childPathOf(outer)) return undefined;
  return make({ ...outer, at: node.at, body: make({ ...node, source: outer.body }) });
}

/** `loops` are the forms of the node as loops within each other. */
export function childPathForms(node: Of<'for'>, loops: Forms, g: Generator): Forms {
  const { at, variable, position, source, body } = node;
  // That an attribute is there can be seen without its node.
  if (isAttributeByName(source) && !position && !dependsOn(body, variable))
    return g.module.formsOf(conditional(call(at, 'fn:exists', [source]), body), g);
  const path = t.mayBeMany(node.facts.type) ? childPathOf(node) : undefined;
  if (!path) {
    const array = listedAttributes(node, g, 'nodes');
    return array ? { each: loops.each, array, isListed: true } : loops;
  }
  const { type, distinct } = path.origin.facts;
  if (type.occurrence === '1') {
    const forms = pathForms(path, node, g);
    // Two short loops that are entered again and again are a tenth quicker than the cursor.
    const isShort = path.steps.length === 2 && t.nodeKindOf(type) !== 'document';
    return isShort
      ? { ...forms, each: loops.each, first: endsInText(path) ? undefined : forms.first }
      : forms;
  }
  const nested = fromEachOrigin(node);
  if (nested) return g.module.formsOf(nested, g);
  // From a node that comes many times, each walk counts against the budget.
  if (t.mayBeMany(type) && !(distinct && g.isListed(path.origin))) return loops;
  return { each: loops.each, array: () => listOnPath(path, g), isListed: true };
}
