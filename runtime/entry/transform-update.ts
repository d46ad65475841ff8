import { fail } from '../base/error.ts';
import type { Options } from '../context/options.ts';
import type { XmlNode } from '../context/public-values.ts';
import { withinQuery } from '../interop/within-query.ts';
import { checkCall } from './check-call.ts';
import { editSources, type SourceEdits } from './edit-sources.ts';
import type { Query, Variables } from './query.ts';
import { likeInput, type SourceInput } from './source-context.ts';

/** The export `transform` of an updating query: the edited input. */
export function transformUpdate(
  query: Query,
  input?: SourceInput,
  variables?: Variables,
  options?: Options,
): string | Uint8Array {
  checkCall(query, variables, options);
  const edits = editSources(query, input, variables, options);
  try {
    withinQuery(query.file, () => putAll(edits, options));
  } catch (error) {
    edits.undo();
    throw error;
  }
  return likeInput(edits.output, input);
}

function putAll({ documents, puts, context }: SourceEdits, options: Options | undefined): void {
  const writes = [...documents, ...puts];
  if (writes.length === 0) return;
  if (!options?.put) fail('FOUP0002', `Cannot store "${writes[0].uri}": pass a function as options.put.`);
  // A node that cannot be copied must fail before anything is stored.
  const nodes = writes.map(({ node }) => context.options.exportNode(node) as unknown as XmlNode);
  for (const [index, { uri, parameters, content }] of writes.entries())
    options.put(nodes[index], uri, parameters, content);
}
