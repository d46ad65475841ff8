// The XML representation of JSON (Functions 17.4.2), with the types of its schema (Functions C.2).

import type { ElementNode, XdmNode } from '../../base/dom.ts';
import { fail } from '../../base/error.ts';
import { functionNamespace } from '../../base/standard-uris.ts';
import { nextElement } from '../../nodes/axes.ts';
import { attributesOf, stringValue } from '../../xdm/accessors.ts';
import { annotate, type Annotation } from '../../xdm/annotations.ts';
import { xsBoolean, xsDouble, xsString } from '../../xdm/atomic-types.ts';
import { type AtomicType, box } from '../../xdm/atomic.ts';

export const jsonNamespace = functionNamespace;

/** Gives a tree from `fn:json-to-xml`, which is valid by construction, the annotations of validation. */
export function annotateJsonTree(document: XdmNode): void {
  for (let node = nextElement(document, document); node !== null; node = nextElement(node, document)) {
    const attributes = attributesOf(node);
    annotate(node, elementAnnotation(node, node.parentNode!.localName === 'map'));
    for (const attribute of attributes) {
      annotate(attribute, annotationFor([], attribute.localName === 'key' ? xsString : xsBoolean));
    }
  }
}

function elementAnnotation({ localName }: ElementNode, isWithinMap: boolean): Annotation {
  const names = isWithinMap ? [`${localName}WithinMapType`] : [];
  // Of the types within a map, only that of null does not extend the plain one.
  if (!isWithinMap || localName !== 'null') names.push(`${localName}Type`);
  switch (localName) {
    case 'string':
      return annotationFor(names, xsString);
    case 'boolean':
      return annotationFor(names, xsBoolean);
    case 'number':
      return annotationFor([...names, 'finiteNumberType'], xsDouble);
    default:
      return annotationFor(names, undefined, localName !== 'null');
  }
}

/** `locals` names the type and its ancestors within the schema; `content` is the built-in type above them. */
function annotationFor(
  locals: readonly string[],
  content: AtomicType | undefined,
  hasElements = false,
): Annotation {
  const names = locals.map((local) => `Q{${jsonNamespace}}${local}`);
  if (content) names.push(content.name, 'xs:anyAtomicType', 'xs:anySimpleType');
  return {
    type: {
      name: names[0],
      derivesFrom: (name) => name === 'xs:anyType' || names.includes(name),
      isMixed: false,
      particle: hasElements,
    },
    typedValue(node) {
      if (content) return [box(content, content.parse(stringValue(node)))];
      return hasElements ? fail('FOTY0012', `The element ${node.localName} has no typed value.`) : [];
    },
    nilled: false,
    isId: false,
    isIdrefs: false,
  };
}
