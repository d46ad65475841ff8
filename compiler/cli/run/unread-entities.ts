import { loadedDocuments } from '../../../runtime/context/dynamic-context.ts';
import type { SourceContext } from '../../../runtime/entry/transform.ts';
import { isSourceDocument } from '../../../runtime/source/parent.ts';

/** An external entity may hold a whole chapter, which a query passes over without a sign. */
export function unreadEntityWarnings(context: SourceContext): string[] {
  const documents = [context.item, ...Array.from(loadedDocuments(context), ([, node]) => node)];
  return documents.filter(isSourceDocument).flatMap(({ tree: { index } }) => {
    const name = index.dtd?.unreadExternalEntity();
    if (name === undefined) return [];
    return (
      `the external entity &${name}; was not read, so the query saw nothing of its content\n` +
      '  hint: --local-dtd reads entities that are local files.'
    );
  });
}
