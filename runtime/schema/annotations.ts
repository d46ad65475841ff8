// Construction from a PSVI (Data Model 6.2.4 and 6.3.4).

import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { qualifiedNameOf, stringValue } from '../xdm/accessors.ts';
import type { Annotation } from '../xdm/annotations.ts';
import { xsID, xsIDREF, xsUntypedAtomic } from '../xdm/atomic-types.ts';
import { Atomic, type AtomicType, derivesFrom } from '../xdm/atomic.ts';
import type { AtomicItem } from '../xdm/item.ts';
import type { SchemaType } from './components.ts';
import type { SimpleType } from './simple-type.ts';
import { itemsOf, type SimpleValue } from './value-space.ts';

class TypeAnnotation implements Annotation {
  readonly type: SchemaType;
  readonly nilled: boolean;
  readonly isId: boolean;
  readonly isIdrefs: boolean;
  /** Without them, the typed value is read from the node when it is needed. */
  readonly #items: readonly AtomicItem[] | undefined;

  constructor(type: SchemaType, items?: readonly AtomicItem[], nilled = false) {
    this.type = type;
    this.nilled = nilled;
    const atomicType = simpleTypeOf(type)?.atomicType;
    const types = items?.map((item) => (typeof item === 'object' ? item.type : undefined)) ?? [atomicType];
    this.isId = types.length === 1 && types[0] !== undefined && derivesFrom(types[0], xsID);
    this.isIdrefs = types.some((each) => each !== undefined && derivesFrom(each, xsIDREF));
    this.#items = items;
  }

  typedValue(node: XdmNode): readonly AtomicItem[] {
    if (this.#items) return this.#items;
    const { type } = this;
    if (type.variety !== 'complex') return itemsOf(type.parse(stringValue(node)));
    if (type.simpleContent) return itemsOf(type.simpleContent.parse(stringValue(node)));
    if (type.isMixed) return [new Atomic(xsUntypedAtomic, stringValue(node))];
    return type.particle
      ? fail('FOTY0012', `<${qualifiedNameOf(node)}> has element-only content, and so no typed value`)
      : [];
  }
}

export function isOfType(item: AtomicItem, type: AtomicType): item is Atomic<string> {
  return typeof item === 'object' && derivesFrom(item.type, type);
}

/** The type of the text in a node of this type, unless its content is empty, mixed or element-only. */
export function simpleTypeOf(type: SchemaType): SimpleType | undefined {
  return type.variety === 'complex' ? type.simpleContent : type;
}

/** For a node whose typed value follows from its string value alone. */
export function plainAnnotation(type: SchemaType): Annotation {
  return (type.annotation ??= new TypeAnnotation(type));
}

/** For one that has QNames, IDs in a list or a union, or a default which is not written in it. */
export function valueAnnotation(type: SchemaType, value: SimpleValue): Annotation {
  return new TypeAnnotation(type, itemsOf(value));
}

export function nilledAnnotation(type: SchemaType): Annotation {
  return (type.nilledAnnotation ??= new TypeAnnotation(type, [], true));
}
