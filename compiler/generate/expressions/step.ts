import { ELEMENT, xmlnsNamespace } from '../../../runtime/base/dom.ts';
import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import type { Axis, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Forms, Sink, Value } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { childMatches, isElaborate, itemMatches, nodeMatches } from '../generator/item-tests.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

/** How to go through the candidates on an axis. */
interface Cursor {
  readonly first: Js;
  /** What comes after the last, where that is not `null`. */
  readonly end?: Js;
  next(current: Js): Js;
  /** Whether a candidate is on the axis and passes the test. */
  accepts(candidate: Js): Js;
}

const listedAxes: Partial<Record<Axis, RuntimeName>> = {
  attribute: 'attributesOf',
  following: 'followingOf',
  preceding: 'precedingOf',
};

/** The one attribute that a step names, or its value; else `null`. */
export function namedAttribute(
  { axis, test, origin }: Of<'step'>,
  g: Generator,
  wanted: 'node' | 'value',
): (() => Js) | undefined {
  const { nodeKind, namespace, local } = test;
  const isNamed =
    axis === 'attribute' && nodeKind === 'attribute' && namespace !== undefined && local !== undefined;
  if (!isNamed || isElaborate(test) || namespace === xmlnsNamespace) return undefined;
  return () => {
    const owner = g.single(origin).js;
    const name = [js.literal(namespace || null), js.literal(local)];
    const find = (element: Js): Js =>
      wanted === 'node'
        ? js.method(element, 'getAttributeNodeNS', ...name)
        : g.runtime('attributeValue', element, ...name);
    if (t.nodeKindOf(origin.facts.type) === 'element') return find(owner);
    const node = g.simple(owner, 'node');
    return js.conditional(
      js.binary(js.member(node, 'nodeType'), '===', js.literal(ELEMENT)),
      find(node),
      js.nullValue,
    );
  };
}

export function stepForms(node: Of<'step'>, g: Generator): Forms {
  const { axis, test } = node;
  const attribute = namedAttribute(node, g, 'node');
  if (attribute) return { single: () => ({ js: attribute(), type: node.facts.type }) };
  const type = t.itemOf(node.facts.type);

  const each = (sink: Sink): void => {
    const given = g.single(node.origin);
    const origin: Value = { js: g.simple(given.js, 'node'), type: t.itemOf(given.type) };
    const name = sink.name ?? test.local ?? 'node';
    const offer = (candidate: Value): void =>
      g.when(itemMatches(g, candidate, test), () => sink.accept({ js: candidate.js, type }));
    const listed = listedAxes[axis];
    if (axis === 'self') {
      offer(origin);
    } else if (axis === 'parent') {
      const parent = g.simple(parentOf(origin, g), name);
      g.when(js.notNull(parent), () => offer({ js: parent, type: t.nodeType() }));
    } else if (listed) {
      const candidates = t.nodeType(axis === 'attribute' ? 'attribute' : undefined, '*');
      g.eachIn(g.runtime(listed, origin.js), candidates, { name, accept: offer });
    } else {
      follow(cursorOf(axis, test, origin, g), name, g, (found) => sink.accept({ js: found, type }));
    }
  };
  const backwards = (sink: Sink): void => {
    const given = g.single(node.origin);
    const origin = g.simple(given.js, 'node');
    const [end, link] =
      axis === 'preceding-sibling' ? ['firstChild', 'nextSibling'] : ['lastChild', 'previousSibling'];
    const cursor: Cursor = {
      first: js.member(axis === 'child' ? origin : js.member(origin, 'parentNode'), end),
      end: axis === 'child' ? undefined : origin,
      next: (current) => js.member(current, link),
      accepts: (child) => childMatches(child, test, g),
    };
    g.when(axis === 'child' ? js.literal(true) : js.notNull(js.member(origin, 'parentNode')), () =>
      follow(cursor, sink.name ?? test.local ?? 'node', g, (found) => sink.accept({ js: found, type })),
    );
  };
  return { each, backwards: axis === 'child' || axis.endsWith('sibling') ? backwards : undefined };
}

function follow(
  { first, end = js.nullValue, next, accepts }: Cursor,
  name: string,
  g: Generator,
  action: (node: Js) => void,
): void {
  const current = g.name(name);
  const body = g.block(() => {
    g.when(js.not(accepts(current)), () => g.emit(js.skip()));
    action(current);
  });
  g.emit(
    js.forLoop(current, first, js.binary(current, '!==', end), js.assignment(current, next(current)), body),
  );
}

function parentOf(node: Value, g: Generator): Js {
  const kind = t.nodeKindOf(node.type);
  if (kind === 'attribute') return js.member(node.js, 'ownerElement');
  return kind === 'element' ? js.member(node.js, 'parentNode') : g.runtime('parentOf', node.js);
}

/** The namespace and the local name, if the test asks for elements of one name and no more. */
function elementNameOf(test: NodeTest): [Js, Js] | undefined {
  const { nodeKind, namespace, local } = test;
  if (nodeKind !== 'element' || namespace === undefined || local === undefined || isElaborate(test))
    return undefined;
  return [js.literal(namespace || null), js.literal(local)];
}

function cursorOf(axis: Axis, test: NodeTest, origin: Value, g: Generator): Cursor {
  const link =
    (property: string): Cursor['next'] =>
    (current) =>
      js.member(current, property);
  const asChild: Cursor['accepts'] = (child) => childMatches(child, test, g);
  const asAnyNode: Cursor['accepts'] = (candidate) => nodeMatches(g, candidate, test, false);
  const name = elementNameOf(test);
  switch (axis) {
    case 'child':
      // The kinds of node at the top of a document would make the runtime's one loop megamorphic.
      if (name && t.nodeKindOf(origin.type) === 'element') {
        return {
          first: g.runtime('childNamed', origin.js, ...name),
          next: (current) => g.runtime('childNamed', origin.js, ...name, current),
          accepts: () => js.literal(true),
        };
      }
      return { first: js.member(origin.js, 'firstChild'), next: link('nextSibling'), accepts: asChild };
    case 'following-sibling':
    case 'preceding-sibling': {
      const next = link(axis === 'following-sibling' ? 'nextSibling' : 'previousSibling');
      return { first: next(origin.js), next, accepts: asChild };
    }
    case 'ancestor':
      return { first: parentOf(origin, g), next: link('parentNode'), accepts: asAnyNode };
    case 'ancestor-or-self':
      return { first: origin.js, next: (current) => g.runtime('parentOf', current), accepts: asAnyNode };
    default: {
      const { nodeKind } = test;
      const next: Cursor['next'] = name
        ? (current) => g.runtime('nextNamed', current, origin.js, ...name)
        : (current) =>
            g.runtime(nodeKind === 'element' ? 'nextElement' : 'nextDescendant', current, origin.js);
      if (axis === 'descendant-or-self') return { first: origin.js, next, accepts: asAnyNode };
      const found: t.StaticType = name
        ? { item: test, occurrence: '1' }
        : t.nodeType(nodeKind === 'element' ? nodeKind : undefined);
      return {
        first: next(origin.js),
        next,
        accepts: (candidate) => itemMatches(g, { js: candidate, type: found }, test),
      };
    }
  }
}

export function sortForms({ operand }: Of<'sort'>, g: Generator): Forms {
  if (t.itemsAre(operand.facts.type, t.anyNode))
    return { array: () => g.runtime('inDocumentOrder', g.array(operand, 'nodes'), contextParameter) };
  return { array: (name) => g.fallible(g.runtime('pathResult', g.array(operand), contextParameter), name) };
}
