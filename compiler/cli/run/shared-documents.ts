import { XQueryError } from '../../../runtime/base/error.ts';
import type { DocumentSource, Options } from '../../../runtime/context/options.ts';
import { loadXml } from '../../../runtime/entry/public-functions.ts';

/** Once so many bytes have been read, the files that no input has used since the time before are dropped. */
const generationBytes = 2 ** 24;

/**
 * The files that the inputs of a batch read as documents, each read and scanned once. A query's updates leave a
 * loaded document as it is, so one input cannot disturb the next.
 */
export class SharedDocuments {
  private recent = new Map<string, Uint8Array>();
  private older = new Map<string, Uint8Array>();
  private recentBytes = 0;
  /** One file may have several URIs. */
  private readonly loaded = new WeakMap<Uint8Array, Map<string, DocumentSource>>();

  /** Nothing is dropped in the course of an input, which may read a whole collection. */
  startInput(): void {
    if (this.recentBytes < generationBytes) return;
    [this.older, this.recent, this.recentBytes] = [this.recent, new Map(), 0];
  }

  contentOf(real: string, read: () => Uint8Array): Uint8Array {
    let content = this.recent.get(real);
    if (content) return content;
    content = this.older.get(real) ?? read();
    this.recent.set(real, content);
    this.recentBytes += content.length;
    return content;
  }

  /** For a file that has been written. */
  forget(real: string): void {
    this.recent.delete(real);
    this.older.delete(real);
  }

  documentOf(content: Uint8Array, baseUri: string, { entities, loadDtd }: Options): DocumentSource {
    const byUri = this.loaded.get(content) ?? new Map<string, DocumentSource>();
    this.loaded.set(content, byUri);
    try {
      if (!byUri.has(baseUri))
        byUri.set(baseUri, loadXml(content, { baseUri, entities, loadDtd, history: 0 }));
      return byUri.get(baseUri)!;
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
      // `fn:doc` then finds the fault itself, and reports it in its own way.
      return content;
    }
  }
}
