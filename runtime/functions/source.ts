// The extension functions that tell how and where a node is written.
import { ATTRIBUTE, type InstructionNode, NAMESPACE, type XdmNode } from '../base/dom.ts';
import { escapeAttribute } from '../serialize/escape.ts';
import { normalizeSequence } from '../serialize/normalize.ts';
import { xmlnsName } from '../serialize/written-namespaces.ts';
import { XmlWriter } from '../serialize/xml-writer.ts';
import type { SourceAttribute } from '../source/attribute.ts';
import type { SourceNode } from '../source/node.ts';
import { placeOf } from '../source/places.ts';
import { writtenForm } from '../write/document.ts';
import { Passes } from '../write/passes/passes.ts';
import { qualifiedNameOf, stringValue } from '../xdm/accessors.ts';
import { mapOf, type XdmMap } from '../xdm/map.ts';

/** A node without source is serialized, also an attribute, which `fn:serialize` would refuse. */
export function xqupSource(node: XdmNode | null): string | null {
  if (node === null) return null;
  const written = node.treeKind && writtenForm(node as SourceNode | SourceAttribute, { Passes });
  if (written !== undefined) return written;
  if (node.nodeType === ATTRIBUTE) return `${qualifiedNameOf(node)}="${escapeAttribute(stringValue(node))}"`;
  if (node.nodeType === NAMESPACE)
    return `${xmlnsName((node as InstructionNode).target)}="${escapeAttribute(stringValue(node))}"`;
  return new XmlWriter().serialize(normalizeSequence([node], undefined));
}

export function xqupPosition(node: XdmNode | null): XdmMap | null {
  const place = node?.treeKind && placeOf(node);
  return place
    ? mapOf([
        ['line', [place.line]],
        ['column', [place.column]],
      ])
    : null;
}
