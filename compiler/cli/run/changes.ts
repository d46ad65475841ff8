import type { SourceWrite } from '../../../runtime/entry/transform.ts';
import { Failure } from '../failure.ts';
import { displayPath, realPath } from '../paths.ts';
import { areSameBytes, readExisting } from '../read-files.ts';
import { type LocalResources, pathOfUri } from './local-resources.ts';
import type { ShownChange } from './plan.ts';

export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? Buffer.from(content) : content;
}

/** The files whose bytes these writes would change. Two names may lead to one file, if they agree on it. */
export function fileChanges(
  writes: readonly Pick<SourceWrite, 'uri' | 'content'>[],
  resources: LocalResources,
): ShownChange[] {
  const changes = new Map<string, ShownChange>();
  for (const { uri, content } of writes) {
    const named = writablePath(uri);
    const path = realPath(named);
    const shownAs = displayPath(named);
    const after = bytesOf(content);
    const earlier = changes.get(path);
    if (earlier && !areSameBytes(earlier.after, after)) {
      throw new Failure(`the query writes two different documents to ${shownAs}`);
    }
    resources.touched.add(path);
    const before = resources.documents.get(path) ?? resources.unwritten?.get(path) ?? readExisting(path);
    changes.set(path, { path, shownAs, before, after });
  }
  return [...changes.values()].filter(({ before, after }) => !areSameBytes(before, after));
}

function writablePath(uri: string): string {
  try {
    return pathOfUri(uri);
  } catch (error) {
    throw new Failure(`cannot write ${uri}: ${(error as Error).message}`);
  }
}
