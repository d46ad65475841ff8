// @ts-check
import { readFile, rename, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { loadXml } from 'xqup/runtime';
import { products, restock } from './feed.js';

/**
 * @param {string} file
 * @param {import('./feed.js').Functions} functions
 */
export function createService(file, functions) {
  const read = async () => loadXml(await readFile(file));

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    const bytes = await readFile(file);
    const feed = loadXml(bytes);
    await restock(feed, { functions, signal, timeout: 5000, matchIndent: true });
    const edits = feed.edits().length;
    if (edits > 0) {
      if (!bytes.equals(await readFile(file))) throw new Error('The feed was edited meanwhile.');
      await writeFile(`${file}.new`, feed.toBytes());
      await rename(`${file}.new`, file);
    }
    return { edits };
  }

  /**
   * One refresh writes the file at a time.
   * @type {Promise<unknown>}
   */
  let last = Promise.resolve();

  return createServer(async (request, response) => {
    /** @type {(status: number, body: unknown) => void} */
    const reply = (status, body) =>
      void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const left = new AbortController();
    response.on('close', () => left.abort());
    try {
      const route = `${request.method} ${request.url}`;
      if (route === 'GET /products') return reply(200, products(await read()));
      if (route !== 'POST /refresh') return reply(404, { error: `There is no ${route}.` });
      const run = () => refresh(left.signal);
      reply(200, await (last = last.then(run, run)));
    } catch (error) {
      reply(500, { error: error instanceof Error ? error.message : String(error) });
    }
  });
}
