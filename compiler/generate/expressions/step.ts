import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import { withAdded } from '../../core/make.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Axis, Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Forms, Sink, Value } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { childMatches, hasNodeType, itemMatches, nodeMatches } from '../generator/item-tests.ts';
import { cursorForms, follow, type Cursor } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';
import {
  childCursorOf,
  childPathOf,
  isAttributeByName,
  isLocalTest,
  listOnPath,
  nameArguments,
  pathForms,
} from '../generator/paths.ts';

const listedAxes: Partial<Record<Axis, RuntimeName>> = {
  attribute: 'attributesOf',
  following: 'followingOf',
  preceding: 'precedingOf',
};

const descendantCursors: Partial<Record<string, RuntimeName>> = {
  element: 'nextElement',
  text: 'nextText',
  node: 'nextDescendant',
};

/** The one attribute that a step names, or its value; else `null`. */
export function namedAttribute(
  step: Expression,
  g: Generator,
  wanted: 'node' | 'value',
): (() => Js) | undefined {
  if (!isAttributeByName(step)) return undefined;
  const { origin } = step;
  const { namespace, local } = step.test;
  return () => {
    const owner = g.single(origin).js;
    const name = [g.namespace(namespace), js.literal(local)];
    const find = (element: Js): Js =>
      wanted === 'node'
        ? js.method(element, 'getAttributeNodeNS', ...name)
        : g.runtime('attributeValue', element, ...name);
    if (t.nodeKindOf(origin.facts.type) !== 'element') {
      const node = g.simple(owner);
      return js.conditional(hasNodeType(node, 'element'), find(node), js.nullValue);
    }
    return wanted === 'value' && owner.type === 'Identifier'
      ? g.shared(`${owner.name} ${namespace} ${local}`, find(owner), `${local}|${local}-text`)
      : find(owner);
  };
}

/** Whether a test asks for elements of one name and no more. */
function isNameTest(test: NodeTest): test is NodeTest & { namespace: string; local: string } {
  return isLocalTest(test) && test.namespace !== undefined;
}

function elementNameOf(test: NodeTest, g: Generator): [namespace: Js, local: Js] | undefined {
  return isNameTest(test) ? [g.namespace(test.namespace), js.literal(test.local)] : undefined;
}

/** For a test of any element, or of those of one local name. */
function elementArguments(test: NodeTest, g: Generator): Js[] | undefined {
  return isLocalTest(test) ? nameArguments(test, g) : childCursorOf(test) === 'childElement' ? [] : undefined;
}

export function stepForms(node: Of<'step'>, g: Generator): Forms {
  const { axis, test, facts } = node;
  const { type } = facts;
  if (axis === 'descendant-or-self' && !t.itemsMayBe(node.origin.facts.type, test))
    return stepForms({ ...node, axis: 'descendant' }, g);
  const attribute = namedAttribute(node, g, 'node');
  if (attribute)
    return {
      single: () => ({ js: attribute(), type }),
      test: () => js.notNull(namedAttribute(node, g, 'value')!()),
    };
  const origin = (): Value => {
    const given = g.single(node.origin);
    return { js: g.simple(given.js), type: t.itemOf(given.type) };
  };
  if (axis === 'self' || axis === 'parent') return oneStepForms(node, origin, g);
  const listed = listedAxes[axis];
  if (listed) {
    const candidates = t.nodeType(axis === 'attribute' ? 'attribute' : undefined, '*');
    const each = (sink: Sink): void => {
      const accept = (candidate: Value): void =>
        g.when(itemMatches(g, candidate, test), () =>
          sink.accept({ js: candidate.js, type: t.itemOf(type) }),
        );
      g.eachIn(g.runtime(listed, g.single(node.origin).js), candidates, { name: sink.name, accept });
    };
    return { each };
  }
  const backwards =
    axis === 'child' || axis.endsWith('sibling')
      ? (sink: Sink) => followBackwards(node, origin().js, sink, g)
      : undefined;
  const exact = exactCursor(node, g);
  if (exact)
    return withAdded(
      cursorForms(g, type, () => exact(origin().js)),
      { backwards, last: lastOf(node, g), count: counter(node, g), ...listForms(node, g) },
    );
  return { each: (sink) => follow(g, cursorOf(axis, test, origin(), g), type, sink), backwards };
}

function listForms(node: Of<'step'>, g: Generator): Forms | undefined {
  const { axis, test, origin } = node;
  if (axis === 'child') return { isListed: true, array: () => listOnPath({ origin, steps: [[test]] }, g) };
  if (axis !== 'descendant' || !isLocalTest(test)) return undefined;
  const array = (): Js => g.runtime('descendantsNamed', g.single(origin).js, ...nameArguments(test, g));
  return { isListed: true, array };
}

function lastOf({ axis, test, origin }: Of<'step'>, g: Generator): Forms['last'] {
  if (axis !== 'child' || test.nodeKind !== 'element') return undefined;
  return () => g.runtime('lastElementChild', g.single(origin).js, ...elementArguments(test, g)!);
}

function counter({ axis, test, origin }: Of<'step'>, g: Generator): Forms['count'] {
  if (axis === 'child' && isLocalTest(test))
    return () => g.runtime('countChildren', g.single(origin).js, ...nameArguments(test, g));
  if (axis !== 'descendant' || test.nodeKind !== 'element') return undefined;
  return () =>
    g.runtime('countNamed', g.single(origin).js, ...(elementNameOf(test, g) ?? [js.nullValue, js.nullValue]));
}

