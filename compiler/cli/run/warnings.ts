// What is said about a query that ran, but may not have done what was meant.

import type { XdmNode } from '../../../runtime/base/dom.ts';
import { loadedDocuments } from '../../../runtime/context/dynamic-context.ts';
import type { SourceContext } from '../../../runtime/entry/transform.ts';
import { hintForCall } from '../../../runtime/operators/namespace-hint.ts';
import { isSourceDocument } from '../../../runtime/source/parent.ts';
import { attempt } from '../failure.ts';
import type { Call } from './evaluate.ts';
import { rootNamespaces } from './input-namespaces.ts';

/** An external entity may hold a whole chapter, which a query passes over without a sign. */
export function noteUnreadEntities(context: SourceContext, warnings: string[]): void {
  const note = (node: XdmNode | null): void => {
    const name = isSourceDocument(node) ? node.tree.index.dtd?.unreadExternalEntity() : undefined;
    if (name === undefined) return;
    warnings.push(
      `the external entity &${name}; was not read, so the query saw nothing of its content\n` +
        '  hint: --local-dtd reads entities that are local files.',
    );
  };
  note(context.item);
  loadedDocuments(context).forEach(note);
}

/** For a query that matched nothing, and looks for elements with these names in no namespace. */
export function matchHint(
  names: readonly string[],
  context: SourceContext,
  call: Pick<Call, 'content' | 'options'>,
): string | undefined {
  if (names.length === 0) return undefined;
  // In a batch most files may match nothing, and this spares them a walk.
  const { item } = context;
  const isPlain =
    isSourceDocument(item) && !item.tree.index.dtd && !item.tree.index.original.includes('xmlns');
  const hint = isPlain && loadedDocuments(context).size === 0 ? undefined : hintForCall(context, names);
  return adviceOnEmptyMatch(names, hint, call);
}

/** Adds to the runtime's hint about a default namespace what only the command line knows. */
export function adviceOnEmptyMatch(
  names: readonly string[],
  hint: string | undefined,
  { content, options }: Pick<Call, 'content' | 'options'>,
): string | undefined {
  if (names.includes('delete'))
    return 'The query looks for an element named delete. Did you mean "delete nodes ..."?';
  if (hint === undefined || content === undefined) return hint;
  let namespace: string | undefined;
  attempt(() => (namespace = rootNamespaces(content, options)['']));
  const isOfRoot = namespace !== undefined && hint.includes(`"${namespace}"`);
  return isOfRoot
    ? `${hint}\n  hint: Or pass --input-namespaces, to use the namespaces of each input's root element.`
    : hint;
}
