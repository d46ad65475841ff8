import { COMMENT, INSTRUCTION, type AttributeNode, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { attributesOf, childrenOf, nodeKind, nodeName, stringValue } from '../xdm/accessors.ts';
import { annotationOf } from '../xdm/annotations.ts';
import { isArray } from '../xdm/array.ts';
import { familyOf, isAtomic, unbox } from '../xdm/atomic.ts';
import { atomizeItem } from '../xdm/atomize.ts';
import type { Collation } from '../xdm/collation.ts';
import { sameValue } from '../xdm/compare.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import { isNode, type AtomicItem, type Item, type Sequence } from '../xdm/item.ts';
import { isMap } from '../xdm/map.ts';
import { isNaNItem } from '../xdm/numeric.ts';
import { ValueIndex } from '../xdm/value-index.ts';

/** Pairs of sequences that are still to compare. They stand in for recursion, which depth would overflow. */
type Agenda = [Sequence, Sequence][];

export function fnDeepEqual(first: Sequence, second: Sequence, collation?: Collation): boolean {
  const agenda: Agenda = [[first, second]];
  while (agenda.length > 0) {
    const [a, b] = agenda.pop()!;
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      if (!itemsAgree(a[index], b[index], agenda, collation)) return false;
    }
  }
  return true;
}

/** Compares two items but for their content, which goes on the agenda. */
function itemsAgree(a: Item, b: Item, agenda: Agenda, collation: Collation | undefined): boolean {
  if (a instanceof FunctionItem || b instanceof FunctionItem) {
    fail('FOTY0015', 'fn:deep-equal cannot compare a function that is neither a map nor an array.');
  }
  if (isAtomic(a)) return isAtomic(b) && sameValue(a, b, collation);
  if (isNode(a)) return isNode(b) && (a === b || nodesAgree(a, b, agenda, collation));
  if (isArray(a)) {
    if (!isArray(b) || a.size !== b.size) return false;
    a.members.forEach((member, index) => agenda.push([member, b.memberAt(index)]));
    return true;
  }
  if (!isMap(b) || a.size !== b.size) return false;
  for (const [key, [, value]] of a.toTable()) {
    const other = b.entryAt(key);
    if (!other) return false;
    agenda.push([value, other[1]]);
  }
  return true;
}

function nodesAgree(a: XdmNode, b: XdmNode, agenda: Agenda, collation: Collation | undefined): boolean {
  const kind = nodeKind(a);
  if (kind !== nodeKind(b)) return false;
  switch (kind) {
    case 'document':
      agenda.push([contentOf(a), contentOf(b)]);
      return true;
    case 'element': {
      const variety = contentVariety(a);
      if (!haveSameName(a, b) || variety !== contentVariety(b)) return false;
      agenda.push(variety === 'simple' ? [atomizeItem(a), atomizeItem(b)] : [contentOf(a), contentOf(b)]);
      return attributesAgree(attributesOf(a), attributesOf(b), agenda);
    }
    case 'attribute':
      agenda.push([atomizeItem(a), atomizeItem(b)]);
      return haveSameName(a, b);
    default:
      return (
        nodeName(a)?.local === nodeName(b)?.local &&
        sameValue(stringValue(a), stringValue(b), kind === 'namespace' ? undefined : collation)
      );
  }
}

function haveSameName(a: XdmNode, b: XdmNode): boolean {
  return a.localName === b.localName && (a.namespaceURI ?? '') === (b.namespaceURI ?? '');
}

function contentOf(parent: XdmNode): XdmNode[] {
  return childrenOf(parent).filter(({ nodeType }) => nodeType !== COMMENT && nodeType !== INSTRUCTION);
}

/** A complex type with simple content extends a simple type. An untyped element has mixed content. */
function contentVariety(element: XdmNode): 'simple' | 'mixed' | 'element-only' | 'empty' {
  const type = annotationOf(element)?.type;
  if (type?.derivesFrom('xs:anySimpleType')) return 'simple';
  if (type?.isMixed !== false) return 'mixed';
  return type.particle ? 'element-only' : 'empty';
}

function attributesAgree(a: readonly AttributeNode[], b: readonly AttributeNode[], agenda: Agenda): boolean {
  if (a.length !== b.length) return false;
  if (a.length > 0) {
    const isAligned = a.every((attribute, index) => haveSameName(attribute, b[index]));
    agenda.push(isAligned ? [a, b] : [a.toSorted(compareNames), b.toSorted(compareNames)]);
  }
  return true;
}

function compareNames(a: AttributeNode, b: AttributeNode): number {
  if (a.localName !== b.localName) return a.localName < b.localName ? -1 : 1;
  return (a.namespaceURI ?? '') < (b.namespaceURI ?? '') ? -1 : 1;
}

export function fnDistinctValues(items: readonly AtomicItem[], collation?: Collation): AtomicItem[] {
  if (!collation && items.every((item) => typeof item !== 'object')) return [...new Set(items)];
  if (!collation && items.every((item) => familyOf(item) === 'untypedAtomic')) {
    const seen = new Set<unknown>();
    return items.filter((item) => seen.size < seen.add(unbox(item)).size);
  }
  const index = new ValueIndex(collation);
  for (const item of items) index.add(item);
  return index.values;
}

export function fnIndexOf(items: readonly AtomicItem[], search: AtomicItem, collation?: Collation): number[] {
  const positions: number[] = [];
  if (isNaNItem(search)) return positions;
  for (let index = 0; index < items.length; index++) {
    if (sameValue(items[index], search, collation)) positions.push(index + 1);
  }
  return positions;
}