/** For the axes with at most one node. */
function oneStepForms({ axis, test, facts: { type } }: Of<'step'>, origin: () => Value, g: Generator): Forms {
  const candidate = (): [node: Js, passes: Js] => {
    const given = origin();
    if (axis === 'self') return [given.js, itemMatches(g, given, test)];
    const parent = g.simple(parentOf(given, g), 'parent');
    return [parent, js.and(js.notNull(parent), itemMatches(g, { js: parent, type: t.nodeType() }, test))];
  };
  const single = (): Value => {
    if (axis === 'parent' && !test.nodeKind) return { js: parentOf(origin(), g), type };
    const [found, passes] = candidate();
    return { js: js.guarded(passes, found), type };
  };
  const each = (sink: Sink): void => {
    const [found, passes] = candidate();
    g.when(passes, () => sink.accept({ js: found, type: t.itemOf(type) }));
  };
  return { single, each, test: () => candidate()[1] };
}

function followBackwards({ axis, test, facts }: Of<'step'>, origin: Js, sink: Sink, g: Generator): void {
  const [end, link] =
    axis === 'preceding-sibling' ? ['firstChild', 'nextSibling'] : ['lastChild', 'previousSibling'];
  const parent = axis === 'child' ? origin : js.member(origin, 'parentNode');
  const cursor: Cursor = {
    first: js.member(parent, end),
    end: axis === 'child' ? undefined : origin,
    next: (current) => js.member(current!, link),
    accepts: (child) => childMatches(child, test, g),
  };
  g.when(axis === 'child' ? js.literal(true) : js.notNull(parent), () => follow(g, cursor, facts.type, sink));
}

function parentOf(node: Value, g: Generator): Js {
  const kind = t.nodeKindOf(node.type);
  if (kind === 'attribute') return js.member(node.js, 'ownerElement');
  return kind === 'element' ? js.member(node.js, 'parentNode') : g.runtime('parentOf', node.js);
}

/** Where the runtime has a function that finds just the nodes of the step. */
function exactCursor({ axis, test }: Of<'step'>, g: Generator): ((origin: Js) => Cursor) | undefined {
  if (axis === 'child') {
    const find = isLocalTest(test) ? 'childNamed' : childCursorOf(test);
    const name = (): Js[] => (isLocalTest(test) ? nameArguments(test, g) : []);
    return find && ((origin) => ({ next: (after) => g.runtime(find, origin, ...name(), after) }));
  }
  if (axis.endsWith('sibling')) {
    const find = axis === 'following-sibling' ? 'nextElementSibling' : 'previousElementSibling';
    const name = elementArguments(test, g);
    return name && ((origin) => ({ start: origin, next: (current) => g.runtime(find, current, ...name) }));
  }
  if (axis !== 'descendant') return undefined;
  const find = isLocalTest(test)
    ? isNameTest(test)
      ? 'nextNamed'
      : 'nextInAnyNamespace'
    : childCursorOf(test) && descendantCursors[test.nodeKind ?? 'node'];
  const name = (): Js[] => elementNameOf(test, g) ?? (isLocalTest(test) ? [js.literal(test.local)] : []);
  return (
    find && ((origin) => ({ start: origin, next: (current) => g.runtime(find, current, origin, ...name()) }))
  );
}

function cursorOf(axis: Axis, test: NodeTest, origin: Value, g: Generator): Cursor {
  const link =
    (property: string): Cursor['next'] =>
    (current) =>
      js.member(current!, property);
  const asAnyNode: Cursor['accepts'] = (candidate) => nodeMatches(g, candidate, test, false);
  const isElement = test.nodeKind === 'element';
  const asFound: Cursor['accepts'] = (candidate) =>
    itemMatches(g, { js: candidate, type: t.nodeType(isElement ? 'element' : undefined) }, test);
  switch (axis) {
    case 'child': {
      const next = (after?: Js): Js => g.runtime(isElement ? 'childElement' : 'childNode', origin.js, after);
      return { next, accepts: asFound };
    }
    case 'following-sibling':
    case 'preceding-sibling': {
      const next = link(axis === 'following-sibling' ? 'nextSibling' : 'previousSibling');
      return { first: next(origin.js), next, accepts: (sibling) => childMatches(sibling, test, g) };
    }
    case 'ancestor':
      return { first: parentOf(origin, g), next: link('parentNode'), accepts: asAnyNode };
    case 'ancestor-or-self':
      return { first: origin.js, next: (current) => g.runtime('parentOf', current), accepts: asAnyNode };
    default: {
      const name = elementNameOf(test, g);
      const next: Cursor['next'] = (current) =>
        g.runtime(
          name ? 'nextNamed' : isElement ? 'nextElement' : 'nextDescendant',
          current,
          origin.js,
          ...(name ?? []),
        );
      return axis === 'descendant'
        ? { start: origin.js, next, accepts: asFound }
        : { first: origin.js, next, accepts: asAnyNode };
    }
  }
}

export function sortForms(node: Of<'sort'>, g: Generator): Forms {
  const { operand } = node;
  const union = childPathOf(node);
  if (union) return pathForms(union, node, g);
  if (t.itemsAre(operand.facts.type, t.anyNode))
    return {
      array: () =>
        g.runtime('inDocumentOrder', g.array(operand, `unsorted-${nameOfValue(operand)}`), contextParameter),
    };
  return { array: (name) => g.fallible(g.runtime('pathResult', g.array(operand), contextParameter), name) };
}
