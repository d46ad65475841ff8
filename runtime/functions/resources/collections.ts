import { fail } from '../../base/error.ts';
import { dismissPromises, isBytes, isDomNode } from '../../base/given-value.ts';
import type { DynamicContext } from '../../context/dynamic-context.ts';
import type { CollectionMember } from '../../context/options.ts';
import { fromJavaScript } from '../../interop/from-javascript.ts';
import { documentUriOf } from '../../nodes/base-uri.ts';
import type { Sequence } from '../../xdm/item.ts';
import { anySequenceType } from '../../xdm/subtyping.ts';
import { fnDoc, parseDocument } from './documents.ts';
import { loadOnce, requestResource, type ResourceName, resourceName } from './resource.ts';

export function fnCollection(
  context: DynamicContext,
  baseUri: string | null,
  reference?: string | null,
): Sequence {
  const name = collectionName(reference, baseUri);
  const role = `a member of the collection "${name.uri}"`;
  return loadOnce(context, `collection ${name.uri}`, () =>
    membersOf(context, name).flatMap((member) => {
      if (isReference(member)) return fnDoc(context, baseUri, member.uri)!;
      if (typeof member === 'string' || isBytes(member)) return parseDocument(context, member, undefined);
      return fromJavaScript([member], anySequenceType, role, context.options);
    }),
  );
}

/** A member that has no URI is left out. */
export function fnUriCollection(
  context: DynamicContext,
  baseUri: string | null,
  reference?: string | null,
): string[] {
  return membersOf(context, collectionName(reference, baseUri)).flatMap((member) => {
    if (isReference(member)) return resourceName(member.uri, baseUri, 'FODC0004').uri;
    return (isDomNode(member) && documentUriOf(member)) || [];
  });
}

function collectionName(reference: string | null | undefined, baseUri: string | null): ResourceName {
  return typeof reference === 'string'
    ? resourceName(reference, baseUri, 'FODC0004')
    : { written: '', uri: '' };
}

function membersOf(context: DynamicContext, name: ResourceName): CollectionMember[] {
  return loadOnce(context, `members ${name.uri}`, () => {
    const members = requestResource(context.options.collections, 'collections', name, 'FODC0002');
    if (typeof members !== 'object' || !(Symbol.iterator in members)) {
      fail('FODC0002', `options.collections must give a list for "${name.uri}".`);
    }
    const list = Array.from(members);
    dismissPromises(list);
    return list;
  });
}

function isReference(member: CollectionMember): member is { readonly uri: string } {
  return typeof (member as { uri?: unknown } | null)?.uri === 'string' && !isDomNode(member);
}
