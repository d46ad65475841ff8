import { detached } from '../base/bounded-cache.ts';
import { ELEMENT, type ElementNode, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isUriReference, resolveUri } from '../base/uri.ts';
import type { XmlNode } from '../context/public-values.ts';
import { isParameterElement, parametersFromElement } from '../serialize/parameter-element.ts';
import type { PendingUpdates, Primitive } from '../update/pending-updates.ts';
import { type Plan, PUT } from '../update/plan.ts';
import type { Destination } from '../update/prepare.ts';
import { isDocumentNode } from '../xdm/accessors.ts';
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
    plan.schedule(PUT, putAll, { node, ...destination });
  },
};

function putAll(jobs: (Destination & { node: XdmNode })[], plan: Plan): void {
  for (const { node, uri, parameters } of jobs) {
    plan.context.options.put!(plan.current(node) as XdmNode & XmlNode, uri, parameters);
  }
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
