import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadDocument, serializeXml, validate } from '../queries.js';
import { loadQuery } from '../../load-query.js';

/** The documents of one case, as trees that its queries update in place. */
export class TreeSession {
  /** By URI. What `fn:put` stores is here too, and never on disk. */
  documents = new Map();

  constructor({ schemas, optimize }) {
    this.settings = { schemas, optimize };
  }

  async open({ inputs }) {
    for (const { url, schemas } of inputs) {
      if (this.documents.has(url)) continue;
      const document = await loadDocument(readFileSync(new URL(url)), url);
      this.documents.set(url, schemas ? await validate(document, 'strict', schemas) : document);
    }
  }

  compile(source, { url }) {
    return loadQuery(source, { ...this.settings, filename: fileURLToPath(url), baseUri: url });
  }

  /** Gives the result as XML. */
  async run(source, state) {
    return serializeXml((await this.evaluate(source, state)).result);
  }

  async evaluate(source, state) {
    const query = await this.compile(source, state);
    const variables = Object.fromEntries([
      ...state.inputs.map(({ variable, url }) => [variable, this.documents.get(url)]),
      ...state.uris.map(({ variable, url }) => [variable, url]),
    ]);
    const stored = new Map();
    const put = (node, uri) => stored.set(uri, node);
    const { result, updates, apply } = query.prepare(null, variables, {
      typed: true,
      documents: this.documents,
      put,
    });
    const hasUpdates = updates.length > 0;
    apply();
    for (const [uri, node] of stored)
      this.documents.set(uri, await loadDocument(await serializeXml([node]), uri));
    return { result, hasUpdates };
  }
}
