// Lookups whose elements and key are both steps by name, and so are described by data rather than by code.
import type { ElementNode, Key, KeyStep, XdmNode } from '../base/dom.ts';
import { spendStep } from '../context/budget.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { childNamed, nextNamed } from '../nodes/axes.ts';
import { attributeValue, stringValue } from '../xdm/accessors.ts';
import { Atomic } from '../xdm/atomic.ts';
import type { Item, Sequence } from '../xdm/item.ts';
import { JoinIndex, LazyIndex, withValue } from './join-index.ts';
import { isList, type Values } from './key-column.ts';
import { recallIndex } from './recall.ts';

/** The elements that a path reaches, by a key. Each of `parents` is a child of the one before, and the first of the origin. */
export interface PathKey extends Key {
  /** Absent for descendants at any depth. */
  readonly parents?: readonly KeyStep[];
}

type Origins = XdmNode | readonly XdmNode[] | null;
type Items = Item | Sequence | null;

/** The first element that the first `depth` of some steps lead to, or the next one `after` another. */
function nextParent(
  origin: XdmNode,
  steps: readonly KeyStep[],
  depth: number,
  after: XdmNode | null,
): XdmNode | null {
  if (depth === 0) return after === null ? origin : null;
  const step = steps[depth - 1];
  let parent: XdmNode | null = after && after.parentNode;
  let next = parent && childNamed(parent, step[0], step[1], after);
  while (next === null && (parent = nextParent(origin, steps, depth - 1, parent)) !== null)
    next = childNamed(parent, step[0], step[1]);
  return next;
}

/** Adds the values of a key below an element that is `depth` steps along its path. */
function withValuesOf(element: ElementNode, key: Key, depth: number, values: Values): Values {
  const { path, attribute } = key;
  if (path === undefined || depth === path.length) {
    const value = attribute ? attributeValue(element, attribute[0], attribute[1]) : stringValue(element);
    return value === null ? values : withValue(values, value);
  }
  const step = path[depth];
  for (let child = null; (child = childNamed(element, step[0], step[1], child)) !== null;)
    values = withValuesOf(child, key, depth + 1, values);
  return values;
}

function valuesOf(element: ElementNode, key: Key): Values {
  const { path, attribute } = key;
  return path === undefined && attribute
    ? attributeValue(element, attribute[0], attribute[1])
    : withValuesOf(element, key, 0, null);
}

/** Adds an element to an index, or to a list if it has the `text` or there is none. True if that was the last one wanted. */
function take(
  into: JoinIndex | XdmNode[],
  element: ElementNode,
  key: Key,
  text: string | null,
  limit: number,
): boolean {
  if (!Array.isArray(into)) {
    into.add(element, valuesOf(element, key));
    return false;
  }
  const values = text === null ? null : valuesOf(element, key);
  return (values === text || (isList(values) && values.includes(text!))) && into.push(element) === limit;
}

/** Goes through a key's elements. A callback in place of `into` is slower: the engine drops the code that calls it at each full collection. */
function collect<Into extends JoinIndex | XdmNode[]>(
  into: Into,
  context: DynamicContext,
  origins: Origins,
  key: PathKey,
  text: string | null = null,
  limit = Infinity,
): Into {
  if (Array.isArray(origins)) {
    for (const origin of origins as readonly XdmNode[]) {
      spendStep(context);
      if (collect(into, context, origin, key, text, limit).length === limit) break;
    }
    return into;
  }
  if (origins === null) return into;
  const origin = origins as XdmNode;
  const { parents, namespace, local, path, attribute } = key;
  // Most keys are an attribute, and most elements lack the text.
  const own = text !== null && path === undefined ? attribute : undefined;
  const ownNamespace = own ? own[0] : null;
  const ownLocal = own ? own[1] : null;
  if (parents === undefined) {
    for (let next = null; (next = nextNamed(next ?? origin, origin, namespace, local)) !== null;) {
      // The texts of elements within each other overlap.
      if (attribute === undefined) spendStep(context);
      if (ownLocal !== null && attributeValue(next, ownNamespace, ownLocal) !== text) continue;
      if (take(into, next, key, text, limit)) break;
    }
    return into;
  }
  for (let parent = null; (parent = nextParent(origin, parents, parents.length, parent)) !== null;) {
    for (let next = null; (next = childNamed(parent, namespace, local, next)) !== null;) {
      if (ownLocal !== null && attributeValue(next, ownNamespace, ownLocal) !== text) continue;
      if (take(into, next, key, text, limit)) return into;
    }
  }
  return into;
}

function onlyOf(value: Items): Item | null {
  return Array.isArray(value) ? (value.length === 1 ? value[0] : null) : (value as Item | null);
}

function textOf(values: Items): string | null {
  const value = onlyOf(values);
  if (value instanceof Atomic)
    return /^(string|untypedAtomic)$/.test(value.type.family) ? (value.value as string) : null;
  return typeof value === 'string' ? value : null;
}

/** The elements with one string for a key, from the tables of a loaded document. For any other tree or value it is `null`. */
export function keyedElements(origins: Items, key: PathKey, values: Items): readonly XdmNode[] | null {
  const origin = onlyOf(origins) as XdmNode | null;
  const text = origin?.treeKind ? textOf(values) : null;
  const found = text === null ? null : origin!.treeKind!.keyed(origin!, key, text);
  const { parents } = key;
  if (found === null || parents === undefined) return found;
  return found.filter((element) => {
    let above: XdmNode | null = element.parentNode;
    for (let i = parents.length - 1; i >= 0; i--, above = above.parentNode) {
      if (above?.localName !== parents[i][1] || above.namespaceURI !== parents[i][0]) return false;
    }
    return above === origin;
  });
}

/**
 * The elements that have a value for a key, from each origin in turn. For a value other than one string or none, it
 * gives all the elements, and the query tests each.
 */
export function elementsByKey(
  context: DynamicContext,
  origins: Origins,
  key: PathKey,
  value: Items,
  limit = Infinity,
): readonly XdmNode[] {
  if (value === null) return [];
  return (
    keyedElements(origins, key, value) ?? collect<XdmNode[]>([], context, origins, key, textOf(value), limit)
  );
}

export function firstByKey(
  context: DynamicContext,
  origins: Origins,
  key: PathKey,
  value: Items,
): XdmNode | null {
  return elementsByKey(context, origins, key, value, 1)[0] ?? null;
}

function buildIndex(origins: Origins, context: DynamicContext, key: PathKey): JoinIndex {
  return collect(new JoinIndex(), context, origins, key);
}

/** For many lookups by one key. */
export function indexByKey(context: DynamicContext, origins: Origins, key: PathKey): JoinIndex {
  return recallIndex(context, buildIndex, origins, key);
}

export function lazyIndexByKey(context: DynamicContext, origins: Origins, key: PathKey): LazyIndex {
  return new LazyIndex(() => indexByKey(context, origins, key));
}

/** For one lookup in a function, which may be called once or many times. */
export function recallByKey(
  context: DynamicContext,
  origins: Origins,
  key: PathKey,
  values: Values,
): Sequence {
  return keyedElements(origins, key, values) ?? indexByKey(context, origins, key).get(values);
}
