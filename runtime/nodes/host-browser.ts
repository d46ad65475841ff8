import type { NodeFactory } from '../base/dom.ts';
import { fail } from '../base/error.ts';

/** Makes new nodes where the caller gave no node to take a DOM from: an XML document, unlike the page. */
export function hostFactory(): NodeFactory {
  const page = (globalThis as { document?: NodeFactory }).document;
  if (!page) {
    fail(
      'XPDY0002',
      'The query makes nodes, but there is no DOM here, as in a worker. ' +
        "Pass a node as the context item, or a document such as slimdom's as options.document.",
    );
  }
  return page.implementation.createDocument(null, '', null) as unknown as NodeFactory;
}
