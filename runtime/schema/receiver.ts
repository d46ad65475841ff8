import type { Annotation } from '../nodes/annotations.ts';
import type { AttributeNode, XdmNode } from '../nodes/dom.ts';
import type { AttributeUse } from './components.ts';
import type { OpenElement } from './open-element.ts';
import type { SimpleType } from './simple-type.ts';

/** Is told what validation finds, in document order. Validation may still fail after any call. */
export interface Receiver {
  startElement?(element: OpenElement): void;
  /** An attribute that no declaration governs has neither a type nor an annotation. */
  attribute(element: OpenElement, node: AttributeNode, type?: SimpleType, annotation?: Annotation): void;
  defaultAttribute?(element: OpenElement, use: AttributeUse, annotation: Annotation): void;
  /** A child that is not an element. */
  child?(element: OpenElement, node: XdmNode): void;
  /** `isDefaulted` says that it is empty and takes the value of its declaration. */
  endElement(element: OpenElement, annotation: Annotation, isDefaulted: boolean): void;
}
