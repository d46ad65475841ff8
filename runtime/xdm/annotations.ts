import { ATTRIBUTE, type XdmNode } from '../base/dom.ts';
import { childrenOf, isDocumentNode, stringValue } from './accessors.ts';
import { xsUntypedAtomic } from './atomic-types.ts';
import { Atomic } from './atomic.ts';
import type { AtomicItem } from './item.ts';

/** What validation says of an element or attribute. A node without one is untyped. */
export interface Annotation {
  /** Names are as in `AtomicType.name`. A type derives from itself. */
  readonly type: {
    readonly name: string;
    derivesFrom(name: string): boolean;
    /** Of a complex type: whether text may stand among its elements, and its content model if it has one. */
    readonly isMixed?: boolean;
    readonly particle?: unknown;
  };
  typedValue(node: XdmNode): readonly AtomicItem[];
  readonly nilled: boolean;
  readonly isId: boolean;
  readonly isIdrefs: boolean;
}

/** That of an element that an update has changed, or that was constructed under `construction preserve`. */
export const anyTypeAnnotation: Annotation = {
  type: { name: 'xs:anyType', derivesFrom: (name) => name === 'xs:anyType' },
  typedValue: (node) => [new Atomic(xsUntypedAtomic, stringValue(node))],
  nilled: false,
  isId: false,
  isIdrefs: false,
};

export interface AnnotationStore {
  get(node: XdmNode): Annotation | undefined;
  set(node: XdmNode, annotation: Annotation): void;
  delete(node: XdmNode): void;
}

/** Made on first use, so that queries without a schema look nothing up. */
let annotations: AnnotationStore | undefined;

/** Lets the validator keep some annotations in its own way, which a bundle without it need not know. */
export function wrapAnnotationStore(wrap: (store: AnnotationStore) => AnnotationStore): void {
  annotations = wrap(annotations ?? new WeakMap());
}

/** Only a shortcut, which spares a climb to the root: whether a tree has types is for its own nodes to say. */
export function hasAnnotationStore(): boolean {
  return annotations !== undefined;
}

export function annotationOf(node: XdmNode): Annotation | undefined {
  return annotations?.get(node);
}

export function annotate(node: XdmNode, annotation: Annotation | undefined): void {
  if (annotation) (annotations ??= new WeakMap()).set(node, annotation);
  else annotations?.delete(node);
}

/** Whether a node, or any within it, has an annotation. Those of an untyped element have none (Data Model 2.7.1). */
export function holdsTypes(node: XdmNode): boolean {
  if (!isDocumentNode(node)) return annotationOf(node) !== undefined;
  return childrenOf(node).some(annotationOf);
}

/** The type part of `element(*, T)` and `attribute(*, T)` (XQuery 2.5.5.3 and 2.5.5.5). */
export function hasAnnotation(node: XdmNode, typeName: string, nillable?: boolean): boolean {
  const annotation = annotationOf(node);
  if (annotation?.nilled && !nillable) return false;
  if (typeName === 'xs:anyType') return true;
  if (annotation) return annotation.type.derivesFrom(typeName);
  return node.nodeType === ATTRIBUTE
    ? /^xs:(untypedAtomic|anyAtomicType|anySimpleType)$/.test(typeName)
    : typeName === 'xs:untyped';
}
