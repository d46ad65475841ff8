import { detached } from '../base/bounded-cache.ts';
import { ELEMENT, type ElementNode, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isUriReference, resolveUri } from '../base/uri.ts';
import type { XmlNode } from '../context/public-values.ts';
import { copyNode } from '../nodes/copy.ts';
import { declareNamespace, inScopeNamespaces, lookupNamespace, ownBinding } from '../nodes/namespaces.ts';
import { isParameterElement, parametersFromElement } from '../serialize/parameter-element.ts';
import type { PendingUpdates, Primitive } from '../update/pending-updates.ts';
import { type Plan, PUT } from '../update/plan.ts';
import type { Destination } from '../update/prepare.ts';
import { factoryOf, isDocumentNode, rootOf } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';

const put: Primitive<Destination> = {
  kind: 'put',
  plan(plan, node, destination) {
    const { uri } = destination;
    const uris = (plan.putUris ??= new Set());
    if (uris.has(uri)) fail('XUDY0031', `fn:put is called twice for "${uri}".`);
    uris.add(uri);
    if (!plan.context.options.put)
      fail('FOUP0002', `fn:put cannot store "${uri}": pass a function as options.put.`);
    plan.schedule(PUT, putAll, {
      node,
      root: rootOf(node),
      namespaces: inScopeNamespaces(node),
      ...destination,
    });
  },
};

/** A node to store, with the root and the namespaces that it had before the updates. */
interface Job extends Destination {
  readonly node: XdmNode;
  readonly root: XdmNode;
  readonly namespaces: ReadonlyMap<string, string>;
}

function putAll(jobs: Job[], plan: Plan): void {
  for (const { node, root, namespaces, uri, parameters } of jobs) {
    const current = plan.current(node);
    const isDeleted = rootOf(current) !== plan.current(root);
    const stored = isDeleted ? withNamespaces(current as ElementNode, namespaces) : current;
    plan.context.options.put!(stored as XdmNode & XmlNode, uri, parameters);
  }
}

/** The element, or a copy that declares what the element had from the ancestors that it has lost. */
function withNamespaces(element: ElementNode, namespaces: ReadonlyMap<string, string>): XdmNode {
  const lost = [...namespaces].filter(
    ([prefix]) => lookupNamespace(element, prefix) === '' && ownBinding(element, prefix) === undefined,
  );
  if (lost.length === 0) return element;
  const copy = copyNode(factoryOf(element), null, element, undefined) as ElementNode;
  for (const [prefix, uri] of lost) declareNamespace(copy, prefix, uri);
  return copy;
}

/** Update 3.0, 6.1. */
export function fnPut(
  updates: PendingUpdates,
  baseUri: string | null,
  node: XdmNode,
  uri: string,
  parameters?: ElementNode | null,
): void {
  if (node.nodeType !== ELEMENT && !isDocumentNode(node)) {
    fail('FOUP0001', `fn:put stores documents and elements, not ${describeItem(node)}.`);
  }
  if (!isUriReference(uri) || /[<>"]/.test(uri)) fail('FOUP0002', `"${uri}" is not a valid URI.`);
  if (parameters && !isParameterElement(parameters)) {
    fail('XPTY0004', 'The third argument of fn:put must be an output:serialization-parameters element.');
  }
  const destination = {
    uri: detached(baseUri === null ? uri : resolveUri(uri, baseUri)),
    parameters: parameters ? parametersFromElement(parameters) : undefined,
  };
  updates.add(put, node, destination, undefined);
}
