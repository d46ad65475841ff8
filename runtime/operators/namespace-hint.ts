import { detached } from '../base/bounded-cache.ts';
import type { XdmNode } from '../base/dom.ts';
import { isDomNode } from '../base/given-value.ts';
import { type DynamicContext, loadedDocuments, remember } from '../context/dynamic-context.ts';
import { nextElement, nextNamed } from '../nodes/axes.ts';
import { prefixOf, rootOf } from '../xdm/accessors.ts';

/**
 * For a query that found nothing, and looks for elements with these names in no namespace: the declaration to add,
 * if a tree has one of them only in a default namespace.
 */
export function namespaceHint(names: readonly string[], root: XdmNode): string | undefined {
  const absent = new Set(names.filter((local) => nextNamed(root, root, null, local) === null));
  if (absent.size === 0) return undefined;
  for (let element = nextElement(root, root); element !== null; element = nextElement(element, root)) {
    const { namespaceURI: namespace, localName: local } = element;
    if (!absent.has(local) || prefixOf(element) !== '') continue;
    const literal = namespace!.replaceAll('&', '&amp;').replaceAll('"', '""');
    return detached(
      `The document's <${local}> is in the default namespace "${namespace}", but the query looks for it in none. ` +
        `Write *:${local}, or begin the query with: declare default element namespace "${literal}";`,
    );
  }
  return undefined;
}

/** The same for the trees that a call was given or has read. A `try` in a loop may ask many times. */
export function hintForCall(context: DynamicContext, names: readonly string[]): string | undefined {
  return remember(context, names, () => {
    const given = [
      context.item,
      ...Object.values(context.variables).flat(),
      ...loadedDocuments(context).values(),
    ];
    let hint: string | undefined;
    for (const root of new Set(given.filter(isDomNode).map(rootOf))) hint ??= namespaceHint(names, root);
    return hint;
  });
}
