import { readFileSync } from 'node:fs';
import { attempt } from '../outcome.js';
import { evaluate, loadDocument, serializeXml } from '../queries.js';
import { TreeSession } from './tree-session.js';

export class NotWellFormed extends Error {}

/**
 * The documents of one case as text, which its queries edit through `transform`. Each query first runs on
 * trees that are then thrown away, to learn whether it updates and leaves documents that text can hold.
 */
export class TextSession {
  #texts = new Map();
  #trees;

  constructor(testCase) {
    this.#trees = new TreeSession(testCase);
  }

  async open({ inputs }) {
    for (const { url } of inputs) {
      if (!this.#texts.has(url)) this.#texts.set(url, readFileSync(new URL(url)));
      this.#trees.documents.set(url, await loadDocument(this.#texts.get(url), url));
    }
  }

  /** Gives the result as XML. */
  async run(source, state) {
    const { inputs } = state;
    if (inputs.length === 0) return this.#trees.run(source, state);
    const documents = new Map([...this.#trees.documents, ...this.#texts]);
    const transform = (input) => this.#transform(source, state, input, documents);

    const trial = await attempt(() => this.#trees.evaluate(source, state));
    if ('error' in trial || trial.value.result.length > 0) {
      const output = Buffer.from(await transform(inputs[0]));
      const [first, ...others] = trial.value?.result ?? [];
      // A document keeps its source's white space around the root, which is no part of the result.
      const isDocument = others.length === 0 && first?.documentElement;
      return isDocument ? serializeXml([await loadDocument(output, state.url)]) : output.toString();
    }
    if (!trial.value.hasUpdates) return '';
    for (const { url } of inputs) {
      const document = this.#trees.documents.get(url);
      const test = 'count($document/*) eq 1 and empty($document/text()[normalize-space()])';
      if (!(await evaluate(test, { document }))[0]) throw new NotWellFormed();
    }
    for (const input of inputs) this.#texts.set(input.url, await transform(input));
    return '';
  }

  /** Makes one input the context item and reads the others with `fn:doc`, as the suite's guidelines allow. */
  async #transform(source, state, input, documents) {
    let customized = source;
    for (const { variable, url } of state.inputs) {
      const declaration = new RegExp(`(declare\\s+variable\\s+\\$${variable}\\s[^;]*?)external`);
      customized = customized.replace(
        declaration,
        (_, head) => `${head}:= ${url === input.url ? '.' : `doc("${url}")`}`,
      );
    }
    const query = await this.#trees.compile(customized, state);
    const variables = Object.fromEntries(state.uris.map(({ variable, url }) => [variable, url]));
    return query.transform(documents.get(input.url), variables, { baseUri: input.url, documents, put() {} });
  }
}
